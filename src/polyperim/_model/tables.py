"""One size in every dimension: by perimeter, and in total."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from math import comb
from typing import TypeVar

from polyperim._errors import InputError, whole_number
from polyperim._model import lunnon
from polyperim._model.expression import LATEX, TEXT, Expression, polynomial
from polyperim._model.frozen import FrozenMap
from polyperim._model.polynomial import MAX_DIM, PerimeterPolynomial

V = TypeVar("V")


class _ByProperDimension(FrozenMap[V]):
    """A mapping from the proper dimension i, known for i <= max_dim."""

    def __init__(self, n: int, rows: Mapping[int, V], max_dim: int | None) -> None:
        self._n = whole_number("the size n", n)
        top = self._n - 1
        self._max_dim = top if max_dim is None else min(top, whole_number("max_dim", max_dim, 0))
        rows = {whole_number("a proper dimension", i, 0, top): row for i, row in rows.items()}
        known = {i: row for i, row in rows.items() if row and i <= self._max_dim}
        super().__init__(known, (self._n, self._max_dim))

    @property
    def n(self) -> int:
        """The number of cells."""
        return self._n

    @property
    def max_dim(self) -> int:
        """The largest proper dimension that the table knows; n - 1 if it is complete."""
        return self._max_dim

    @property
    def complete(self) -> bool:
        """Whether the table determines the counts in every dimension."""
        return self.max_dim == self.n - 1

    def _known(self, dim: int) -> int:
        dim = whole_number("the dimension", dim, 0, MAX_DIM)
        if dim > self.max_dim and not self.complete:
            raise InputError(f"this table reaches dimension {self.max_dim}, not {dim}")
        return dim

    def _expression(self) -> Expression:
        raise NotImplementedError

    def _range_note(self, less_equal: str) -> str:
        return "" if self.complete else f"  (d {less_equal} {self.max_dim})"

    def __str__(self) -> str:
        return TEXT.write(self._expression()) + self._range_note("<=")

    def _repr_latex_(self) -> str:
        return "$" + LATEX.write(self._expression()) + self._range_note(r"\le") + "$"

    def __repr__(self) -> str:
        rows = {i: dict(row) if isinstance(row, Mapping) else row for i, row in self.items()}
        cap = "" if self.complete else f", max_dim={self.max_dim}"
        return f"{type(self).__name__}({self.n}, {rows}{cap})"


class ProperCounts(_ByProperDimension[int]):
    """DX(n,i), as a read-only mapping from i to a nonzero count. It gives A_d(n) for every d.

    >>> counts = ProperCounts(3, {1: 1, 2: 4})
    >>> print(counts)
    2 d^2 - d
    >>> counts.in_dimension(3)
    15
    """

    def __init__(self, n: int, counts: Mapping[int, int], max_dim: int | None = None) -> None:
        checked = {i: whole_number(f"DX({n},{i})", count, 0) for i, count in counts.items()}
        super().__init__(n, checked, max_dim)

    def in_dimension(self, dim: int) -> int:
        """Returns A_dim(n), the number of fixed polycubes in Z^dim.

        >>> ProperCounts(3, {1: 1, 2: 4}).in_dimension(2)
        6
        """
        dim = self._known(dim)
        return sum(comb(dim, i) * count for i, count in self.items())

    def coefficients(self) -> tuple[Fraction, ...]:
        """Returns A_d(n) as a polynomial in d, the constant first; for d <= max_dim if capped.

        >>> [int(c) for c in ProperCounts(3, {1: 1, 2: 4}).coefficients()]
        [0, -1, 2]
        """
        return lunnon.total_in_d(self, self.max_dim)

    def _expression(self) -> Expression:
        return polynomial(dict(enumerate(self.coefficients())), "d", descending=True)


class ProperTable(_ByProperDimension[PerimeterPolynomial]):
    """G(i; n,t), as a read-only mapping from i to its polynomial. It gives P_n for every d.

    >>> table = ProperTable(3, {1: {2: 1}, 2: {7: 4}})
    >>> print(table)
    q^(6 d) (d q^-4 + 4 C(d,2) q^-5)
    >>> print(table.in_dimension(3))
    12 q^13 + 3 q^14
    """

    def __init__(
        self, n: int, rows: Mapping[int, Mapping[int, int]], max_dim: int | None = None
    ) -> None:
        polynomials = {i: PerimeterPolynomial(n, i, row, proper=True) for i, row in rows.items()}
        super().__init__(n, polynomials, max_dim)

    @classmethod
    def from_polynomials(cls, polynomials: Iterable[PerimeterPolynomial]) -> "ProperTable":
        """Returns the table that gives g(d; n,.) for d = 1, 2, ...: Lunnon's transform inverted.

        >>> line, plane = PerimeterPolynomial(3, 1, {2: 1}), PerimeterPolynomial(3, 2, {7: 4, 8: 2})
        >>> ProperTable.from_polynomials([line, plane])
        ProperTable(3, {1: {2: 1}, 2: {7: 4}})
        """
        given = list(polynomials)
        if len({p.n for p in given}) != 1 or any(p.proper for p in given):
            raise InputError("give polynomials of one size, each for a whole lattice")
        n, by_dim = given[0].n, {p.dim: p for p in given}
        top = min(n - 1, max(by_dim))
        if missing := [d for d in range(1, top + 1) if d not in by_dim]:
            raise InputError(f"the polynomials for d in {missing} are missing")
        lattices = {d: by_dim[d] for d in range(1, top + 1)} if n > 1 else {0: {0: 1}}
        table = cls(n, lunnon.by_perimeter(n).extract(lattices), top)
        if wrong := [p.dim for p in given if table.in_dimension(p.dim) != p]:
            raise InputError(f"the polynomials for d in {wrong} contradict the others")
        return table

    def in_dimension(self, dim: int) -> PerimeterPolynomial:
        """Returns the perimeter polynomial of Z^dim.

        >>> print(ProperTable(2, {1: {2: 1}}).in_dimension(2))
        2 q^6
        """
        dim = self._known(dim)
        return PerimeterPolynomial(self.n, dim, lunnon.by_perimeter(self.n).embed(self, dim))

    def counts(self) -> ProperCounts:
        """Returns the row sums DX(n,i).

        >>> ProperTable(3, {1: {2: 1}, 2: {7: 4}}).counts()
        ProperCounts(3, {1: 1, 2: 4})
        """
        return ProperCounts(self.n, {i: row.total for i, row in self.items()}, self.max_dim)

    def _expression(self) -> Expression:
        return lunnon.polynomial_in_d(self, 2 * self.n, "q")
