"""The reports of `perimeter`, `count`, `diagonal` and `assemble`, each for a run of sizes."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from polyperim._errors import InputError
from polyperim._model.entry import Table
from polyperim._model.expression import TEXT, Product, Sum
from polyperim._model.polynomial import PerimeterPolynomial
from polyperim._model.tables import ProperCounts, ProperTable
from polyperim._write import text
from polyperim._write.report import Formula, IntegerSequence, Report

Row = tuple[int, ...]


def _bfile(content: str, meaning: str, offset: int, terms: Sequence[int]) -> IntegerSequence:
    """The first comment is for our own reader: `polyperim: KIND key=value ...`."""
    return IntegerSequence([f"polyperim: {content}", meaning], offset, terms)


def _coefficients(p: PerimeterPolynomial, content: str, meaning: str) -> IntegerSequence:
    span = range(min(p, default=0), max(p, default=-1) + 1)
    return _bfile(content, meaning, span.start, [p.get(t, 0) for t in span])


def _rows(polynomials: Sequence[PerimeterPolynomial]) -> Iterator[Row]:
    return ((p.n, p.dim, t, count) for p in polynomials for t, count in p.items())


def _listing(p: PerimeterPolynomial, title: str, total: str) -> str:
    return f"{title}\n{text.columns(('t', 'count'), p.items())}\n{total} = {p.total}"


@dataclass(frozen=True)
class ProperTableReport(Report):
    """G(i; n,t) for every i."""

    kind = "proper-perimeter"
    columns = ("n", "i", "t", "count")
    tables: Sequence[ProperTable]

    def rows(self) -> Iterator[Row]:
        return _rows([row for table in self.tables for row in table.values()])

    def formulas(self) -> list[Formula]:
        return [
            Formula(f"P_{t.n}(q)", f"P_{{{t.n}}}^{{(d)}}(q)", t._expression(), "", "d")
            for t in self.tables
        ]

    def text(self) -> str:
        return "\n\n".join(map(self._paragraph, self.formulas()))

    @staticmethod
    def _paragraph(formula: Formula) -> str:
        """Each proper dimension starts a line."""
        match formula.expression:
            case Product(factors=[prefactor, Sum(terms=terms)]):
                lines = [f"{formula.name} = {TEXT.write(prefactor)} ["]
                for index, term in enumerate(terms):
                    lines += text.wrap(f"  {'+' if index else ' '} {TEXT.write(term)}", " " * 8)
                return "\n".join([*lines, "]"])
        return text.equation(formula)

    def sequence(self) -> IntegerSequence:
        raise InputError("a b-file holds one sequence: add --dim, or use `count` or `diagonal`")


@dataclass(frozen=True)
class PolynomialReport(Report):
    """g(d; n,t) for one d."""

    kind = "perimeter"
    columns = ("n", "d", "t", "count")
    polynomials: Sequence[PerimeterPolynomial]

    def rows(self) -> Iterator[Row]:
        return _rows(self.polynomials)

    def formulas(self) -> list[Formula]:
        return [
            Formula(f"P_{p.n}(q)", f"P_{{{p.n}}}^{{({p.dim})}}(q)", p._expression())
            for p in self.polynomials
        ]

    def text(self) -> str:
        return "\n\n".join(
            _listing(p, f"Polycubes of size {p.n} in Z^{p.dim}, by perimeter", f"A_{p.dim}({p.n})")
            for p in self.polynomials
        )

    def sequence(self) -> IntegerSequence:
        first = self.polynomials[0]
        if len(self.polynomials) == 1:
            meaning = f"a(t) = fixed polycubes of size {first.n} and perimeter t in Z^{first.dim}."
            return _coefficients(first, f"perimeter n={first.n} d={first.dim}", meaning)
        if first.dim != 2 or first.n != 1:
            raise InputError("a b-file holds one sequence: give one size, or 1..N with --dim 2")
        # Row 0 of the OEIS triangle is the empty polyomino.
        terms = [1, *(p.get(t, 0) for p in self.polynomials for t in range(2 * p.n + 3))]
        meaning = "Fixed polyominoes of size n and perimeter t = 0..2n+2, by rows (OEIS A338210)."
        return _bfile("perimeter-triangle d=2", meaning, 0, terms)


@dataclass(frozen=True)
class DiagonalReport(Report):
    """G(n-k; n,t) for one k."""

    kind = "diagonal"
    columns = ("n", "i", "t", "count")
    k: int
    polynomials: Sequence[PerimeterPolynomial]

    def rows(self) -> Iterator[Row]:
        return _rows(self.polynomials)

    def details(self) -> dict[str, object]:
        return {"k": self.k}

    def formulas(self) -> list[Formula]:
        return [
            Formula(f"G_{p.n}(q)", f"G_{{{p.n}}}^{{({p.n - self.k})}}(q)", p._expression())
            for p in self.polynomials
        ]

    def text(self) -> str:
        title = "Polycubes of size {} proper in {} dimensions, by perimeter"
        return "\n\n".join(
            _listing(p, title.format(p.n, p.n - self.k), f"DX({p.n},{p.n - self.k})")
            for p in self.polynomials
        )

    def sequence(self) -> IntegerSequence:
        first = self.polynomials[0]
        if len(self.polynomials) == 1:
            meaning = f"a(t) = G({first.n - self.k}; {first.n},t), proper polycubes by perimeter."
            return _coefficients(first, f"diagonal n={first.n} k={self.k}", meaning)
        meaning = f"a(n) = DX(n,n-{self.k}), fixed polycubes of size n proper in n-{self.k} axes."
        totals = [p.total for p in self.polynomials]
        return _bfile(f"diagonal-totals k={self.k}", meaning, first.n, totals)


@dataclass(frozen=True)
class ProperCountReport(Report):
    """DX(n,i) for every i."""

    kind = "proper-count"
    columns = ("n", "i", "count")
    counts: Sequence[ProperCounts]

    def rows(self) -> Iterator[Row]:
        return ((c.n, i, count) for c in self.counts for i, count in c.items())

    def formulas(self) -> list[Formula]:
        return [Formula(f"A_d({c.n})", f"A_d({c.n})", c._expression()) for c in self.counts]

    def text(self) -> str:
        return "\n".join(map(text.equation, self.formulas()))

    def sequence(self) -> IntegerSequence:
        first = self.counts[0].n
        terms = [c.get(i, 0) for c in self.counts for i in range(c.n)]
        meaning = "DX(n,i) for i = 0..n-1, by rows (OEIS A195739)."
        return _bfile("proper-count-triangle", meaning, first * (first - 1) // 2 + 1, terms)


@dataclass(frozen=True)
class CountReport(Report):
    """A_d(n) for one d."""

    kind = "count"
    columns = ("n", "d", "count")
    dim: int
    totals: Mapping[int, int]  # by size

    def rows(self) -> Iterator[Row]:
        return ((n, self.dim, total) for n, total in self.totals.items())

    def formulas(self) -> list[Formula]:
        return [Formula(f"A_{d}({n})", f"A_{{{d}}}({n})", total) for n, d, total in self.rows()]

    def text(self) -> str:
        return "\n".join(map(text.equation, self.formulas()))

    def sequence(self) -> IntegerSequence:
        meaning = f"a(n) = fixed polycubes of size n in Z^{self.dim}."
        return _bfile(f"count d={self.dim}", meaning, min(self.totals), [*self.totals.values()])


def report_of(tables: Sequence[Table], dim: int | None) -> Report:
    """For tables of one kind, in one dimension or in all."""
    perimeters = [table for table in tables if isinstance(table, ProperTable)]
    counts = [table for table in tables if isinstance(table, ProperCounts)]
    if dim is None:
        return ProperTableReport(perimeters) if perimeters else ProperCountReport(counts)
    if perimeters:
        return PolynomialReport([table.in_dimension(dim) for table in perimeters])
    return CountReport(dim, {table.n: table.in_dimension(dim) for table in counts})
