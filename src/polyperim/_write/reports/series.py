"""The output of `series`."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from polyperim._errors import InputError
from polyperim._model.expression import Expression, polynomial
from polyperim._write import text
from polyperim._write.report import Cell, Formula, IntegerSequence, Report


def _series_name(moment: int) -> tuple[str, str]:
    special = {0: ("K", "the number of clusters per site"), 2: ("S", "the mean cluster size")}
    return special.get(moment, (f"M_{moment}", f"the sum of n^{moment} p^(n-1) P_n(1-p)"))


def _truncated(moment: int, terms: Sequence[Expression]) -> list[Formula]:
    name = _series_name(moment)[0]
    latex = f"M_{{{moment}}}" if "_" in name else name
    expression = polynomial(dict(enumerate(terms)), "p")
    return [Formula(f"{name}(p)", f"{latex}(p)", expression, f"up to order p^{len(terms) - 1}")]


@dataclass(frozen=True)
class SeriesReport(Report):
    kind = "series"
    columns = ("d", "r", "coefficient")
    dim: int
    moment: int
    coefficients: Sequence[int]

    def rows(self) -> Iterator[tuple[Cell, ...]]:
        return ((self.dim, r, b) for r, b in enumerate(self.coefficients) if b)

    def details(self) -> dict[str, object]:
        return {"moment": self.moment, "order": len(self.coefficients) - 1}

    def formulas(self) -> list[Formula]:
        return _truncated(self.moment, self.coefficients)

    def text(self) -> str:
        title = f"Coefficients of p^r in {_series_name(self.moment)[1]}, Z^{self.dim}"
        return f"{title}\n{text.columns(('r', 'coefficient'), enumerate(self.coefficients))}"

    def sequence(self) -> IntegerSequence:
        meaning = f"a(r) = coefficient of p^r in {_series_name(self.moment)[1]}, Z^{self.dim}."
        return IntegerSequence(
            [f"polyperim: series d={self.dim} moment={self.moment}", meaning], 0, self.coefficients
        )


@dataclass(frozen=True)
class SeriesInDReport(Report):
    kind = "series-in-d"
    columns = ("r", "power", "coefficient")
    moment: int
    polynomials: Sequence[Sequence[Fraction]]

    def _in_d(self) -> list[Expression]:
        return [
            polynomial(dict(enumerate(b)), "d", descending=True) if b else 0
            for b in self.polynomials
        ]

    def rows(self) -> Iterator[tuple[Cell, ...]]:
        return ((r, k, c) for r, b in enumerate(self.polynomials) for k, c in enumerate(b) if c)

    def details(self) -> dict[str, object]:
        return {"moment": self.moment, "order": len(self.polynomials) - 1}

    def formulas(self) -> list[Formula]:
        return _truncated(self.moment, self._in_d())

    def text(self) -> str:
        lines = (text.equation(Formula(f"b_{r}", "", b)) for r, b in enumerate(self._in_d()))
        return "\n".join([f"Coefficients b_r of p^r in {_series_name(self.moment)[1]}", *lines])

    def sequence(self) -> IntegerSequence:
        raise InputError("a b-file holds one sequence: add --dim")
