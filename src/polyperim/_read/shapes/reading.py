"""One way to read a file: how it falls into pieces, each of which should be a polycube."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from polyperim._errors import InputError
from polyperim._model.polycube import MAX_COORDINATES, Cell


class Layout(StrEnum):
    """The values of `--layout`."""

    CELLS = "cells"
    LISTS = "lists"
    LABELLED = "labelled"
    AXES = "axes"
    GRID = "grid"
    GRIDS = "grids"
    LAYERS = "layers"
    DRAWING = "drawing"
    WIDE = "wide"


MEANINGS = {  # each follows "read as"
    Layout.CELLS: "coordinates",
    Layout.LISTS: "several shapes, parted by blank lines, comments or gaps",
    Layout.LABELLED: "coordinates with a column of labels or row numbers",
    Layout.AXES: "the coordinates in the columns that are named as axes",
    Layout.GRID: "a 0/1 grid",
    Layout.GRIDS: "a list of 0/1 grids",
    Layout.LAYERS: "the layers of one shape",
    Layout.DRAWING: "a drawing",
    Layout.WIDE: "a drawing with two characters to a cell",
}


class Piece(NamedTuple):
    """The cells are parsed on demand, so that a file past a limit is refused before that work."""

    name: str  # may be empty
    cells: Callable[[], list[Cell]]


@dataclass(frozen=True)
class Reading:
    layout: Layout
    pieces: Callable[[], Iterable[Piece]]
    doubt: str = ""  # why it may be wrong even if it is valid; the user is told
    likely: bool = True  # if not, it is taken only when asked for


class TooLargeError(InputError):
    """A piece has too many coordinates. Another reading may still divide it."""


class TooManyShapesError(InputError):
    """No other reading is tried after this."""


def check_size(coordinates: int) -> None:
    if coordinates > MAX_COORDINATES:
        raise TooLargeError(f"a shape may have at most {MAX_COORDINATES:,} coordinates")


def check_count(shapes: int, max_shapes: int | None) -> None:
    if max_shapes is not None and shapes > max_shapes:
        raise TooManyShapesError(f"it has more than {max_shapes:,} shapes, the limit")
