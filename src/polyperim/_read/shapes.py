"""Shapes in any of the formats that we read."""

from collections.abc import Iterator

from polyperim._errors import InputError
from polyperim._model.polycube import Polycube
from polyperim._read import coordinates, drawing, pcube
from polyperim._read.source import Source, decode, name_of, read_bytes


def parse_shapes(data: bytes) -> Iterator[Polycube]:
    if data.startswith(pcube.MAGIC):
        shapes = pcube.read(data)
    else:
        text = decode(data)
        shapes = drawing.read(text) if drawing.is_drawing(text) else coordinates.read(text)
    for number, cells in enumerate(shapes, 1):
        try:
            yield Polycube(cells)
        except InputError as error:
            raise InputError(f"shape {number}: {error}" if number > 1 else str(error)) from None


def read_shapes(source: Source) -> Iterator[Polycube]:
    """The polycubes in a file of coordinates, `#` drawings or .pcube; "-" is standard input.

    Raises InputError, naming the cells, if they are ragged, repeated or not connected.
    """
    try:
        yield from parse_shapes(read_bytes(source))
    except InputError as error:
        raise InputError(f"{name_of(source)}: {error}") from None
