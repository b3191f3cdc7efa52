"""Proper counts, which give every lattice."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import comb

from polyperim._errors import InputError
from polyperim._kinds.kind import GeneratingFunction, Kind
from polyperim._kinds.table import Table
from polyperim._model import lunnon
from polyperim._model.expression import TEXT, Expression, Product, Sum, polynomial
from polyperim._write import text
from polyperim._write.report import Cell, Formula, IntegerSequence, Report
from polyperim._write.reports import entries as shared


@dataclass(frozen=True)
class EveryDimensionReport(Report):
    """Tables by proper dimension."""

    tables: Sequence[Table]  # of one kind, by size

    @property
    def _kind(self) -> Kind:
        return self.tables[0].kind

    @property
    def name(self) -> str:
        return f"proper-{self._kind.name}"

    @property
    def columns(self) -> tuple[str, ...]:
        return self._kind.columns(proper=True)

    def rows(self) -> Iterator[tuple[Cell, ...]]:
        return shared.sorted_rows(entry for table in self.tables for entry in table.entries())

    def formulas(self) -> list[Formula]:
        if function := self._kind.generating_function:
            letter, q, _ = function
            return [
                Formula(
                    f"{letter}_{table.size}({q})",
                    f"{letter}_{{{table.size}}}^{{(d)}}({q})",
                    Sum(*_parts(table, function)),
                    exponent_variable="d",
                )
                for table in self.tables
            ]
        return [formula for table in self.tables for formula in _totals(table)]

    def text(self) -> str:
        if function := self._kind.generating_function:
            pairs = zip(self.formulas(), self.tables, strict=True)
            return "\n\n".join(_paragraph(f, _parts(table, function)) for f, table in pairs)
        return "\n".join(map(text.equation, self.formulas()))

    def sequence(self) -> IntegerSequence:
        kind, size = self._kind, self._kind.size
        if kind.keys:
            raise InputError("a b-file holds one sequence: add --dim, or use `count` or `diagonal`")
        shared.require_consecutive([table.size for table in self.tables])
        terms = [
            table.entry(i, proper=True).total
            for table in self.tables
            for i in range(size.most_axes(table.size) + 1)
        ]
        rows_before = size.most_axes(self.tables[0].size)
        last = TEXT.write(Sum(size.symbol, -size.least)).replace(" ", "")
        source = f" (OEIS {kind.triangle})" if kind.triangle else ""
        meaning = f"{kind.label(size.symbol, 'i', True)} for i = 0..{last}, by rows{source}."
        offset = size.least + comb(rows_before + 1, 2)
        return shared.bfile(f"{self.name}-triangle", meaning, offset, terms)


def _totals(table: Table) -> list[Formula]:
    """One polynomial in d for fixed animals. Classes have none, so they get their proper counts."""
    kind, totals = table.kind, {entry.dim: entry.total for entry in table.entries()}
    if kind.embedding is None or kind.embedding(table.size).ways is not comb:
        return [shared.total_formula(kind, table.size, i, True, x) for i, x in totals.items()]
    in_d = dict(enumerate(lunnon.total_in_d(totals, table.max_dim)))
    return [
        shared.total_formula(kind, table.size, "d", False, polynomial(in_d, "d", descending=True))
    ]


def _parts(table: Table, function: GeneratingFunction) -> list[Expression]:
    """The generating function in d, with one part for each amount that an unused axis adds."""
    if table.kind.embedding is None:
        raise LookupError(f"{table.kind} has no embedding")
    moved = table.kind.embedding(table.size).moved
    groups: defaultdict[int, defaultdict[int, Counter[int]]]
    groups = defaultdict(lambda: defaultdict(Counter))
    for i, row in table.rows.items():
        for key, count in row.items():
            groups[moved(key, 1)[-1] - key[-1]][i][key[-1]] += count
    return [
        lunnon.polynomial_in_d(groups[per_axis], per_axis, function.variable)
        for per_axis in sorted(groups, reverse=True)
    ]


def _paragraph(formula: Formula, parts: Sequence[Expression]) -> str:
    """The formula as text, where each proper dimension starts a line."""
    lines, lead = [], f"{formula.name} ="
    for part in parts:
        match part:
            case Product(factors=[prefactor, Sum(terms=terms)]) if part.coefficient == 1:
                opening = f"{lead} {TEXT.write(prefactor)} ["
            case Sum(terms=terms) if len(terms) > 1:
                opening = f"{lead} ["
            case _:
                lines += text.wrap(f"{lead} {TEXT.write(part)}")
                lead = "+"
                continue
        lines.append(opening)
        for index, term in enumerate(terms):
            lines += text.wrap(f"  {'+' if index else ' '} {TEXT.write(term)}", " " * 8)
        lines.append("]")
        lead = "+"
    return "\n".join(lines)
