"""From a tree of brackets to its arrays, each with what the keys around it say."""

from collections.abc import Iterator
from typing import NamedTuple

from polyperim._errors import InputError
from polyperim._read.shapes import rows
from polyperim._read.shapes.brackets import AXES, Group, Node
from polyperim._read.shapes.rows import Rows
from polyperim._read.source import shown

CELL_KEYS = ("cells", "coordinates", "coords", "points", "cubes", "squares")
GRID_KEYS = ("grid", "mask", "occupancy")
_LIST_KEYS = ("shapes", "pieces", "polycubes", "polyominoes")
_SHAPE_KEYS = ("shape", "matrix", "blocks", "voxels", "data", "polyomino", "polycube")
_KEYS = {*CELL_KEYS, *GRID_KEYS, *_LIST_KEYS, *_SHAPE_KEYS}
_NAME_KEYS = ("name", "label", "title", "id")


class Array(NamedTuple):
    """Brackets within brackets, with no keys among them."""

    name: str
    key: str  # the word that says what it holds, if any
    group: Group


def runs_in(group: Group) -> list[Rows]:
    """The items, if they are all rows; otherwise none."""
    runs = [node for _, node in group.items if isinstance(node, Rows)]
    return runs if len(runs) == len(group.items) else []


def axis_columns(group: Group) -> Rows | None:
    """The cells, if the group lists each coordinate by itself: x = [...], y = [...]."""
    runs = runs_in(group)
    keys = [key.lower() for key, _ in group.items[: len(AXES) + 1]]
    if len(runs) < 2 or sorted(keys) != sorted(AXES[: len(runs)]):
        return None
    for run in runs:
        run.piece()  # checks its size
    columns = [runs[keys.index(axis)].text.split() for axis in AXES[: len(runs)]]
    if len(set(map(len, columns))) > 1:
        raise InputError(f"the lists {', '.join(keys)} must be equally long")
    return runs[0]._replace(text="\n".join(map(" ".join, zip(*columns, strict=True))))


def arrays_in(node: Node, name: str, key: str) -> Iterator[Array]:
    if not isinstance(node, Group):
        raise _not_a_list(node, name)
    if node.bracket and not node.has_keys:
        if key in _LIST_KEYS and not runs_in(node):
            for _, item in node.items:
                yield from arrays_in(item, "", "")
        else:
            yield Array(name, key, node)
        return
    fields = {field.lower(): item for field, item in node.items} if node.bracket else {}
    if known := {k for k in fields if k in _KEYS and isinstance(fields[k], Group)}:
        names = [item for k in _NAME_KEYS if k in fields and isinstance(item := fields[k], str)]
        sure = known & {"cells", "shapes"}  # beside another key, a list of rows is a piece too
        for field, item in node.items:
            if field.lower() in (sure or known):
                yield from arrays_in(item, names[0] if names else name, field.lower())
            elif not sure and isinstance(item, Group) and runs_in(item) and not item.has_keys:
                yield Array(field, "", item)
    elif columns := axis_columns(node):
        yield Array(name, "cells", Group("[", [("", columns)]))
    elif node.bracket in ("[", "(") and runs_in(node):
        yield Array(name, key, node)
    else:
        for field, item in node.items:
            if field.lower() in _KEYS:
                yield from arrays_in(item, name, field.lower())
            elif not (field and isinstance(item, str)):  # a remark, such as "version": 1
                yield from arrays_in(item, field, "")


def matrices_in(group: Group) -> Iterator[Rows]:
    """The innermost lists of rows."""
    if runs := runs_in(group):
        yield rows.joined(runs)
        return
    if not group.items:
        raise InputError("a polycube needs at least one cell")
    for _, item in group.items:
        if not isinstance(item, Group):
            raise _not_a_list(item, "")
        yield from matrices_in(item)


def _not_a_list(node: Rows | str, name: str) -> InputError:
    what = node if isinstance(node, str) else " ".join(node.text[:80].split())
    where = f"{shown(name)}: " if name else ""
    return InputError(f"{where}expected a list of cells, not {shown(what)}")
