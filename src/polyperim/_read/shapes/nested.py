"""What brackets mean: lists of cells, grids, and objects that name them."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice
from typing import NamedTuple

from polyperim._errors import InputError
from polyperim._read.shapes import brackets, grids, rows
from polyperim._read.shapes.brackets import AXES, Group, Node
from polyperim._read.shapes.grids import Grid
from polyperim._read.shapes.reading import Layout, Piece, Reading, check_count
from polyperim._read.shapes.rows import SAMPLE, Rows
from polyperim._read.source import shown

_CELL_KEYS = ("cells", "coordinates", "coords", "points", "cubes", "squares")
_GRID_KEYS = ("grid", "mask", "occupancy")
_LIST_KEYS = ("shapes", "pieces", "polycubes", "polyominoes")
_SHAPE_KEYS = ("shape", "matrix", "blocks", "voxels", "data", "polyomino", "polycube")
_KEYS = (*_CELL_KEYS[:1], *_LIST_KEYS, *_CELL_KEYS[1:], *_GRID_KEYS, *_SHAPE_KEYS)
_NAME_KEYS = ("name", "label", "title", "id")

_HEAD = 2**20  # characters, by which a file is judged
_COMMENT = re.compile(r"(?:#|//|%).*")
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


class Array(NamedTuple):
    """Brackets within brackets, with no keys among them."""

    name: str
    key: str  # the word that says what it holds, if any
    group: Group


def is_nested(text: str) -> bool:
    """Whether brackets hold the data, rather than a part of a title."""
    head = _COMMENT.sub("", text[:_HEAD])
    if not head.strip():
        head = _COMMENT.sub("", text)[:_HEAD]
    if not _DATA.search(head):
        return False
    bare = _BARE_ROW.search(head)
    before = head[: bare.start()] if bare else "("
    return sum(map(before.count, "[({")) > sum(map(before.count, "])}"))


def readings(text: str, max_shapes: int | None) -> list[Reading]:
    if max_shapes is not None:
        check_count(_least_lists(text, max_shapes + 1), max_shapes)
    top = brackets.parse(_plainly(text))
    if top.items and _axis_columns(top) is None and (runs := _runs(top)):
        return _of_loose_rows([(key, run) for (key, _), run in zip(top.items, runs, strict=True)])
    arrays = list(_arrays(top, "", ""))
    if not arrays:
        raise InputError('it has no list of cells; a JSON object must have "cells"')
    cells = Reading(Layout.CELLS, partial(_pieces, _as_cells, arrays))
    found = [cells]

    first = list(islice((run for array in arrays for run in _matrices(array.group)), SAMPLE))
    planes = [plane for run in first if (plane := run.sample_grid())]
    if not planes or len(planes) < len(first):
        return found
    key, group = arrays[0].key, arrays[0].group
    says_cells = key in _CELL_KEYS or (_are_tuples(first[0]) and group.bracket != "(")
    is_likely = not says_cells and planes[0].sides[1] > 1
    as_grid = partial(_pieces, _as_grid, arrays)
    if _runs(group):
        found.append(grids.reading(Layout.GRID, as_grid, planes[0], is_likely))
    else:
        as_grids = partial(_pieces, _as_grids, arrays)
        listed = grids.reading(Layout.GRIDS, as_grids, planes[0], is_likely)
        found += [Reading(Layout.GRID, as_grid, likely=is_likely), listed]
    if key in _GRID_KEYS:
        return [Reading(Layout.GRID, as_grid), Reading(cells.layout, cells.pieces, likely=False)]
    return found


def _least_lists(text: str, most: int) -> int:
    """A quick count of the lists of rows, which may fall short, and may stop at `most`."""
    if '"cells"' in text[:_HEAD]:  # then other lists are remarks
        return text.count('"cells"')
    return sum(1 for _ in islice(_LIST_OF_ROWS.finditer(text), most))


def _plainly(text: str) -> str:
    """Without NumPy's types, and with brackets around each row of a MATLAB matrix."""
    head = text[:_HEAD]
    if "np." in head or "dtype" in head:
        text = _NUMPY_TYPES.sub(r"\1", text)
    is_flat = not re.search(r"\[\s*+\[", head)  # within brackets, a row may be wrapped
    if (";" in head and _SEMICOLON_ROWS.search(head)) or (is_flat and _LINE_ROWS.search(head)):
        text = _COMMENT.sub("", text)
        text = _FLAT_MATRIX.sub(lambda match: f"[[{_ROW_END.sub('][', match[1])}]]", text)
    return text


