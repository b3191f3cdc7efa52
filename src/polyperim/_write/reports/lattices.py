"""Counts in given lattices."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from polyperim._errors import InputError
from polyperim._kinds.kind import Kind
from polyperim._kinds.table import Entry
from polyperim._write import text
from polyperim._write.report import Cell, Formula, IntegerSequence, Report
from polyperim._write.reports import entries as shared


@dataclass(frozen=True)
class LatticeReport(Report):
    """Counts in given lattices."""

    entries: Sequence[Entry]  # of one kind, by size and then by dimension

    @property
    def _kind(self) -> Kind:
        return self.entries[0].kind

    @property
    def _summaries(self) -> list[Entry]:
        return [entry.implied(self._kind.summary or self._kind) for entry in self.entries]

    @property
    def name(self) -> str:
        return self._kind.name

    @property
    def columns(self) -> tuple[str, ...]:
        return self._kind.columns(proper=False)

    def rows(self) -> Iterator[tuple[Cell, ...]]:
        return shared.sorted_rows(self.entries)

    def formulas(self) -> list[Formula]:
        if (function := self._kind.generating_function) is None:
            return [
                shared.total_formula(e.kind, e.size, e.dim, False, e.total) for e in self.entries
            ]
        letter, variable, written = function
        return [
            Formula(
                f"{letter}_{e.size}({variable})",
                f"{letter}_{{{e.size}}}^{{({e.dim})}}({variable})",
                written(e.by_last_key(), variable),
            )
            for e in self.entries
        ]

    def text(self) -> str:
        if not self._kind.keys:
            return "\n".join(map(text.equation, self.formulas()))
        return "\n\n".join(shared.listing(e, f"in Z^{e.dim}") for e in self._summaries)

    def sequence(self) -> IntegerSequence:
        entries = self._summaries
        first, kind = entries[0], entries[0].kind
        if any(entry.dim != first.dim for entry in entries):
            raise InputError("a b-file holds one sequence: give one dimension")
        shared.require_consecutive([entry.size for entry in entries])
        n, d = kind.size.symbol, first.dim
        if not kind.keys:
            meaning = f"a({n}) = {kind.animals} {kind.size.phrase.format(n)} in Z^{d}."
            totals = [entry.total for entry in entries]
            return shared.bfile(f"{kind.name} d={d}", meaning, first.size, totals)
        if kind.read_key is not int:
            raise InputError(f"a b-file has no place for the {kind.sorted_by}: use --format csv")
        if len(entries) > 1:
            return _plane_triangle(entries)
        [key] = kind.keys
        index = key[0]
        meaning = (
            f"a({index}) = {kind.animals} {kind.size.phrase.format(first.size)} and "
            f"{kind.sorted_by} {index} in Z^{d}."
        )
        return shared.coefficients(first, f"{kind.name} {n}={first.size} d={d}", meaning)


def _plane_triangle(entries: Sequence[Entry]) -> IntegerSequence:
    kind = entries[0].kind
    if not kind.triangle:
        raise InputError("a b-file holds one sequence: give one size")
    if entries[0].dim != 2 or entries[0].size != 1:
        raise InputError("a b-file holds one sequence: give one size, or 1..N with --dim 2")
    terms = [1]  # the empty polyomino
    for entry in entries:
        terms += [entry.counts.get((t,), 0) for t in range(2 * entry.size + 3)]
    meaning = (
        f"Fixed polyominoes of size n and {kind.sorted_by} t = 0..2n+2, by rows "
        f"(OEIS {kind.triangle})."
    )
    return shared.bfile(f"{kind.name}-triangle d=2", meaning, 0, terms)
