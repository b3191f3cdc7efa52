"""The definitions, run as they stand: the ground truth for every faster method."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from polyperim._model.polynomial import PerimeterPolynomial
from polyperim._model.tables import ProperTable

Point = tuple[int, ...]
Cells = frozenset[Point]


def _neighbours(cell: Point) -> Iterator[Point]:
    for axis, x in enumerate(cell):
        for step in (-1, 1):
            yield (*cell[:axis], x + step, *cell[axis + 1 :])


def _perimeter_sites(cells: Cells) -> set[Point]:
    return {site for cell in cells for site in _neighbours(cell)} - cells


def _at_origin(cells: Cells) -> Cells:
    first = min(cells)
    return frozenset(tuple(x - y for x, y in zip(cell, first, strict=True)) for cell in cells)


def polycubes(n: int, dim: int) -> set[Cells]:
    """Every fixed polycube of size n in Z^dim, with its least cell at the origin."""
    level = {frozenset([(0,) * dim])}
    for _ in range(n - 1):
        level = {_at_origin(cells | {site}) for cells in level for site in _perimeter_sites(cells)}
    return level


def perimeter_polynomial(n: int, dim: int) -> PerimeterPolynomial:
    tally = Counter(len(_perimeter_sites(cells)) for cells in polycubes(n, dim))
    return PerimeterPolynomial(n, dim, tally)


def proper_table(n: int, max_dim: int | None = None) -> ProperTable:
    """G(i; n,t), counted in each Z^i without Lunnon's transform."""
    rows: defaultdict[int, Counter[int]] = defaultdict(Counter)
    for i in range(n if max_dim is None else min(n, max_dim + 1)):
        for cells in polycubes(n, i):
            if all(any(cell[axis] for cell in cells) for axis in range(i)):
                rows[i][len(_perimeter_sites(cells))] += 1
    return ProperTable(n, rows, max_dim)