def _runs(group: Group) -> list[Rows]:
    """The items, if they are all rows; otherwise none."""
    runs = [node for _, node in group.items if isinstance(node, Rows)]
    return runs if len(runs) == len(group.items) else []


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


def _axis_columns(group: Group) -> Rows | None:
    """The cells, if the group lists each coordinate by itself: x = [...], y = [...]."""
    runs = _runs(group)
    keys = [key.lower() for key, _ in group.items[: len(AXES) + 1]]
    if len(runs) < 2 or sorted(keys) != sorted(AXES[: len(runs)]):
        return None
    for run in runs:
        run.piece()  # checks its size
    columns = [runs[keys.index(axis)].text.split() for axis in AXES[: len(runs)]]
    if len(set(map(len, columns))) > 1:
        raise InputError(f"the lists {', '.join(keys)} must be equally long")
    return runs[0]._replace(text="\n".join(map(" ".join, zip(*columns, strict=True))))


def _arrays(node: Node, name: str, key: str) -> Iterator[Array]:
    if not isinstance(node, Group):
        what = node if isinstance(node, str) else " ".join(node.text[:80].split())
        where = f"{shown(name)}: " if name else ""
        raise InputError(f"{where}expected a list of cells, not {shown(what)}")
    if node.bracket and not node.has_keys:
        if key in _LIST_KEYS and not _runs(node):
            for _, item in node.items:
                yield from _arrays(item, "", "")
        else:
            yield Array(name, key, node)
        return
    fields = {field.lower(): item for field, item in node.items} if node.bracket else {}
    if known := [k for k in fields if k in _KEYS and isinstance(fields[k], Group)]:
        names = [item for k in _NAME_KEYS if k in fields and isinstance(item := fields[k], str)]
        key = min(known, key=_KEYS.index)
        yield from _arrays(fields[key], names[0] if names else name, key)
    elif columns := _axis_columns(node):
        yield Array(name, "cells", Group("[", [("", columns)]))
    elif node.bracket in ("[", "(") and _runs(node):
        yield Array(name, key, node)
    else:
        for field, item in node.items:
            if field.lower() in _KEYS:
                yield from _arrays(item, name, field.lower())
            elif not (field and isinstance(item, str)):  # a remark, such as "version": 1
                yield from _arrays(item, field, "")


def _matrices(group: Group) -> Iterator[Rows]:
    """The innermost lists of rows."""
    if runs := _runs(group):
        yield rows.joined(runs)
        return
    if not group.items:
        raise InputError("a polycube needs at least one cell")
    for _, item in group.items:
        if not isinstance(item, Group):
            next(_arrays(item, "", ""))  # raises
        else:
            yield from _matrices(item)


def _grid(node: Node, dim: int = 2) -> Grid:
    if not isinstance(node, Group) or not node.items:
        raise InputError("the layers of a grid must be of one size")
    if runs := _runs(node):
        matrix = rows.joined(runs)
        matrix.check_ones(dim)
        return matrix.grid()
    return grids.stacked([_grid(item, dim + 1) for _, item in node.items])


def _pieces(read: Callable[[Array], Iterator[Piece]], arrays: list[Array]) -> Iterator[Piece]:
    return (piece for array in arrays for piece in read(array))


def _as_cells(array: Array) -> Iterator[Piece]:
    name = array.name if len(array.group.items) == 1 or _runs(array.group) else ""
    return (matrix.piece(name) for matrix in _matrices(array.group))


def _as_grid(array: Array) -> Iterator[Piece]:
    yield _grid(array.group).piece(array.name)


def _as_grids(array: Array) -> Iterator[Piece]:
    return (_grid(item).piece() for _, item in array.group.items)
