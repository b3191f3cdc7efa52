"""Bond animals, trees, contacts, classes and boxes. `count` gives the totals in one lattice.

Each function takes the keyword arguments of `SearchOptions`. With `max_dim`, a table reaches only
that dimension, and costs less.
"""

from typing import Unpack

from polyperim._api.count_table import CountTable
from polyperim._api.solve import table_of
from polyperim._errors import whole_number
from polyperim._kinds import (
    BOND_COUNT,
    BOND_PERIMETER,
    BOND_TREES,
    BOX,
    CONTACTS,
    FREE,
    ONE_SIDED,
    TREES,
)
from polyperim._model.polynomial import BondPolynomial
from polyperim._runs.options import SearchOptions


def bond_perimeter_table(
    e: int, max_dim: int | None = None, **options: Unpack[SearchOptions]
) -> CountTable[dict[tuple[int, int], int]]:
    """Returns the bond animals with e >= 0 edges, by their vertices and perimeter (v, t).

    >>> bond_perimeter_table(2).in_dimension(2)
    {(3, 8): 6}
    """
    return CountTable(table_of(BOND_PERIMETER, e, max_dim, options))


def bond_perimeter_polynomial(e: int, dim: int, **options: Unpack[SearchOptions]) -> BondPolynomial:
    """Returns D_e(q): the bond animals with e >= 0 edges in Z^dim, by perimeter.

    >>> print(bond_perimeter_polynomial(4, 2))
    q^8 + 32 q^11 + 55 q^12
    """
    dim = whole_number("the dimension", dim)
    return BondPolynomial(
        e, dim, table_of(BOND_PERIMETER, e, dim, options).entry(dim).by_last_key()
    )


def bond_animal_table(
    e: int, max_dim: int | None = None, **options: Unpack[SearchOptions]
) -> CountTable[int]:
    """Returns the number of fixed bond animals with e >= 0 edges.

    >>> bond_animal_table(4).in_dimension(2)
    88
    """
    return CountTable(table_of(BOND_COUNT, e, max_dim, options))


def bond_tree_table(
    e: int, max_dim: int | None = None, **options: Unpack[SearchOptions]
) -> CountTable[int]:
    """Returns the number of fixed bond animals with e >= 0 edges and no loop.

    >>> bond_tree_table(4).in_dimension(2)
    87
    """
    return CountTable(table_of(BOND_TREES, e, max_dim, options))


def site_tree_table(
    n: int, max_dim: int | None = None, **options: Unpack[SearchOptions]
) -> CountTable[int]:
    """Returns the number of fixed polycubes of size n with no loop.

    >>> site_tree_table(4).in_dimension(2)
    18
    """
    return CountTable(table_of(TREES, n, max_dim, options))


def contact_table(
    n: int, max_dim: int | None = None, **options: Unpack[SearchOptions]
) -> CountTable[dict[int, int]]:
    """Returns the fixed polycubes of size n, by the number of pairs of adjacent cells.

    >>> contact_table(4)[2]
    {3: 16, 4: 1}
    """
    return CountTable(table_of(CONTACTS, n, max_dim, options))


def free_table(
    n: int, max_dim: int | None = None, **options: Unpack[SearchOptions]
) -> CountTable[int]:
    """Returns the number of polycubes of size n up to rotation and reflection.

    >>> free_table(5).in_dimension(3)
    23
    """
    return CountTable(table_of(FREE, n, max_dim, options))


def one_sided_table(
    n: int, max_dim: int | None = None, **options: Unpack[SearchOptions]
) -> CountTable[int]:
    """Returns the number of polycubes of size n up to rotation.

    Its values are for rotations of Z^i. In Z^d with d > i, a rotation can also mirror the shape.

    >>> one_sided_table(5).in_dimension(3)
    29
    """
    return CountTable(table_of(ONE_SIDED, n, max_dim, options))


def box_counts(n: int, dim: int, **options: Unpack[SearchOptions]) -> dict[tuple[int, ...], int]:
    """Returns the fixed polycubes of size n in Z^dim, dim <= 4, by the sides of their bounding box.

    The sides are in decreasing order, and each count includes all orientations of its box.

    >>> box_counts(4, 2)
    {(2, 2): 1, (3, 2): 16, (4, 1): 2}
    """
    dim = whole_number("the dimension", dim)
    counts = table_of(BOX, n, dim, options).entry(dim).counts
    return {tuple(box): count for (box,), count in counts.items()}
