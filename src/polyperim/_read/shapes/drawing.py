"""Shapes drawn with `#` or another mark.

Rows are the first axis and columns the second. In three dimensions the layers stand side by side,
each closed by `|`. A blank line or a title ends a shape.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import islice
from string import ascii_letters
from typing import NamedTuple

from polyperim._errors import InputError
from polyperim._model.polycube import Cell
from polyperim._read.shapes.marks import BLANKS, COMMENT, marks_of
from polyperim._read.shapes.reading import Layout, Piece, Reading, check_size
from polyperim._read.shapes.rows import SAMPLE
from polyperim._read.shapes.words import LONGEST_TITLE, line_end, line_number, name_in
from polyperim._read.source import shown

_RULE = re.compile(r"\s*(?:[-=_~]{3,}|`{3}\w*)\s*")
_WORDS = re.compile(r"[0-9]|([^\W_])(?!\1)[^\W_]|:\s*$")  # what no row of marks has
_SPACED_ROWS = re.compile(r"(?: *+[#.](?: ++[#.|])*+ *+\n)++")
_LAYER = re.compile(r"(?i)(?:layer|slice|level|z)\W*[0-9]+")
_HEAD = 2**16  # characters, by which a file is judged
_LARGEST_SAMPLE = 10_000  # characters of a drawing


class Drawn(NamedTuple):
    name: str
    picture: str  # rows of `#`, `.`, `|` and spaces, each with its line end


@dataclass(frozen=True)
class _Sheet:
    text: str
    marks: str

    @cached_property
    def _token(self) -> re.Pattern[str]:
        """Consecutive rows, or blank lines, or any other line."""
        marks = re.escape(self.marks if self.marks != "[" else "[]")
        row = rf"(?![-_]{{3,}}+\s*?\n)[ \t\xa0]*+[{marks}{re.escape(BLANKS)}|]"
        row += rf"[{marks}{re.escape(BLANKS)}| \xa0]*+[^\S\n]*+\n"
        return re.compile(rf"(?P<rows>(?:{row})++)|(?P<blank>(?:[^\S\n]*+\n)++)|(?P<line>.*\n)")

    def _picture(self, rows: str, at: int) -> str:
        if self.marks.isalpha() and len({mark for mark in self.marks if mark in rows}) > 1:
            line = line_number(self.text, at)
            raise InputError(f"line {line}: one drawing must have one mark for all its cells")
        for old, new in self._spellings:
            rows = rows.replace(old, new)
        return rows.expandtabs() if "\t" in rows else rows

    @cached_property
    def _spellings(self) -> list[tuple[str, str]]:
        """The characters in use other than `#`, `.` and the space, with the one that each means."""
        meanings = {"\xa0": " "} | dict.fromkeys(BLANKS, ".") | dict.fromkeys(self.marks + "]", "#")
        return [(old, new) for old, new in meanings.items() if old != new and old in self.text]

    def drawings(self, comments_part: bool = False) -> Iterator[Drawn]:
        name = ""
        parts: list[str] = []
        for token in self._token.finditer(self.text):
            kind, found = token.lastgroup, token[0]
            if kind == "rows":
                parts.append(self._picture(found, token.start()))
                continue
            is_comment = kind == "line" and COMMENT.match(found)
            if is_comment and not comments_part:
                continue
            is_title = kind == "line" and not is_comment and not _RULE.fullmatch(found)
            if is_title:
                self._check_title(found[:LONGEST_TITLE], token.start(), follows_row=bool(parts))
            if parts:
                yield Drawn(name, "".join(parts))
                name, parts = "", []
            if is_title:
                name = name_in(found.strip())

    def _check_title(self, line: str, at: int, follows_row: bool) -> None:
        """A row with a stray character must not pass for a title."""
        bare = line.strip()
        begins_as_row = bare[0] in BLANKS + "|" + self.marks.strip(ascii_letters)
        is_letter = len(bare) == 1 and bare.isalpha() and not follows_row
        ends_as_row = not self.marks.isalpha() and bare[-1] in self.marks
        if begins_as_row or ends_as_row or not (_WORDS.search(bare) or is_letter):
            raise InputError(
                f"line {line_number(self.text, at)}: {shown(bare)} is neither a title nor a row "
                f"of `{self.marks[0]}`, `.`, spaces and `|`"
            )


def readings(text: str) -> list[Reading]:
    """The readings as a drawing; none if it is not one."""
    if not (marks := marks_of(text)):
        return []
    sheet = _Sheet(text + "\n\n", marks)
    whole = Reading(Layout.DRAWING, partial(_pieces, sheet.drawings))
    head = _Sheet(text[: line_end(text, _HEAD)] + "\n\n", marks)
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
    panels = ["".join(f"{row[a:b]}\n" for row in rows if row[a:b].strip()) for a, b in spans]
    heights = [[i for i, row in enumerate(rows) if row[a:b].strip()] for a, b in spans]
    is_broken = any(found[-1] - found[0] >= len(found) for found in heights)
    return [picture] if is_broken else panels


def _apart(sheet: _Sheet) -> Iterator[Drawn]:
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


def _halved(sheet: _Sheet) -> Iterator[Drawn]:
    for name, picture in sheet.drawings():
        if not _is_wide(picture):
            raise InputError("not every cell of the drawing takes two characters")
        yield Drawn(name, "".join(f"{row[::2]}\n" for row in _flush_left(picture)))


def _layers(sheet: _Sheet) -> Iterator[Piece]:
    cells: list[Cell] = []
    for k, piece in enumerate(_pieces(sheet.drawings)):
        cells += [(*cell, k) for cell in piece.cells()]
        check_size(3 * len(cells))
    yield Piece("", lambda: cells)
