"""Grids of 0 and 1, in any number of dimensions."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from polyperim._errors import InputError
from polyperim._model.polycube import Cell
from polyperim._read.shapes.reading import Layout, Piece, Reading, check_size

_ONE = re.compile("1")


class Grid(NamedTuple):
    bits: str  # "1" for a cell and "0" for none; the last index runs fastest
    sides: tuple[int, ...]

    def cells(self) -> list[Cell]:
        places = [one.start() for one in _ONE.finditer(self.bits)]
        columns = []
        for side in reversed(self.sides[1:]):
            columns.append([place % side for place in places])
            places = [place // side for place in places]
        return list(zip(places, *reversed(columns), strict=True))

    def piece(self, name: str = "") -> Piece:
        check_size(self.bits.count("1") * len(self.sides))
        return Piece(name, self.cells)


def stacked(layers: Sequence[Grid]) -> Grid:
    """One grid, with the layers along a new first axis."""
    if len({layer.sides for layer in layers}) != 1:
        raise InputError("the layers of a grid must be of one size")
    return Grid("".join(layer.bits for layer in layers), (len(layers), *layers[0].sides))


def reading(
    layout: Layout, pieces: Callable[[], Iterable[Piece]], first: Grid, likely: bool = True
) -> Reading:
    """The reading of numbers as grids, judged by the first of these.

    A short row of zeros is more often the cell at the origin than the margin of a grid.
    """
    *outer, width = first.sides
    if len(outer) != 1 or width > 4:
        return Reading(layout, pieces, likely=likely)
    has_origin = any(first.bits.startswith("0" * width, k * width) for k in range(outer[0]))
    doubt = "its row of zeros may be a cell at the origin" if has_origin else ""
    return Reading(layout, pieces, doubt, likely and (width > 2 or not has_origin))
