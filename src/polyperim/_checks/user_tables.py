"""The tables that a user brings."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cache

from polyperim import percolation
from polyperim._checks.audit import audit
from polyperim._checks.finding import Finding
from polyperim._checks.recompute import recomputed
from polyperim._checks.verdict import Verdict
from polyperim._model.entry import Coefficient, Entry, Place
from polyperim._runs.options import SearchOptions
from polyperim._store.library import Library
from polyperim.percolation._series import MAX_MOMENT, order_at_hand


def _compare(rows: Mapping[int, Coefficient], values: Sequence[object]) -> Iterator[Finding]:
    """One series or polynomial, by index. A table leaves out zeros, so a missing row says 0."""
    first = rows[min(rows)]
    *place, (column, _) = first.place
    whole = first.kind in ("clusters", "series-in-d")  # but a series may be given in part
    indices = range(len(values))
    for index in indices if whole else indices[min(rows) : max(rows) + 1]:
        if index in rows:
            entry = found = rows[index]
        elif values[index]:
            entry, found = first, Coefficient(first.kind, (*place, (column, index)), Fraction(0))
        else:
            continue
        error = f"{found} is {found.value}, but should be {values[index]}"
        yield Finding("stored tables", entry, "all", (error,) * (found.value != values[index]))


def _coefficients(given: Sequence[Coefficient], library: Library) -> Iterator[Finding]:
    """Against what the tables at hand give."""

    def known(kind: str, *key: int) -> Sequence[object]:
        if kind == "threshold":
            return [0, *(term.coefficient for term in percolation.threshold_expansion())]
        if kind == "growth":
            return [term.coefficient for term in percolation.growth_expansion()]
        if kind == "clusters":
            n, d = key
            if 2 * n * d > 10_000 or (table := library.perimeters(n, d)) is None:
                return []
            terms = percolation.cluster_polynomial(table.in_dimension(d))
            return [terms.get(power, 0) for power in range(10_001)]
        if not 0 <= key[0] <= MAX_MOMENT:
            return []
        if kind == "series":
            return percolation.series(order_at_hand(key[1]) + (key[0] == 0), key[1], key[0])
        rows = in_d(key[0])
        return [*rows[key[1]], *[0] * 100] if key[1] < len(rows) else []

    @cache
    def in_d(moment: int) -> list[tuple[Fraction, ...]]:
        return percolation.series_in_d(order_at_hand(None) + (moment == 0), moment)

    groups: defaultdict[tuple[str, Place], dict[int, Coefficient]] = defaultdict(dict)
    for coefficient in given:
        groups[coefficient.kind, coefficient.place[:-1]][coefficient.place[-1][1]] = coefficient
    for (kind, place), rows in groups.items():
        yield from _compare(rows, known(kind, *(value for _, value in place)))


def verify_tables(
    tables: Sequence[tuple[str, Sequence[Entry | Coefficient]]], options: SearchOptions
) -> list[Verdict]:
    """All files at once, since the sum rule and Lunnon's transform reach across them."""
    everything = list(dict.fromkeys(item for _, items in tables for item in items))
    entries = [item for item in everything if not isinstance(item, Coefficient)]
    library = Library([] if options.get("recompute") else None)
    findings = [
        *audit(entries, library),
        *recomputed(entries, options),
        *_coefficients([item for item in everything if isinstance(item, Coefficient)], Library()),
    ]
    return [Verdict.of(name, items, findings) for name, items in tables]
