"""Degree sequences of trees: how many trees have each, and the perimeters that they give."""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cached_property
from math import comb, factorial, prod

from polyperim._errors import InputError, whole_number


class Degrees:
    """A checked degree sequence, with the quantities that the formulas are written in."""

    def __init__(self, delta: Iterable[int]) -> None:
        self.alpha = Counter(whole_number("a degree", degree) for degree in delta)
        self.n = self.alpha.total()
        if self.n < 2:
            raise InputError("a degree sequence needs at least two vertices")
        if (total := sum(self.alpha.elements())) != 2 * self.n - 2:
            raise InputError(
                f"the degrees of a tree on {self.n} vertices add up to {2 * self.n - 2}, not "
                f"{total}"
            )

    def p(self, k: int) -> int:
        """The k-th power sum of the excesses, degree - 1."""
        return int(sum(count * (degree - 1) ** k for degree, count in self.alpha.items()))

    @property
    def corners(self) -> int:
        """s, the number of pairs of edges that meet."""
        return sum(count * comb(degree, 2) for degree, count in self.alpha.items())

    @cached_property
    def trees(self) -> int:
        if self.n == 2:
            return 1  # the formula gives 1/2, as this tree alone has a symmetry
        below = prod(factorial(a) * factorial(degree - 1) ** a for degree, a in self.alpha.items())
        return int(factorial(self.n - 1) * factorial(self.n - 2) // below)


def _partitions(total: int, largest: int) -> Iterator[tuple[int, ...]]:
    if total == 0 or largest == 1:
        yield (1,) * total
        return
    for part in range(min(total, largest), 0, -1):
        for rest in _partitions(total - part, part):
            yield (*rest, part)


def degree_sequences(n: int) -> Iterator[tuple[int, ...]]:
    """Returns the sorted degree sequences of trees on 2 <= n <= 1000 vertices.

    >>> list(degree_sequences(5))
    [(1, 1, 1, 1, 4), (1, 1, 1, 2, 3), (1, 1, 2, 2, 2)]
    """
    n = whole_number("the size n", n, 2, 1000)
    return ((1,) * (n - len(e)) + tuple(x + 1 for x in e) for e in _partitions(n - 2, n))


def tree_count(delta: Iterable[int]) -> int:
    """Returns T(delta), the number of edge-labelled trees with these degrees.

    >>> tree_count([1, 1, 1, 1, 1, 1, 1, 3, 4, 4])
    20160
    """
    return Degrees(delta).trees


def t1(delta: Iterable[int]) -> int:
    """Returns the perimeter in Z^(n-1) of a polycube proper there, from its tree (Theorem 1).

    >>> t1([1, 1, 1, 2, 2, 3])
    45
    """
    d = Degrees(delta)
    return 2 * (d.n - 1) ** 2 - d.corners


def t2(delta: Iterable[int]) -> int:
    """Returns the perimeter in Z^(n-2) of a polycube proper there that has no pattern (Theorem 2).

    It also holds for xyx and xyzx when they are straight, not folded.

    >>> t2([1, 1, 1, 2, 2, 3])
    33
    """
    d = Degrees(delta)
    return 2 * d.n**2 - 6 * d.n + 2 - d.corners


def t_xx(delta: Iterable[int]) -> int:
    """Returns the perimeter in Z^(n-2) with the pattern xx (Theorem 3).

    >>> t_xx([1, 1, 1, 2, 2, 3])
    34
    """
    return t2(delta) + 1


def t_xyx(delta: Iterable[int], d0: int, d: int) -> int:
    """Returns the perimeter in Z^(n-2) with a folded xyx with ends of degree d0, d (Theorem 4).

    >>> t_xyx([1, 1, 1, 2, 2, 3], 1, 3)
    31
    """
    return t2(delta) - (whole_number("d0", d0) - 1) - (whole_number("d", d) - 1)


def t_xyzx(delta: Iterable[int]) -> int:
    """Returns the perimeter in Z^(n-2) with a folded xyzx (Theorem 5).

    >>> t_xyzx([1, 1, 1, 2, 2, 3])
    32
    """
    return t2(delta) - 1
