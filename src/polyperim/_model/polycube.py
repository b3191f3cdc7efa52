"""One fixed polycube."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from polyperim._errors import InputError, whole_number
from polyperim._model.polynomial import MAX_DIM
from polyperim._words import first_few

Cell = tuple[int, ...]

MAX_AXES = 1000
MAX_COORDINATES = 2_000_000  # cells times axes


def _checked(cells: Iterable[Sequence[int]]) -> list[Cell]:
    found: dict[Cell, None] = {}
    dim = None
    for given in cells:
        if isinstance(given, str) or not isinstance(given, Iterable):
            raise InputError(f"a cell must be a sequence of whole numbers, not {given!r}")
        cell = tuple(whole_number("a coordinate", x, -(10**18), 10**18) for x in given)
        dim = len(cell) if dim is None else dim
        if dim > MAX_AXES or (len(found) + 1) * dim > MAX_COORDINATES:
            raise InputError(
                f"a shape may have at most {MAX_AXES} axes and {MAX_COORDINATES:,} coordinates"
            )
        if len(cell) != dim:
            raise InputError(
                f"the cells are ragged: {cell} has {len(cell)} coordinates, but "
                f"{next(iter(found))} has {dim}"
            )
        if cell in found:
            raise InputError(f"the cell {cell} is repeated")
        found[cell] = None
    if not found:
        raise InputError("a polycube needs at least one cell")
    return list(found)


class Polycube:
    """A set of cells of Z^dim, connected by unit steps. Translates are equal; rotations are not.

    >>> ell = Polycube([(0, 0), (0, 1), (0, 2), (1, 0)])
    >>> ell.n, ell.proper_dim, ell.perimeter(), ell.perimeter(3), ell.loops
    (4, 2, 9, 17, 0)

    Raises InputError for cells that are ragged, repeated or not connected.
    """

    def __init__(self, cells: Iterable[Sequence[int]]) -> None:
        given = _checked(cells)
        columns = list(zip(*given, strict=True))
        corner = [min(column) for column in columns]
        self._extent = tuple(max(c) - low + 1 for c, low in zip(columns, corner, strict=True))
        moved = {
            tuple(x - low for x, low in zip(cell, corner, strict=True)): cell for cell in given
        }
        self._cells = tuple(sorted(moved))

        # Each cell as one integer, with room for a step past either end of every axis that varies.
        self._steps: dict[int, int] = {}
        step = 1
        for axis, length in enumerate(self._extent):
            if length > 1:
                self._steps[axis] = step
                step *= (length + 2) | 1  # powers of 2 would collide in Python's hash
        self._index = {
            sum(cell[axis] * step for axis, step in self._steps.items()): index
            for index, cell in enumerate(self._cells)
        }
        if apart := self._cut_off():
            named = first_few([moved[self._cells[index]] for index in apart], 3)
            raise InputError(
                f"the cells are not connected: {named} cannot be reached from "
                f"{moved[self._cells[0]]}"
            )

    def _cut_off(self) -> list[int]:
        rest = dict(self._index)
        todo = [next(iter(rest))]
        del rest[todo[0]]
        while todo:
            here = todo.pop()
            for step in self._steps.values():
                todo += [x for x in (here - step, here + step) if rest.pop(x, None) is not None]
        return list(rest.values())

    @property
    def cells(self) -> tuple[Cell, ...]:
        """Sorted, and moved so that every axis starts at 0."""
        return self._cells

    @property
    def n(self) -> int:
        """The number of cells."""
        return len(self._cells)

    @property
    def dim(self) -> int:
        """The number of coordinates of a cell."""
        return len(self._extent)

    @property
    def extent(self) -> tuple[int, ...]:
        """The sides of the bounding box."""
        return self._extent

    @property
    def proper_dim(self) -> int:
        """The number of coordinates that vary."""
        return len(self._steps)

    @property
    def loops(self) -> int:
        """The number of independent cycles in the adjacency graph."""
        return sum(1 for _ in self.edges()) - self.n + 1

    def edges(self) -> Iterator[tuple[int, int, int]]:
        """(u, v, axis) wherever cells[v] is one step up that axis from cells[u]."""
        for key, u in self._index.items():
            for axis, step in self._steps.items():
                if (v := self._index.get(key + step)) is not None:
                    yield u, v, axis

    def perimeter(self, dim: int | None = None) -> int:
        """The empty neighbours in Z^dim; by default in the lattice of its own coordinates."""
        dim = self.dim if dim is None else whole_number("the dimension", dim, 0, MAX_DIM)
        if dim < self.proper_dim:
            raise InputError(f"the shape spans {self.proper_dim} axes, so it is not in Z^{dim}")
        return self._proper_perimeter + 2 * self.n * (dim - self.proper_dim)

    @cached_property
    def _proper_perimeter(self) -> int:
        steps = [sign * step for step in self._steps.values() for sign in (-1, 1)]
        return len({key + step for key in self._index for step in steps}.difference(self._index))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Polycube) and self._cells == other._cells

    def __hash__(self) -> int:
        return hash(self._cells)

    def __repr__(self) -> str:
        return f"Polycube({list(self._cells)})"
