"""Rough costs, and the number of units that suits a cost. All in integers, so machines agree."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

Cost = Callable[[int, int], int]  # from the size and max_dim, about log2 of the CPU seconds


class Growth(NamedTuple):
    """A time measured at one size. Logarithms have base 2, and are in tenths."""

    size: int
    log_seconds: int
    per_step: int  # what each further cell or edge adds to that


def by_dimension(growths: Mapping[int, Growth]) -> Cost:
    """The cost from a growth for each max_dim from 1 on. The last stands for all higher ones."""

    def cost(size: int, max_dim: int) -> int:
        growth = growths[min(max_dim, max(growths))]
        return (growth.log_seconds + growth.per_step * (size - growth.size)) // 10

    return cost


def fair_units(cost: Cost, most: int = 2**24) -> Callable[[int, int, bool], int]:
    """`units` for a method whose units are fair samples: some 20 ms each, or seconds if it is long.

    The second route has three quarters as many, so that it divides the work differently.
    """

    def units(size: int, max_dim: int, second_route: bool) -> int:
        bits = cost(size, max_dim) + 6
        count = min(1 << max(2, min(bits, 7 + bits // 2)), most)
        return count * 3 // 4 if second_route else count

    return units
