"""Tables in columns: CSV, b-files, and the output of other programs."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from polyperim._errors import InputError
from polyperim._read import numbers
from polyperim._read.delimited import Line, lines_of
from polyperim._read.rows import LAYOUTS, Context, Row
from polyperim._read.source import shown

_NAMES = {
    "n": "n size cells",
    "d": "d dim dimension dimensions",
    "i": "i properdim properdimension",
    "t": "t perimeter perim",
    "count": "count counts number num total g gnt a an adn dx polycubes animals",
    "r": "r",
    "k": "k",
    "power": "power",
    "coefficient": "coefficient",
}
_COLUMN = {word: column for column, words in _NAMES.items() for word in words.split()}
_VALUES = {"count", "coefficient"}

_NUMBER = r"([0-9]{1,13})\b"
_IN_TITLES = {
    "n": re.compile(rf"\b(?:n\s*[:=]|size\b\s*[:=]?)\s*{_NUMBER}(?!\.\.)", re.I),
    "d": re.compile(
        rf"\b(?:d\s*[:=]|dim(?:ension)?\b\s*[:=]?|Z\^|proper in)\s*{_NUMBER}(?!\.\.)", re.I
    ),
}
_FOOTER = re.compile(r"[\s\",;]*(?:totals?|sum)\b", re.I)
_EQUATION = re.compile(
    r"(?:A_(?P<d>[0-9]+)|DX)\((?P<n>[0-9]+)(?(d)|, ?(?P<i>[0-9]+))\) *= *(?P<count>.+)"
)

Header = Sequence[str | None]  # None for a column that we ignore


def column_named(cell: str) -> str | None:
    bare = re.sub(r"\s*[(\[].*", "", cell.lower())  # "g(n,t)", "perimeter [sites]"
    return _COLUMN.get(re.sub(r"[^a-z0-9]", "", bare))


def check_header(header: Header) -> None:
    known = [name for name in header if name]
    if not _VALUES.intersection(known):
        raise InputError("it has no column `count`")
    if len(set(known)) < len(known) or _VALUES.issubset(known) or {"d", "i"}.issubset(known):
        raise InputError(f"two of the columns `{' '.join(known)}` mean the same")


def _header(line: Line) -> Header | None:
    names = [column_named(cell) for cell in line.cells]
    known = [name for name in names if name]
    if (
        len(known) < 2
        or not _VALUES.intersection(known)
        or any(map(numbers.looks_numeric, line.cells))
    ):
        return None
    is_prose = len(known) < sum(map(bool, line.cells)) and (line.is_comment or "." in line.text)
    if is_prose or len(line.cells) > 3 * len(known):
        return None
    check_header(names)
    return names


def _with_title(context: Context, line: Line) -> Context:
    found: dict[str, Any] = {}
    if ours := re.fullmatch(
        r"polyperim: ([a-z-]+)((?: (?:n|d|k|moment)=[0-9]{1,13})*)[\s,;\"]*", line.text
    ):
        if ours[1] not in LAYOUTS:
            raise InputError(f"{shown(ours[1])} is no kind of table that this release reads")
        found = {key: int(value) for key, value in re.findall(r"(\w+)=([0-9]+)", ours[2])}
        return replace(context, holds=ours[1], **found)
    found = {
        key: int(m[1]) for key, pattern in _IN_TITLES.items() if (m := pattern.search(line.text))
    }
    if "proper in" in line.text and "d" in found:
        found["holds"] = context.holds or "proper-perimeter"
    return replace(context, **found)


def _is_data(line: Line, header: Header | None) -> bool:
    cells = [cell for cell in line.cells if cell]
    if line.is_comment or not cells or _FOOTER.match(line.text):
        return False
    numeric = sum(map(numbers.looks_numeric, cells))
    if header is not None and len(line.cells) == len(header):
        return numeric > 0 and not any(pattern.search(line.text) for pattern in _IN_TITLES.values())
    # A mistyped number must not pass for a title.
    numeric_start = re.fullmatch(r"[+-]?[0-9].*|.{0,2}[0-9]", cells[0]) is not None
    return numeric_start and 2 * numeric >= len(cells)


def _implied_header(line: Line, context: Context, above: Line | None, oeis: bool) -> Header:
    width = sum(map(bool, line.cells))
    if context.holds is None and (width == 4 or (width == 2 and (context.n is None or oeis))):
        if width == 4:
            raise InputError(
                "four columns with no header could hold g or G: pass --holds perimeter or "
                "--holds proper-perimeter"
            )
        raise InputError(
            "two columns with no header could be `t count` or `n a(n)`: pass --size N and "
            "--holds perimeter for the first, or --holds count for the second"
        )
    layouts = [layout.split() for layout in LAYOUTS[context.holds or "perimeter"]]
    if (names := next((layout for layout in layouts if len(layout) == width), None)) is None:
        expected = " or ".join(f"`{' '.join(layout)}`" for layout in layouts)
        raise InputError(
            f"{shown(line.text)} has {width} columns, and no header calls one of them `count` or "
            f"`coefficient`; expected {expected}"
        )
    if above and len(above.cells) == width and _contradicts(above.cells, names):
        raise InputError(
            f"the header {shown(above.text)} is not understood: name the columns n, d, t and "
            "count, with one count in each row"
        )
    return names


def _contradicts(cells: Sequence[str], names: Header) -> bool:
    """It names a column otherwise, or has one for each dimension, like `n d=2 d=3`."""
    found = [column_named(cell) for cell in cells]
    side_by_side = found[0] and sum(bool(re.search("[0-9]", cell)) for cell in cells) > 1
    return bool(side_by_side) or any(a not in (None, b) for a, b in zip(found, names, strict=True))


def _is_stray(line: Line, is_title: bool) -> bool:
    """Among the rows, numbers that belong to no title may be a row that would be lost."""
    rest = line.text
    for pattern in _IN_TITLES.values():
        rest = pattern.sub(" ", rest)
    found = re.search(r"[0-9][\s\",;]*$" if is_title else "[0-9]", rest)
    return bool(found) and not line.is_comment and not _FOOTER.match(line.text)


def _row(line: Line, header: Header, context: Context, dots_group: bool) -> Row:
    cells = line.cells
    if None not in header:  # nothing to line up with, so stray separators are harmless
        cells = [cell for cell in cells if cell]
    width = max(k for k, name in enumerate(header) if name) + 1
    if len(cells) < width or any(map(numbers.looks_numeric, cells[len(header) :])):
        expected = " ".join(name for name in header if name)
        raise InputError(f"{shown(line.text)} does not have the columns `{expected}`")
    return row_from(f"line {line.number}", header, cells, context, dots_group)


def row_from(
    where: str, header: Header, cells: Sequence[str], context: Context, dots_group: bool = False
) -> Row:
    named = {name: cell for name, cell in zip(header, cells, strict=False) if name}
    if "count" in named:
        value: Any = numbers.whole(named.pop("count"), dots_group)
    else:
        value = numbers.rational(named.pop("coefficient"), dots_group)
    fields = {
        name: numbers.whole(cell, dots_group, spaces_group=False) for name, cell in named.items()
    }
    return Row(where, fields, value, context)


def rows_of(text: str, context: Context, oeis: bool = False) -> Iterator[Row]:
    """Titles may give the size and dimension, and may start a new block of rows."""
    lines = list(lines_of(text))
    dots_group = any(
        numbers.groups_with_dots(cell) for x in lines if not x.is_comment for cell in x.cells
    )
    header: Header | None = None
    above, started, ours = None, False, False
    for line in lines:
        try:
            if not line.is_comment and (equation := _EQUATION.fullmatch(line.text)):
                named = {name: cell for name, cell in equation.groupdict().items() if cell}
                started = True
                yield row_from(f"line {line.number}", [*named], [*named.values()], Context())
            elif _is_data(line, header):
                header = header or _implied_header(line, context, above, oeis)
                started, ours = True, False
                yield _row(line, header, context, dots_group)
            elif not (line.is_comment and ours):  # after our own first comment, the rest is prose
                ours = line.text.startswith("polyperim:")
                if found := _header(line):
                    header = found
                    continue
                before, context = context, _with_title(context, line)
                above = None if line.is_comment else line
                oeis |= re.search(r"\bA[0-9]{6}\b", line.text) is not None
                if (started or header) and _is_stray(line, is_title=context != before):
                    raise InputError(f"{shown(line.text)} is neither a row nor a comment")
        except InputError as error:
            raise InputError(f"line {line.number}: {error}") from None
