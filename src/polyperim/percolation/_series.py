"""Low-density series: M_k(p) = sum_n n^k p^(n-1) P_n(1-p).

The order p^r needs P_1..P_(r-1), the total and the mean perimeter of size r, and the total of size
r + 1. The sum rule, M_1 = 1, gives two of these three; so either P_r or A(r+1) is enough, and a
total is far cheaper than a perimeter polynomial.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import prod
from typing import Unpack

from flint import fmpq_poly

from polyperim._api import solve
from polyperim._api.counting import request_for
from polyperim._errors import CheckError, InputError, whole_number
from polyperim._formulas.closed_forms import fraction
from polyperim._formulas.sum_rule import partial_sum
from polyperim._model.tables import ProperCounts, ProperTable
from polyperim._runs.options import SearchOptions
from polyperim._store.library import Library

MAX_MOMENT = 100


def order_at_hand(dim: int | None) -> int:
    """The highest order of M_k that needs no search."""
    library = Library()
    size = library.reach("perimeter", dim)
    return size + (library.counts(size + 2, dim) is not None)


@dataclass(frozen=True)
class _Tables:
    """P_1..P_r; or P_1..P_(r-1) and the totals of size r + 1."""

    order: int
    perimeters: Sequence[ProperTable]
    beyond: ProperCounts | None

    @classmethod
    def for_order(cls, order: int, dim: int | None, options: SearchOptions) -> "_Tables":
        request_for("count", 1, dim, options)  # a bad dimension or method has its own message
        stored = not options.get("recompute") and order <= Library().reach("perimeter", dim)
        short = order > 2 and not stored
        try:
            smaller = request_for("perimeter", max(1, order - short), dim, options, first=1)
            larger = request_for("count", order + 1, dim, options) if short else None
        except InputError as error:
            raise InputError(f"the order {order} is out of reach: {error}") from None
        perimeters = solve.perimeter_tables(smaller, options, live=False)
        beyond = solve.count_tables(larger, options, live=False)[0] if larger else None
        return cls(order, perimeters, beyond)

    def moment(self, k: int, dim: int) -> list[int]:
        """The coefficients of M_k in Z^dim."""
        known = [table.in_dimension(dim) for table in self.perimeters]
        result = []
        for r in range(self.order + 1):
            # `rest` is what the sizes past the tables add to M_1, and `shares` splits it by size.
            rest = (r == 0) - partial_sum(known, r)
            if r > len(known) and self.beyond is not None:
                last = (r + 1) * self.beyond.in_dimension(dim)
                shares = {r: rest - last, r + 1: last}
            else:
                shares = {r + 1: rest}
            if (r < len(known) and rest) or any(share % n for n, share in shares.items()):
                raise CheckError(f"the tables break the sum rule at order p^{r} in Z^{dim}")
            result.append(
                partial_sum(known, r, k) + sum(share // n * n**k for n, share in shares.items())
            )
        return result


def _prepare(order: int, moment: int, dim: int | None, options: SearchOptions) -> _Tables:
    order = whole_number("the order", order, 0, 10**6)
    whole_number("the moment", moment, 0, MAX_MOMENT)
    return _Tables.for_order(max(0, order - (moment == 0)), dim, options)


def _coefficients(tables: _Tables, order: int, moment: int, dim: int) -> list[int]:
    """The number of clusters is p M_0."""
    return ([0] * (moment == 0) + tables.moment(moment, dim))[: order + 1]


def series(order: int, dim: int, moment: int = 2, **options: Unpack[SearchOptions]) -> list[int]:
    """The coefficients of p^0..p^order in the mean cluster size S(p) of Z^dim.

    Other moments k >= 1 give sum_n n^k p^(n-1) P_n(1-p), and moment 0 gives the number of clusters
    per site, K(p) = sum_n p^n P_n(1-p).

    >>> series(6, 2)
    [1, 4, 12, 24, 52, 108, 224]
    >>> series(4, 2, moment=0)
    [0, 1, -2, 0, 1]
    """
    dim = whole_number("the dimension", dim)
    return _coefficients(_prepare(order, moment, dim, options), order, moment, dim)


def series_in_d(
    order: int, moment: int = 2, **options: Unpack[SearchOptions]
) -> list[tuple[Fraction, ...]]:
    """As `series`, with each coefficient a polynomial in d, its constant first.

    >>> [str(c) for c in series_in_d(2)[2]]
    ['0', '-2', '4']
    """
    tables = _prepare(order, moment, None, options)
    # The coefficient of p^r has degree at most r in d, so order + 1 dimensions determine it.
    dims = range(1, order + 2)
    polynomials = [fmpq_poly() for _ in range(order + 1)]
    for d in dims:
        basis = prod((fmpq_poly([-e, 1]) / (d - e) for e in dims if e != d), start=fmpq_poly(1))
        for r, value in enumerate(_coefficients(tables, order, moment, d)):
            polynomials[r] += value * basis
    return [tuple(map(fraction, polynomial.coeffs())) for polynomial in polynomials]
