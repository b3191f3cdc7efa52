"""Shapes drawn with `#`.

Rows are the first axis and columns the second. In three dimensions the layers stand side by side,
each closed by `|`. A blank line ends a shape.
"""

import re
from collections.abc import Iterator

from polyperim._errors import InputError
from polyperim._model.polycube import MAX_COORDINATES, Cell

_ROW = re.compile(r"[#. |]*")


def is_drawing(text: str) -> bool:
    """It has a row with a cell, and digits only in comments."""
    lines = [line.strip() for line in text.split("\n")]
    if any(re.search("[0-9]", line) for line in lines if not line.startswith("#")):
        return False
    return any("#" in line and _ROW.fullmatch(line) for line in lines)


def read(text: str) -> Iterator[list[Cell]]:
    rows: list[str] = []
    for number, line in enumerate([*map(str.rstrip, text.split("\n")), ""], 1):
        if line and _ROW.fullmatch(line):
            rows.append(line)
        elif line and not re.match(r"\s*#+ +\w", line):  # a comment
            raise InputError(f"line {number}: a drawing has only `#`, `.`, spaces and `|`")
        elif not line and rows:
            yield _cells(rows)
            rows = []


def _cells(rows: list[str]) -> list[Cell]:
    if sum(row.count("#") for row in rows) > MAX_COORDINATES:
        raise InputError(f"a shape may have at most {MAX_COORDINATES:,} coordinates")
    dim = 3 if any("|" in row for row in rows) else 2
    if any("." in row for row in rows):  # then spaces are only for looks
        spaced = all(re.fullmatch(r" *[#.](?: +[#.|])*", row) for row in rows)
        rows = [row.replace(" ", "") if spaced or dim == 3 else row for row in rows]
    return [
        (i, j, k)[:dim]
        for i, row in enumerate(rows)
        for k, layer in enumerate(row.split("|"))
        for j, mark in enumerate(layer)
        if mark == "#"
    ]
