"""Shapes in any of the formats that we read.

A reader lists the ways in which its file might be meant (`reading`), and `choice` picks one.
"""

import re
from collections.abc import Iterator
from functools import partial

from polyperim._errors import InputError
from polyperim._model.polycube import Cell, Polycube
from polyperim._read import pcube
from polyperim._read.shapes import drawing, grids, lines, marks, nested, npy
from polyperim._read.shapes.choice import NamedShape, choose
from polyperim._read.shapes.reading import Layout, Piece, Reading, check_size
from polyperim._read.source import BinaryFileError, Source, decode, name_of, read_bytes, shown

_MARKDOWN_FENCE = re.compile(r"^```\w*+$", re.MULTILINE)
_FORMS = "coordinates, 0/1 grids and drawings as text, .pcube and .npy, each plain or in gzip"


def read_shapes(source: Source, *, layout: str | None = None) -> Iterator[Polycube]:
    """The polycubes in a file of coordinates, grids, drawings, .pcube or .npy (docs/formats.md).

    "-" is standard input. If the file can be read in two ways, a warning goes to the logger
    `polyperim`, and `layout` chooses. Raises InputError, naming the cells, if they are ragged,
    repeated or not connected.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "ell.json")
    ...     _ = path.write_text("[[1, 1], [1, 0]]")
    ...     list(read_shapes(path, layout="grid"))
    [Polycube([(0, 0), (0, 1), (1, 0)])]
    """
    return (shape for _, shape in read_named_shapes(source, layout))


def read_named_shapes(
    source: Source, layout: str | None = None, max_shapes: int | None = None
) -> Iterator[NamedShape]:
    """The shapes with their names. If there are too many, none is built."""
    if layout is not None and layout not in list(Layout):
        raise InputError(f"unknown layout {shown(str(layout))}: choose from {', '.join(Layout)}")
    file = name_of(source)
    try:
        yield from choose(_readings(read_bytes(source), max_shapes), layout, max_shapes, file)
    except BinaryFileError as error:
        raise InputError(f"{file}: {error}. Shapes are read from {_FORMS}") from None
    except InputError as error:
        raise InputError(f"{file}: {error}") from None


def _readings(data: bytes, max_shapes: int | None) -> list[Reading]:
    if data.startswith(pcube.MAGIC):
        return [Reading(Layout.GRID, partial(_pcube_pieces, data))]
    if data.startswith(npy.MAGIC):
        return npy.readings(data)
    text = decode(data)
    if "`" in text:
        text = _MARKDOWN_FENCE.sub("", text)
    drawn = drawing.readings(text)
    if drawn and not marks.has_numbers(text):
        return drawn
    reader = nested if nested.is_nested(text) else lines
    try:
        return [*reader.readings(text, max_shapes), *drawn[:1]]
    except InputError:
        if drawn:
            return drawn
        raise


def _pcube_pieces(data: bytes) -> Iterator[Piece]:
    for sides, bits in pcube.boxes(data):
        check_size(3 * bits.bit_count())
        yield Piece("", partial(_pcube_cells, sides, bits))


def _pcube_cells(sides: tuple[int, ...], bits: int) -> list[Cell]:
    return grids.Grid(f"{bits:b}"[::-1], sides).cells()
