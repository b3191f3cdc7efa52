"""Shapes drawn with `#` or another mark.

Rows are the first axis and columns the second. In three dimensions the layers stand side by side,
each closed by `|`. A blank line or a title ends a shape.
"""

import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice

from polyperim._errors import InputError
from polyperim._model.polycube import Cell
from polyperim._read.shapes.marks import COMMENT, marks_of
from polyperim._read.shapes.reading import Layout, Piece, Reading, check_size
from polyperim._read.shapes.rows import SAMPLE
from polyperim._read.shapes.sheet import Drawn, Sheet
from polyperim._read.shapes.words import line_end

_SPACED_ROWS = re.compile(r"(?: *+[#.](?: ++[#.|])*+ *+\n)++")
_LAYER = re.compile(r"(?i)(?:layer|slice|level|z)\W*[0-9]+")
_HEAD = 2**16  # characters, by which a file is judged
_LARGEST_SAMPLE = 10_000  # characters of a drawing


def readings(text: str) -> list[Reading]:
    """The readings as a drawing; none if it is not one."""
    if not (marks := marks_of(text)):
        return []
    sheet = Sheet(text + "\n\n", marks)
    whole = Reading(Layout.DRAWING, partial(_pieces, sheet.drawings))
    head = Sheet(text[: line_end(text, _HEAD)] + "\n\n", marks)
    try:
        first = list(islice(head.drawings(), SAMPLE))
        parted = list(islice(head.drawings(comments_part=True), SAMPLE))
    except InputError:
        return [whole]
    small = [drawn for drawn in first if len(drawn.picture) <= _LARGEST_SAMPLE]
    is_parted = parted != first or any(len(_panels(drawn.picture)) > 1 for drawn in small)
    found = [whole, Reading(Layout.LISTS, partial(_pieces, partial(_apart, sheet)), "", is_parted)]

    if small and all(_is_wide(drawn.picture) for drawn in small):
        is_spaced = "# #" in small[0].picture and "##" not in small[0].picture
        is_doubled = not (marks.isascii() or is_spaced) or marks == "["
        doubt = "its spaces may be empty cells" if is_spaced else ""
        is_likely = is_doubled or (is_spaced and small[0].picture.count("#") > 2)
        wide = Reading(Layout.WIDE, partial(_pieces, partial(_halved, sheet)), doubt, is_likely)
        found = [wide] if marks == "[" else [wide, *found] if is_doubled else [*found, wide]

    if len(first) > 1 and not any("|" in drawn.picture for drawn in first):
        says_layers = all(_LAYER.fullmatch(drawn.name) for drawn in first)
        is_uncaptioned = not any(drawn.name for drawn in first) and not COMMENT.match(text)
        is_one_size = len({re.sub("[#.]", ".", drawn.picture) for drawn in small}) == 1
        is_likely = says_layers or (is_uncaptioned and is_one_size)
        layers = Reading(Layout.LAYERS, partial(_layers, sheet), likely=is_likely)
        found = [layers, *found] if says_layers else [*found, layers]
    return found


def _pieces(drawings: Callable[[], Iterator[Drawn]]) -> Iterator[Piece]:
    for name, picture in drawings():
        check_size(picture.count("#") * (3 if "|" in picture else 2))
        yield Piece(name, partial(_cells, picture))


def _cells(picture: str) -> list[Cell]:
    is_solid = "|" in picture
    if "." in picture and " " in picture and (is_solid or _SPACED_ROWS.fullmatch(picture)):
        picture = picture.replace(" ", "")  # the spaces are only for looks
    rows = enumerate(picture.split("\n"))
    if not is_solid:
        return [(i, j) for i, row in rows for j, mark in enumerate(row) if mark == "#"]
    return [
        (i, j, k)
        for i, row in rows
        for k, layer in enumerate(row.split("|"))
        for j, mark in enumerate(layer)
        if mark == "#"
    ]


def _panels(picture: str) -> list[str]:
    """The drawings that stand side by side, parted by columns that are spaces in every row."""
    if " " not in picture or "|" in picture:
        return [picture]
    check_size(picture.count("#") * 2)
    rows = picture.splitlines()
    used = bytearray(b" " * max(map(len, rows)))
    for row in rows:
        for run in re.finditer(r"[#.]+", row):
            used[run.start() : run.end()] = b"#" * len(run[0])
    is_dense = "." in picture and not _SPACED_ROWS.fullmatch(picture)  # then one space is a gap
    spans = [x.span() for x in re.finditer(rb"#+" if is_dense else rb"#(?: ?#)*+", used)]
    if len(spans) * len(rows) > 2 * len(picture):  # most would be empty, and slow to cut out
        return [picture]
    panels = ["".join(f"{row[a:b]}\n" for row in rows if row[a:b].strip()) for a, b in spans]
    heights = [[i for i, row in enumerate(rows) if row[a:b].strip()] for a, b in spans]
    is_broken = any(found[-1] - found[0] >= len(found) for found in heights)
    return [picture] if is_broken else panels


def _apart(sheet: Sheet) -> Iterator[Drawn]:
    for name, picture in sheet.drawings(comments_part=True):
        panels = _panels(picture)
        names = [name] if len(panels) == 1 else re.split(r"\s{2,}", name)
        if len(names) != len(panels):
            names = [""] * len(panels)
        yield from map(Drawn, names, panels)


def _is_wide(picture: str) -> bool:
    """Whether each cell takes two columns: a mark and a space, or the mark twice."""
    rows = _flush_left(picture)
    spaced = "." not in picture and all(not row[1::2].strip() for row in rows)
    return "|" not in picture and (spaced or all(row[0::2] == row[1::2] for row in rows))


def _flush_left(picture: str) -> list[str]:
    rows = picture.splitlines()
    margin = min(len(row) - len(row.lstrip()) for row in rows)
    return [row[margin:].rstrip() for row in rows]


def _halved(sheet: Sheet) -> Iterator[Drawn]:
    for name, picture in sheet.drawings():
        if not _is_wide(picture):
            raise InputError("not every cell of the drawing takes two characters")
        yield Drawn(name, "".join(f"{row[::2]}\n" for row in _flush_left(picture)))


def _layers(sheet: Sheet) -> Iterator[Piece]:
    cells: list[Cell] = []
    for k, piece in enumerate(_pieces(sheet.drawings)):
        cells += [(*cell, k) for cell in piece.cells()]
        check_size(3 * len(cells))
    yield Piece("", lambda: cells)
