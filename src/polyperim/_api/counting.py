"""Counts by search, or from the results of earlier searches.

Each function takes the keyword arguments of `SearchOptions`, and raises InputError, a ValueError,
for an argument that is not a whole number in its range or is past the limits.
"""

from typing import Unpack

from polyperim._api import values
from polyperim._api.solve import request_for, solve, table_of
from polyperim._errors import whole_number
from polyperim._kinds import COUNT, PERIMETER, kind_asked_by
from polyperim._kinds.kind import Kind
from polyperim._model.polynomial import PerimeterPolynomial
from polyperim._model.tables import ProperCounts, ProperTable
from polyperim._runs.options import SearchOptions


def proper_table(
    n: int, max_dim: int | None = None, **options: Unpack[SearchOptions]
) -> ProperTable:
    """Returns G(i; n,t) for every i, which gives P_n in every dimension; or for i <= max_dim.

    >>> proper_table(4)[2]
    PerimeterPolynomial(4, 2, {8: 9, 9: 8}, proper=True)
    """
    return values.proper_table(table_of(PERIMETER, n, max_dim, options))


def perimeter_polynomial(n: int, dim: int, **options: Unpack[SearchOptions]) -> PerimeterPolynomial:
    """Returns g(dim; n,t): the fixed polycubes of size n in Z^dim, by perimeter.

    >>> print(perimeter_polynomial(4, 3))
    8 q^15 + 51 q^16 + 24 q^17 + 3 q^18
    """
    return proper_table(n, whole_number("the dimension", dim), **options).in_dimension(dim)


def proper_counts(
    n: int, max_dim: int | None = None, **options: Unpack[SearchOptions]
) -> ProperCounts:
    """Returns DX(n,i) for every i, which gives A_d(n) for every d; or for i <= max_dim.

    >>> proper_counts(4)
    ProperCounts(4, {1: 1, 2: 17, 3: 32})
    """
    table = table_of(COUNT, n, max_dim, options)
    return ProperCounts(table.size, {e.dim: e.total for e in table.entries()}, table.max_dim)


def _kind(**flags: bool) -> Kind:
    return kind_asked_by("count", *(f"--{x.replace('_', '-')}" for x, on in flags.items() if on))


def count(
    n: int,
    dim: int,
    *,
    bond: bool = False,
    trees: bool = False,
    free: bool = False,
    one_sided: bool = False,
    **options: Unpack[SearchOptions],
) -> int:
    """Returns A_dim(n), the number of fixed polycubes of size n in Z^dim.

    `bond` counts bond animals with n edges instead, and `trees` only those of either that have no
    loop. `one_sided` counts polycubes up to rotation, and `free` up to rotation and reflection.

    >>> count(12, 9)
    2001985304489169
    >>> count(5, 3, one_sided=True), count(4, 2, bond=True, trees=True)
    (29, 87)
    """
    dim = whole_number("the dimension", dim)
    kind = _kind(bond=bond, trees=trees, free=free, one_sided=one_sided)
    return table_of(kind, n, dim, options).entry(dim).total


def counts_up_to(
    n: int,
    dim: int,
    *,
    bond: bool = False,
    trees: bool = False,
    free: bool = False,
    one_sided: bool = False,
    **options: Unpack[SearchOptions],
) -> dict[int, int]:
    """Returns what `count` does for each size from 1 to n, for the price of the last.

    >>> counts_up_to(5, 2)
    {1: 1, 2: 2, 3: 6, 4: 19, 5: 63}
    """
    dim = whole_number("the dimension", dim)
    kind = _kind(bond=bond, trees=trees, free=free, one_sided=one_sided)
    tables = solve(request_for(kind, n, dim, options, first=1), options)
    return {table.size: table.entry(dim).total for table in tables}
