"""Rows of numbers, which may be the cells of a shape or the rows of a grid."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import accumulate, islice
from typing import NamedTuple

from polyperim._errors import InputError
from polyperim._model.polycube import MAX_COORDINATES, Cell
from polyperim._read.shapes import grids
from polyperim._read.shapes.grids import Grid
from polyperim._read.shapes.reading import Layout, Piece, Reading, check_size
from polyperim._read.shapes.words import coordinate, line_number, lines_of
from polyperim._read.source import shown

SAMPLE = 100  # rows or blocks, by which a file is judged
_SAMPLE_LENGTH = 2**16
_BITS = re.compile("[01]+")
_DIGIT_RUN = re.compile("[0-9]{2,}")


class Rows(NamedTuple):
    text: str  # one row a line, with only spaces between its numbers
    source: str  # for messages: the file's text, and the place in it where the rows begin
    start: int

    def sample(self) -> list[list[str]]:
        """The words of the first few rows."""
        head = self.text[: self.text.rfind("\n", 0, _SAMPLE_LENGTH) + 1]
        if len(self.text) <= _SAMPLE_LENGTH or not head.strip():
            head = self.text.lstrip()[:_SAMPLE_LENGTH]
        return list(islice(filter(None, map(str.split, head.split("\n"))), SAMPLE))

    def piece(self, name: str = "") -> Piece:
        """The rows as the cells of one shape."""
        if len(self.text) > 2 * MAX_COORDINATES:
            check_size(len(self.text.split(maxsplit=MAX_COORDINATES)))
        return Piece(name, self.cells)

    def cells(self) -> list[Cell]:
        widths = set(map(len, map(str.split, lines_of(self.text)))) - {0}
        try:
            if len(widths) == 1:
                numbers = map(coordinate, self.text.split())
                return list(zip(*[numbers] * widths.pop(), strict=True))
            rows = map(str.split, lines_of(self.text))  # ragged: Polycube will name the cell
            return [tuple(map(coordinate, words)) for words in rows if words]
        except ValueError as error:
            raise self._bad_word(error.args[0], "a whole coordinate") from None

    def grid_piece(self, name: str = "") -> Piece:
        """The rows as a grid in the plane."""
        check_size(2 * self.ones())
        return Piece(name, lambda: self.grid().cells())

    def ones(self) -> int:
        """The number of cells, if the rows are a grid; it needs no parsing."""
        return sum(self.text.count(mark) for mark in "1Tt" if mark in self.text)

    def grid(self) -> Grid:
        try:
            rows = [_bits(words) for words in map(str.split, lines_of(self.text)) if words]
        except ValueError as error:
            raise self._bad_word(error.args[0], "0 or 1") from None
        if len(set(map(len, rows))) != 1:
            line = line_number(self.source, self.start)
            raise InputError(f"line {line} and below: the rows of a grid must be equally long")
        return Grid("".join(rows), (len(rows), len(rows[0])))

    def sample_grid(self) -> Grid | None:
        """The first few rows as a grid, if they are one."""
        try:
            return Rows("\n".join(map(" ".join, self.sample())), "", 0).grid()
        except InputError:
            return None

    def _bad_word(self, word: str, wanted: str) -> InputError:
        alone = re.compile(rf"(?<![\w.+-]){re.escape(word[:60])}(?![\w.+-])")
        match = alone.search(self.source, self.start)
        line = line_number(self.source, match.start() if match else self.start)
        return InputError(f"line {line}: {shown(word)} is not {wanted}")


def joined(parts: Sequence[Rows]) -> Rows:
    if len(parts) == 1:
        return parts[0]
    return Rows("\n".join(part.text for part in parts), parts[0].source, parts[0].start)


@lru_cache(maxsize=64)
def _bit(word: str) -> str:
    if word.lower() in ("true", "false"):
        return "1" if word.lower() == "true" else "0"
    if coordinate(word) not in (0, 1):
        raise ValueError(word)
    return str(coordinate(word))


def _bits(words: list[str]) -> str:
    """A row of a grid, whose digits may be run together."""
    together = "".join(words)
    if len(words) in (1, len(together)) and _BITS.fullmatch(together):
        return together
    return "".join(map(_bit, words))


Blocks = Callable[[], Iterable[tuple[str, Rows]]]  # each with its name


def readings(wholes: Blocks, blocks: Blocks, says_cells: bool, doubt: str = "") -> list[Reading]:
    """The readings of rows that no brackets gather into shapes.

    `wholes` are the parts that certainly are different shapes, and `blocks` those that may be.
    With `says_cells`, a header or the notation shows that the rows are coordinates.
    """
    first = [rows for _, rows in islice(blocks(), SAMPLE)]
    samples = [rows.sample() for rows in first]
    is_parted = len(first) > len(list(islice(wholes(), SAMPLE)))
    is_double_spaced = len(samples) > 1 and all(len(sample) == 1 for sample in samples)
    sample = [row for rows in samples for row in rows]

    is_cells = True
    if all(len(row) == 1 and _DIGIT_RUN.fullmatch(row[0]) for row in sample) and not says_cells:
        doubt = f"{shown(sample[0][0])} looks like digits run together, not like a coordinate"
        is_cells = len(sample) > 1 and not any(row[0].startswith("0") for row in sample)
    elif not says_cells:
        doubt = doubt or lone_cell(sample)
    is_lists = is_cells and is_parted and not is_double_spaced
    found = [
        Reading(Layout.CELLS, partial(_pieces, Rows.piece, wholes), doubt, is_cells),
        Reading(Layout.LISTS, partial(_pieces, Rows.piece, blocks), doubt, is_lists),
    ]

    planes = [plane for rows in first if (plane := rows.sample_grid())]
    if len(planes) < len(first):
        return found
    is_grid = not says_cells and planes[0].sides[1] > 1
    is_one_width = len({plane.sides[1] for plane in planes}) == 1
    if not (is_parted and is_double_spaced and is_one_width):
        as_grids = partial(_pieces, Rows.grid_piece, blocks)
        found.append(grids.reading(Layout.GRID, as_grids, planes[0], is_grid))
        if len(planes) > 1 and len({plane.sides for plane in planes}) == 1:
            as_layers = partial(_layers, blocks)
            found.append(grids.reading(Layout.LAYERS, as_layers, planes[0], is_grid))
    if is_parted and is_one_width and (plane := joined(first).sample_grid()):
        as_one = partial(_pieces, Rows.grid_piece, wholes)  # the blank lines may mean nothing
        found.append(grids.reading(Layout.GRID, as_one, plane, is_grid))
    return found


def lone_cell(sample: Sequence[Sequence[object]]) -> str:
    """The doubt about a single long row, if that is all there is."""
    if len(sample) == 1 and len(sample[0]) > 3:
        return "that makes its one row a single cell, and it may be many cells run together"
    return ""


def _pieces(make: Callable[[Rows, str], Piece], blocks: Blocks) -> Iterator[Piece]:
    return (make(rows, name) for name, rows in blocks())


def _layers(blocks: Blocks) -> Iterator[Piece]:
    for ones in accumulate(rows.ones() for _, rows in blocks()):
        check_size(3 * ones)
    yield grids.stacked([rows.grid() for _, rows in blocks()]).piece()
