"""Numbers in brackets, which may be lists of cells or grids."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice

from polyperim._errors import InputError
from polyperim._read.shapes import brackets, grids, rows
from polyperim._read.shapes.arrays import (
    CELL_KEYS,
    GRID_KEYS,
    Array,
    arrays_in,
    axis_columns,
    matrices_in,
    runs_in,
)
from polyperim._read.shapes.brackets import Group, Node
from polyperim._read.shapes.grids import Grid
from polyperim._read.shapes.reading import Layout, Piece, Reading, check_count, check_size
from polyperim._read.shapes.rows import SAMPLE, Rows
from polyperim._read.shapes.words import COMMENT

_HEAD = 2**20  # characters, by which a file is judged
_DATA = re.compile(brackets.DATA)
_BARE_ROW = re.compile(r"^[ \t\"]*+[-+]?[0-9][-+0-9.eE \t,;\"]*+$", re.MULTILINE)
_NUMPY_TYPES = re.compile(r"np\.u?int[0-9]+\(([^()]*+)\)|,\s*+dtype=[\w.]+")
_SEMICOLON_ROWS = re.compile(r"[0-9][ ,]++[+-]?[0-9]++ *+;\s*+[+-]?[0-9]")  # [0 0; 0 1]
_LINE_ROWS = re.compile(r"[0-9][ \t,]++[+-]?[0-9]++[ \t]*+\n\s*+[+-]?[0-9]")
_FLAT_MATRIX = re.compile(r"\[([-+0-9.eE\s,;]++)\]")
_ROW_END = re.compile(r"(?<=[0-9.])[ \t]*+(?:;|(?=\n))(?=\s*+[-+0-9])")
_PLAIN_LIST = re.compile(r"\s*+(?:\[|\{\s*+[0-9TF])")
_LIST_OF_ROWS = re.compile(r"[\[{]\s*+[\[({]\s*+[-0-9]")
_BLANK_LINE = re.compile(r"\n[^\S\n]*+\n")
_LINE_END = re.compile(r"(?<=[\])}])[ \t,;]*+\n")
_TWO_ON_A_LINE = re.compile(r"[\])}][ \t,;]*+[\[({]")


def is_nested(text: str) -> bool:
    """Whether brackets hold the data, rather than a part of a title."""
    head = COMMENT.sub("", text[:_HEAD])
    if not head.strip():
        head = COMMENT.sub("", text)[:_HEAD]
    if not _DATA.search(head):
        return False
    bare = _BARE_ROW.search(head)
    before = head[: bare.start()] if bare else "("
    return sum(map(before.count, "[({")) > sum(map(before.count, "])}"))


def readings(text: str, max_shapes: int | None) -> list[Reading]:
    if max_shapes is not None:
        check_count(_least_lists(text, max_shapes + 1), max_shapes)
    top = brackets.parse(_plainly(text))
    if top.items and axis_columns(top) is None and (runs := runs_in(top)):
        return _of_loose_rows([(key, run) for (key, _), run in zip(top.items, runs, strict=True)])
    arrays = list(arrays_in(top, "", ""))
    if not arrays:
        raise InputError('it has no list of cells; a JSON object must have "cells"')
    cells = Reading(Layout.CELLS, partial(_pieces, _as_cells, arrays))
    found = [cells]

    first = list(islice((run for array in arrays for run in matrices_in(array.group)), SAMPLE))
    planes = [plane for run in first if (plane := run.sample_grid())]
    if not planes or len(planes) < len(first):
        return found
    key, group = arrays[0].key, arrays[0].group
    says_cells = key in CELL_KEYS or (_are_tuples(first[0]) and group.bracket != "(")
    is_likely = not says_cells and planes[0].sides[1] > 1
    as_grid = partial(_pieces, _as_grid, arrays)
    if runs_in(group):
        found.append(grids.reading(Layout.GRID, as_grid, planes[0], is_likely))
    else:
        as_grids = partial(_pieces, _as_grids, arrays)
        listed = grids.reading(Layout.GRIDS, as_grids, planes[0], is_likely)
        found += [Reading(Layout.GRID, as_grid, likely=is_likely), listed]
    if key in GRID_KEYS:
        return [Reading(Layout.GRID, as_grid), Reading(cells.layout, cells.pieces, likely=False)]
    return found


def _least_lists(text: str, most: int) -> int:
    """A quick count of the lists of rows, which may fall short, and may stop at `most`."""
    if '"cells"' in text[:_HEAD]:  # then other lists are remarks
        return text.count('"cells"')
    if len(_LIST_OF_ROWS.findall(text, 0, _HEAD)) < SAMPLE:  # large shapes: spare the search
        return 0
    return sum(1 for _ in islice(_LIST_OF_ROWS.finditer(text), most))


def _plainly(text: str) -> str:
    """Without NumPy's types, and with brackets around each row of a MATLAB matrix."""
    head = text[:_HEAD]
    if "np." in head or "dtype" in head:
        text = _NUMPY_TYPES.sub(r"\1", text)
    is_flat = not re.search(r"\[\s*+\[", head)  # within brackets, a row may be wrapped
    if (";" in head and _SEMICOLON_ROWS.search(head)) or (is_flat and _LINE_ROWS.search(head)):
        text = COMMENT.sub("", text)
        text = _FLAT_MATRIX.sub(lambda match: f"[[{_ROW_END.sub('][', match[1])}]]", text)
    return text


