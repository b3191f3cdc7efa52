"""Every fixed polycube in turn, by Redelmeier's search."""

from collections.abc import Iterator
from functools import cache

from polyperim._model.polycube import Cell


def at_corner(cells: list[Cell]) -> list[Cell]:
    """Sorted, and starting at 0 on every axis."""
    columns = [
        [x - low for x in column] for column in zip(*cells, strict=True) for low in [min(column)]
    ]
    return sorted(zip(*columns, strict=True))


def fixed(n: int, dim: int, proper: bool) -> Iterator[tuple[list[Cell], int]]:
    """The cells, with the least at the origin, and the perimeter."""
    origin = (0,) * dim

    @cache
    def around(cell: Cell) -> tuple[list[Cell], int]:
        """Its neighbours, and the set of axes on which it is off the origin."""
        steps = [(*cell[:a], x + by, *cell[a + 1 :]) for a, x in enumerate(cell) for by in (-1, 1)]
        return steps, sum(1 << a for a, x in enumerate(cell) if x)

    seen = {origin}  # the cells and their neighbours

    def grow(cells: list[Cell], untried: list[Cell], axes: int) -> Iterator[tuple[list[Cell], int]]:
        while untried:
            larger = [*cells, untried.pop()]
            neighbours, off = around(larger[-1])
            if proper and (axes | off).bit_count() + n - len(larger) < dim:
                continue
            fresh = [point for point in neighbours if point not in seen]
            if len(larger) == n:
                yield larger, len(seen) + len(fresh) - n
            else:
                seen.update(fresh)
                yield from grow(larger, untried + [x for x in fresh if x > origin], axes | off)
                seen.difference_update(fresh)

    return grow([], [origin], 0)
