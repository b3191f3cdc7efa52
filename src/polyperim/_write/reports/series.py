"""The output of `series`."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from polyperim._errors import InputError
from polyperim._model.expression import Expression, polynomial
from polyperim._write import text
from polyperim._write.report import Cell, Formula, IntegerSequence, Report
from polyperim.percolation._series import Series


class _Names(NamedTuple):
    symbol: str
    latex: str
    meaning: str


def _names(series: Series) -> _Names:
    k = series.moment
    if k == 0:
        clusters = "bond clusters" if series.bond else "clusters"
        return _Names("K", "K", f"the number of {clusters} per site")
    if series.vertices:
        mean = _Names("chi", r"\chi", "the mean bond cluster size in vertices")
        moment = f"the sum of v^{k} p^e (1-p)^t"
    elif series.bond:
        mean = _Names("S", "S", "the mean bond cluster size in edges")
        moment = f"the sum of e^{k} p^(e-1) D_e(1-p) / d"
    else:
        mean = _Names("S", "S", "the mean cluster size")
        moment = f"the sum of n^{k} p^(n-1) P_n(1-p)"
    return mean if k == 2 else _Names(f"M_{k}", f"M_{{{k}}}", moment)


def _truncated(series: Series, terms: Sequence[Expression]) -> list[Formula]:
    symbol, latex, _ = _names(series)
    expression = polynomial(dict(enumerate(terms)), "p")
    return [Formula(f"{symbol}(p)", f"{latex}(p)", expression, f"up to order p^{len(terms) - 1}")]


@dataclass(frozen=True)
class SeriesReport(Report):
    columns = ("d", "r", "coefficient")
    series: Series
    dim: int
    coefficients: Sequence[int]

    @property
    def name(self) -> str:
        return self.series.quantity

    def rows(self) -> Iterator[tuple[Cell, ...]]:
        return ((self.dim, r, b) for r, b in enumerate(self.coefficients) if b)

    def details(self) -> dict[str, object]:
        return {"moment": self.series.moment, "order": len(self.coefficients) - 1}

    def formulas(self) -> list[Formula]:
        return _truncated(self.series, self.coefficients)

    def text(self) -> str:
        title = f"Coefficients of p^r in {_names(self.series).meaning}, Z^{self.dim}"
        return f"{title}\n{text.columns(('r', 'coefficient'), enumerate(self.coefficients))}"

    def sequence(self) -> IntegerSequence:
        meaning = f"a(r) = coefficient of p^r in {_names(self.series).meaning}, Z^{self.dim}."
        return IntegerSequence(
            [f"polyperim: {self.name} d={self.dim} moment={self.series.moment}", meaning],
            0,
            self.coefficients,
        )


@dataclass(frozen=True)
class SeriesInDReport(Report):
    columns = ("r", "power", "coefficient")
    series: Series
    polynomials: Sequence[Sequence[Fraction]]

    @property
    def name(self) -> str:
        return f"{self.series.quantity}-in-d"

    def _in_d(self) -> list[Expression]:
        return [
            polynomial(dict(enumerate(b)), "d", descending=True) if b else 0
            for b in self.polynomials
        ]

    def rows(self) -> Iterator[tuple[Cell, ...]]:
        return ((r, k, c) for r, b in enumerate(self.polynomials) for k, c in enumerate(b) if c)

    def details(self) -> dict[str, object]:
        return {"moment": self.series.moment, "order": len(self.polynomials) - 1}

    def formulas(self) -> list[Formula]:
        return _truncated(self.series, self._in_d())

    def text(self) -> str:
        lines = (text.equation(Formula(f"b_{r}", "", b)) for r, b in enumerate(self._in_d()))
        return "\n".join([f"Coefficients b_r of p^r in {_names(self.series).meaning}", *lines])

    def sequence(self) -> IntegerSequence:
        raise InputError("a b-file holds one sequence: add --dim")
