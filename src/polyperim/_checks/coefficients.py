"""Series, expansions and cluster polynomials against what the tables at hand give."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from polyperim._checks.finding import Finding
from polyperim._model.entry import Coefficient, Place

# From a quantity and its place, less the last column: its known coefficients, by that column.
Known = Callable[[str, Place], Sequence[object]]


def against_known(given: Sequence[Coefficient], known: Known) -> Iterator[Finding]:
    groups: defaultdict[tuple[str, Place], dict[int, Coefficient]] = defaultdict(dict)
    for each in given:
        groups[each.quantity, each.place[:-1]][each.place[-1][1]] = each
    for (quantity, place), rows in groups.items():
        yield from _compare(rows, known(quantity, place))


def _compare(rows: Mapping[int, Coefficient], values: Sequence[object]) -> Iterator[Finding]:
    """One series or polynomial, by index. A table leaves out zeros, so a missing row says 0."""
    first = rows[min(rows)]
    *place, (column, _) = first.place
    indices = range(len(values))
    if column != "power":  # a polynomial is whole, but a series may be given in part
        indices = indices[min(rows) : max(rows) + 1]
    for index in indices:
        if index not in rows and not values[index]:
            continue
        found = rows.get(index) or replace(first, place=(*place, (column, index)), value=Fraction())
        if found.value != values[index]:
            error = f"{found.label} is {found.value}, but should be {values[index]}"
            yield Finding("stored tables", rows.get(index, first), "all", (error,))
        else:
            yield Finding("stored tables", found, "all")
