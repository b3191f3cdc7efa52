"""From rows of named numbers to entries."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from math import isqrt
from typing import NamedTuple

from polyperim._errors import InputError, whole_number
from polyperim._kinds import COUNT, PERIMETER
from polyperim._kinds.table import Entry
from polyperim._model.entry import Coefficient
from polyperim._model.polynomial import MAX_DIM

MAX_SIZE = 10_000

# What a file may hold, and what its columns are, by their number, if no header says so.
LAYOUTS = {
    "perimeter": ("t count", "n t count", "n d t count"),
    "proper-perimeter": ("t count", "n t count", "n i t count"),
    "count": ("n count", "n d count"),
    "proper-count": ("n count", "n i count"),
    "diagonal": ("t count", "n t count"),
    "diagonal-totals": ("n count",),
    "perimeter-triangle": ("index count",),
    "proper-count-triangle": ("index count",),
    "series": ("r coefficient",),
    "clusters": ("power coefficient",),
}


@dataclass(frozen=True)
class Context:
    """What is known about the rows from elsewhere: options, titles or comments."""

    holds: str | None = None
    n: int | None = None
    d: int | None = None
    k: int | None = None
    moment: int = 2

    @property
    def proper(self) -> bool:
        return (self.holds or "").startswith(("proper", "diagonal"))


class Row(NamedTuple):
    where: str  # "line 12"
    fields: Mapping[str, int]  # by column, without the value
    value: int | Fraction  # a count, or a coefficient
    context: Context


def _triangle(holds: str | None, index: int) -> dict[str, int]:
    """A195739 has DX(n,0..n-1) from index 1; A338210 has g(2; n,0..2n+2) after a lone 1."""
    whole_number("the index", index, 1, MAX_SIZE**2)
    if holds == "proper-count-triangle":
        n = (isqrt(8 * index - 7) + 1) // 2
        return {"n": n, "i": index - 1 - n * (n - 1) // 2}
    n = isqrt(index + 3) - 1
    return {"n": n, "d": 2, "t": index + 3 - (n + 1) ** 2}


def _need(value: int | None, what: str, option: str) -> int:
    if value is None:
        raise InputError(f"the file does not give {what}: pass {option}")
    return value


def _place_of_count(row: Row) -> tuple[int, int, bool, int | None]:
    """(n, dimension, proper, t)."""
    fields, context = row.fields, row.context
    if "index" in fields:
        fields = _triangle(context.holds, fields["index"])
    n = whole_number(
        "the size", _need(fields.get("n", context.n), "the size", "--size"), 1, MAX_SIZE
    )
    dim = fields.get("i", fields.get("d"))
    if dim is None and (context.holds or "").startswith("diagonal"):
        dim = n - _need(context.k, "the diagonal", "--diagonal")
    dim = _need(context.d if dim is None else dim, "the dimension", "--dim")
    whole_number("the dimension", dim, 0, MAX_DIM)
    t = fields.get("t")
    if t is not None and (t < 0 or (row.value and t > 2 * dim * n)):
        raise InputError(
            f"no polycube of size {n} in Z^{dim} has the perimeter t = {t}: are the columns and "
            "options right?"
        )
    if row.value < 0:
        raise InputError("a count cannot be negative")
    return n, dim, "i" in fields or context.proper, t


def _is_padding(row: Row) -> bool:
    """What a b-file has before its sequence starts: the empty polycube, or zeros where n < k."""
    fields, context = row.fields, row.context
    if context.holds == "diagonal-totals":
        return row.value == 0 and 0 <= fields.get("n", -1) < (context.k or 0)
    return row.value == 1 and fields.get("index", fields.get("n")) == 0


def _coefficient(row: Row) -> Coefficient:
    fields, context = dict(row.fields), row.context
    for name, value in fields.items():
        whole_number(name, value, 1 if name in "nd" else 0, MAX_DIM if name == "d" else MAX_SIZE)
    if "k" in fields:
        quantity, place = context.holds or "threshold", {"k": fields["k"]}
    elif fields.keys() >= {"r", "power"}:
        quantity = "series-in-d"
        place = {"moment": context.moment, "r": fields["r"], "power": fields["power"]}
    else:
        d = _need(fields.get("d", context.d), "the dimension", "--dim")
        if "r" in fields:
            quantity, place = "series", {"moment": context.moment, "d": d, "r": fields["r"]}
        elif "power" in fields:
            n = _need(fields.get("n", context.n), "the size", "--size")
            quantity, place = "clusters", {"n": n, "d": d, "power": fields["power"]}
        else:
            raise InputError("coefficients need a column r, k or power")
    return Coefficient(quantity, tuple(place.items()), Fraction(row.value))


def gather(rows: Iterable[Row]) -> list[Entry | Coefficient]:
    """Repeated rows must agree."""
    seen: dict[object, Row] = {}
    totals: dict[tuple[int, int, bool], Entry] = {}
    perimeters: defaultdict[tuple[int, int, bool], dict[int, int]] = defaultdict(dict)
    coefficients: dict[object, Coefficient] = {}
    for row in rows:
        key: object
        try:
            if isinstance(row.value, Fraction):
                found = _coefficient(row)
                coefficients[key := (found.quantity, found.place)] = found
            elif _is_padding(row):
                continue
            else:
                key = n, dim, proper, t = _place_of_count(row)
                if t is None:
                    totals[n, dim, proper] = Entry(COUNT, n, dim, proper, {(): row.value})
                else:
                    perimeters[n, dim, proper][t] = row.value
        except InputError as error:
            raise InputError(f"{row.where}: {error}") from None
        if (first := seen.setdefault(key, row)).value != row.value:
            raise InputError(f"{row.where} conflicts with {first.where}: one entry, two values")
    if not seen:
        raise InputError("it has no rows of numbers")
    if any(c.place == (("k", 0),) for c in coefficients.values()):  # p_c has no constant term
        coefficients = {
            key: replace(c, quantity="growth") if c.quantity == "threshold" else c
            for key, c in coefficients.items()
        }
    polynomials = [
        Entry(PERIMETER, n, dim, proper, {(t,): count for t, count in counts.items()})
        for (n, dim, proper), counts in sorted(perimeters.items())
    ]
    for p in polynomials:  # a total below its own rows says nothing new
        if totals.get((p.size, p.dim, p.proper)) == p.implied(COUNT):
            del totals[p.size, p.dim, p.proper]
    ordered = sorted(coefficients.values(), key=lambda c: (c.quantity, c.place))
    return [*polynomials, *(totals[key] for key in sorted(totals)), *ordered]
