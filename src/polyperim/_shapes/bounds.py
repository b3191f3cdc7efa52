"""Requests that no shape can meet, told without a search."""

from functools import cache
from math import prod

from polyperim._shapes.request import Request


def _stacked(flat: list[int]) -> list[int]:
    """From bounds on cells plus sites, by number of cells, to those in one dimension more.

    Cut a set into layers. Its cells and sites in one layer include those of that layer alone, and
    a copy of either adjacent layer. Beyond each end lies one more copy. Closing up an empty layer
    never raises this sum, so the bound is its least value over all sequences of positive sizes.
    """

    @cache
    def onwards(before: int, layer: int, left: int) -> int:
        own = max(flat[layer], before)
        if left == 0:
            return own + layer
        return min(
            max(own, after) + onwards(layer, after, left - after) for after in range(1, left + 1)
        )

    return [
        min((first + onwards(0, first, n - first) for first in range(1, n + 1)), default=0)
        for n in range(len(flat))
    ]


def least_perimeter(n: int, dim: int) -> int:
    """A lower bound on the perimeter of n cells in Z^dim.

    >>> least_perimeter(13, 2), least_perimeter(7, 3)
    (12, 18)
    """
    cells_and_sites = [0, *(size + 2 for size in range(1, n + 1))]  # on a line
    for _ in range(dim - 1):
        cells_and_sites = _stacked(cells_and_sites)
    return cells_and_sites[n] - n


def surely_empty(request: Request) -> bool:
    """Whether the size, the box or the range of perimeters leaves no shape."""
    n, dim, _, perimeter, proper, box = request
    open_axes = dim if box is None else sum(1 for side in box if side > 1)
    most_axes = min(n - 1, open_axes)
    if proper and most_axes < dim:
        return True
    if box is not None and prod(box) < n:
        return True
    if perimeter is None:
        return False
    if perimeter > 2 * (dim - 1) * n + 2:  # that of a rod
        return True
    axes = max(most_axes, 1)  # each other axis gives every cell two sites
    return perimeter < least_perimeter(n, axes) + 2 * n * (dim - axes)