def _are_tuples(run: Rows) -> bool:
    """Whether the rows are written as points are, and not as plain lists."""
    return not _PLAIN_LIST.match(run.source, run.start)


def _of_loose_rows(runs: Sequence[tuple[str, Rows]]) -> list[Reading]:
    """Rows with no brackets around them all: a line, a blank line or a name may end a shape."""
    whole = rows.joined([run for _, run in runs])
    is_by_line = _TWO_ON_A_LINE.search(whole.source, whole.start, whole.start + _HEAD)
    gaps = _LINE_END if is_by_line else _BLANK_LINE

    def blocks() -> Iterator[tuple[str, Rows]]:
        for name, (text, source, start) in runs:
            ends = (gap.end() - start for gap in gaps.finditer(source, start, start + len(text)))
            at = 0
            for end in ends if source[start] in "[({" else ():
                yield name, Rows(text[at:end], source, start + at)
                name, at = "", end
            if text[at:].strip():
                yield name, Rows(text[at:], source, start + at)

    def filled() -> Iterator[tuple[str, Rows]]:
        return ((name, run) for name, run in blocks() if not run.text.isspace())

    if whole.text.isspace():
        raise InputError("it has no coordinates")
    return rows.readings(lambda: [("", whole)], filled, _are_tuples(whole))


def _grid(node: Node) -> Grid:
    if not isinstance(node, Group) or not node.items:
        raise InputError("the layers of a grid must be of one size")
    if runs := runs_in(node):
        return rows.joined(runs).grid()
    return grids.stacked([_grid(item) for _, item in node.items])


def _grid_piece(node: Node, name: str = "") -> Piece:
    if isinstance(node, Group):
        least_dim = 2 if runs_in(node) else 3
        check_size(least_dim * sum(matrix.ones() for matrix in matrices_in(node)))
    return Piece(name, lambda: _grid(node).piece().cells())


def _pieces(read: Callable[[Array], Iterator[Piece]], arrays: list[Array]) -> Iterator[Piece]:
    return (piece for array in arrays for piece in read(array))


def _as_cells(array: Array) -> Iterator[Piece]:
    name = array.name if len(array.group.items) == 1 or runs_in(array.group) else ""
    return (matrix.piece(name) for matrix in matrices_in(array.group))


def _as_grid(array: Array) -> Iterator[Piece]:
    yield _grid_piece(array.group, array.name)


def _as_grids(array: Array) -> Iterator[Piece]:
    return (_grid_piece(item) for _, item in array.group.items)
