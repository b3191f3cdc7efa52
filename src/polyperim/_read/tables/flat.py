"""The ways in which the OEIS lays a table out as one sequence."""

from collections.abc import Callable
from math import comb, isqrt
from typing import NamedTuple

Row = tuple[int, ...]  # a size, a dimension, and perhaps a key


class Flat(NamedTuple):
    offset: int  # the first index
    row: Callable[[int], Row]  # of a term, from the number of terms before it


def _triangular(offset: int, row: Callable[[int, int], Row]) -> Flat:
    """A layout with the terms c = 0..r in its line r = 0, 1, ..."""

    def at(before: int) -> Row:
        r = (isqrt(8 * before + 1) - 1) // 2
        return row(r, before - comb(r + 1, 2))

    return Flat(offset, at)


def by_axes(least: int) -> Flat:
    """Each size from the `least` on, in 0, 1, ... dimensions, as in A195739."""
    return _triangular(least, lambda r, c: (least + r, c))


def _in_plane(before: int) -> Row:
    n = isqrt(before + 3) - 1
    return n, 2, before + 3 - (n + 1) ** 2


BY_PERIMETER = Flat(0, _in_plane)  # A338210: a lone 1, and then g(2; n,0..2n+2)
SHORT_ROWS = _triangular(2, lambda r, c: (r + 2, c + 1))  # A049429: i = 1..n-1
ANTIDIAGONALS = _triangular(1, lambda r, c: (r + 1 - c, c + 1))  # A385291
ANY_DIMENSION = Flat(1, lambda m: (m + 1, m))  # A005519: n cells fit in Z^(n-1)
FIRST_DIAGONAL = Flat(1, lambda m: (m + 2, m + 1))  # A127670: DX(n+1,n)
