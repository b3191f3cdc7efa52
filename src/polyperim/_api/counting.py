"""Counts by search, or from the results of earlier searches.

Each function takes the keyword arguments of `SearchOptions`, and raises InputError, a ValueError,
for an argument that is not a positive whole number or is past the limits.
"""

from typing import Unpack

from polyperim._api import solve
from polyperim._errors import whole_number
from polyperim._methods.job import Kind, Request
from polyperim._model.polynomial import PerimeterPolynomial
from polyperim._model.tables import ProperCounts, ProperTable
from polyperim._runs.options import SearchOptions


def request_for(
    kind: Kind, n: int, dim: int | None, options: SearchOptions, first: int | None = None
) -> Request:
    """For size n alone, or for all sizes from `first` to n."""
    n = whole_number("the size n", n, 1, 10**15)
    return Request(kind, range(first or n, n + 1), dim, options.get("method", "auto"))


def proper_table(
    n: int, max_dim: int | None = None, **options: Unpack[SearchOptions]
) -> ProperTable:
    """G(i; n,t) for every i, which gives P_n in every dimension; or only for i <= max_dim.

    >>> proper_table(4)[2]
    PerimeterPolynomial(4, 2, {8: 9, 9: 8}, proper=True)
    """
    return solve.perimeter_tables(request_for("perimeter", n, max_dim, options), options)[0]


def perimeter_polynomial(n: int, dim: int, **options: Unpack[SearchOptions]) -> PerimeterPolynomial:
    """g(dim; n,t): the fixed polycubes of size n in Z^dim, by perimeter.

    >>> print(perimeter_polynomial(4, 3))
    8 q^15 + 51 q^16 + 24 q^17 + 3 q^18
    """
    return proper_table(n, whole_number("the dimension", dim), **options).in_dimension(dim)


def proper_counts(
    n: int, max_dim: int | None = None, **options: Unpack[SearchOptions]
) -> ProperCounts:
    """DX(n,i) for every i, which gives A_d(n) for every d; or only for i <= max_dim.

    >>> proper_counts(4)
    ProperCounts(4, {1: 1, 2: 17, 3: 32})
    """
    return solve.count_tables(request_for("count", n, max_dim, options), options)[0]


def count(n: int, dim: int, **options: Unpack[SearchOptions]) -> int:
    """A_dim(n), the number of fixed polycubes of size n in Z^dim.

    >>> count(12, 9)
    2001985304489169
    """
    return proper_counts(n, whole_number("the dimension", dim), **options).in_dimension(dim)


def counts_up_to(n: int, dim: int, **options: Unpack[SearchOptions]) -> dict[int, int]:
    """A_dim(1), ..., A_dim(n) by size, for the price of the last.

    >>> counts_up_to(5, 2)
    {1: 1, 2: 2, 3: 6, 4: 19, 5: 63}
    """
    request = request_for("count", n, whole_number("the dimension", dim), options, first=1)
    return {table.n: table.in_dimension(dim) for table in solve.count_tables(request, options)}
