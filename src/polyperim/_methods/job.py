"""What the user asks for, and the searches that answer it."""

from dataclasses import dataclass
from typing import Literal

from polyperim import _core
from polyperim._errors import InputError, whole_number
from polyperim._model.polynomial import MAX_DIM

Kind = Literal["perimeter", "count"]

METHODS = ("auto", "checkerboard", "redelmeier")

# For each search and largest dimension (5 for any higher): a size, the base 2 logarithm of its
# CPU seconds, and what a further cell adds to that; both in tenths.
_COST = {
    "perimeter": {
        1: (33, 0, 10),
        2: (24, 105, 19),
        3: (19, 116, 27),
        4: (16, 97, 33),
        5: (15, 99, 42),
    },
    "count": {1: (33, 0, 10), 2: (25, 27, 13), 3: (23, 112, 21), 4: (19, 66, 25), 5: (17, 43, 30)},
    "redelmeier": {
        1: (33, 0, 10),
        2: (18, 30, 20),
        3: (13, 38, 29),
        4: (11, 42, 35),
        5: (9, 50, 50),
    },
}


def _check_size(n: int, dim: int | None, method: str) -> None:
    axes = min(n, 1000 if dim is None else dim, 1000)
    redelmeier = method == "redelmeier"
    limit = (_core.redelmeier_limit if redelmeier else _core.checkerboard_limit)(axes)
    if n > limit:
        where = "for every dimension at once" if dim is None else f"in dimension {dim}"
        name = "Redelmeier's search" if redelmeier else "the search"
        raise InputError(f"size {n} is past the limit of {name}, which is {limit} {where}")


@dataclass(frozen=True)
class Job:
    """One search: G(i; n,t), or DX(k,i) for every k <= n, for i <= max_dim."""

    kind: Kind
    n: int
    max_dim: int
    method: str = "checkerboard"

    def __post_init__(self) -> None:
        known = self.kind in ("perimeter", "count") and self.method in METHODS[1:]
        if not known or (self.kind, self.method) == ("count", "redelmeier"):
            raise InputError(f"there is no {self.kind!r} job with the method {self.method!r}")
        whole_number("the size n", self.n, 2)
        whole_number("max_dim", self.max_dim, 1, self.n - 1)
        _check_size(self.n, self.max_dim, self.method)

    @property
    def name(self) -> str:
        """For its files."""
        return f"{self.kind}-n{self.n}-d{self.max_dim}-{self.method}"

    def __str__(self) -> str:
        """The arguments of the command that runs it."""
        dim = f" --dim {self.max_dim}" * (self.max_dim < self.n - 1)
        return f"{self.kind} {self.n}{dim}" + " --method redelmeier" * (self.method == "redelmeier")

    @property
    def cost(self) -> int:
        """About log2 of the CPU seconds. Integer arithmetic, so that every machine agrees."""
        search = "redelmeier" if self.method == "redelmeier" else self.kind
        n, tenths, per_cell = _COST[search][min(self.max_dim, 5)]
        return (tenths + per_cell * (self.n - n)) // 10


@dataclass(frozen=True)
class Request:
    """Perimeters or totals for a run of sizes, in one dimension or (dim None) in all."""

    kind: Kind
    sizes: range
    dim: int | None = None
    method: str = "auto"

    def __post_init__(self) -> None:
        if self.kind not in ("perimeter", "count"):
            raise InputError(f"the kind must be 'perimeter' or 'count', not {self.kind!r}")
        if self.method not in METHODS:
            raise InputError(f"unknown method {self.method!r}: choose from {', '.join(METHODS)}")
        if self.dim is not None:
            object.__setattr__(self, "dim", whole_number("the dimension", self.dim, 1, MAX_DIM))
        if not self.sizes or self.sizes.step != 1:
            raise InputError(f"the sizes must be consecutive and at least one, not {self.sizes}")
        whole_number("the size n", self.sizes[0])
        _check_size(whole_number("the size n", self.sizes[-1], 1, 10**15), self.dim, self.method)

    def __str__(self) -> str:
        """The arguments of its command."""
        first, last = self.sizes[0], self.sizes[-1]
        sizes = f"{first}.." * (first < last) + str(last)
        return f"{self.kind} {sizes}" + f" --dim {self.dim}" * bool(self.dim)

    def max_dim(self, n: int) -> int:
        """The largest proper dimension that matters at size n."""
        return n - 1 if self.dim is None else min(self.dim, n - 1)

    def jobs(self, sizes: list[int] | None = None) -> list[Job]:
        """The searches for these sizes, by default all. One cell needs none."""
        sizes = [n for n in (self.sizes if sizes is None else sizes) if n > 1]
        if self.method == "redelmeier":
            return [Job("perimeter", n, self.max_dim(n), "redelmeier") for n in sizes]
        needed = sizes[-1:] if self.kind == "count" else sizes
        return [Job(self.kind, n, self.max_dim(n)) for n in needed]
