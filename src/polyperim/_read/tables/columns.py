"""Rows in columns: CSV, b-files, Markdown, and the output of other programs."""

import logging
import re
from collections.abc import Sequence
from contextlib import suppress

from polyperim._errors import InputError
from polyperim._read.source import shown
from polyperim._read.tables import delimited, titles
from polyperim._read.tables.context import Stated, implied_columns
from polyperim._read.tables.delimited import Line
from polyperim._read.tables.headers import (
    Header,
    are_integers,
    check_header,
    column_named,
    header_from,
    value_of,
)
from polyperim._read.tables.numbers import looks_numeric
from polyperim._read.tables.sheet import Sheet

_FOOTER = re.compile(r"[\s\",;|*]*+(?:totals?|sum)\b", re.I)
_NO_VALUE = ("", "-", "?", "\N{EN DASH}", "\N{EM DASH}", "NA", "NaN", "nan")  # in a wide table


def header_in(line: Line) -> Header | None:
    """None if the line is a row, a title or prose."""
    if (header := header_from(line.cells)) is None:
        return None
    known = sum(map(bool, header.names)) + len(header.wide)
    is_prose = known < sum(map(bool, line.cells)) and (line.is_comment or "." in line.text)
    if known < 2 or is_prose or len(line.cells) > 3 * known:
        return None
    check_header(header)
    return header


def is_row(line: Line, header: Header | None) -> bool:
    cells = [cell for cell in line.cells if cell]
    if line.is_comment or not cells or _FOOTER.match(line.text):
        return False
    numeric = sum(map(looks_numeric, cells))
    if numeric == len(cells) or (header and header.ends_in_prose and looks_numeric(cells[0])):
        return True
    if header is not None and len(line.cells) == len(header.names):
        return numeric > 0 and not titles.gives_place(line.text)
    # A mistyped number must not pass for a title.
    numeric_start = re.fullmatch(r"[+-]?[0-9].*|.{0,2}[0-9]", cells[0]) is not None
    return numeric_start and 2 * numeric >= len(cells)


def is_stray(line: Line, is_title: bool) -> bool:
    """Among the rows, numbers that belong to no title may be a row that would be lost."""
    if line.is_comment or _FOOTER.match(line.text):
        return False
    rest = titles.rest_of(line.text)
    return rest.rstrip(' \t",;')[-1:].isdigit() if is_title else bool(re.search("[0-9]", rest))


def implied_header(
    line: Line, above: Line | None, sheet: Sheet, stated: Stated, oeis: bool
) -> Header:
    """The header that is left out before the first row. The line above must not deny it."""
    names = implied_columns(sum(map(bool, line.cells)), stated, sheet.options, oeis)
    cells = [cell for cell in above.cells if cell] if above else []
    if above and len(cells) == len(names) and not titles.gives_place(above.text):
        found = ["n" if name == "e" else name for name in map(column_named, cells)]
        expected = ["n" if name == "e" else name for name in names]
        numbered = found[0] and sum(bool(re.search("[0-9]", cell)) for cell in cells) > 1
        if numbered or any(a not in (None, b) for a, b in zip(found, expected, strict=True)):
            raise InputError(
                f"the header {shown(above.text)} is not understood: name the columns n, d, t and "
                "count, with one count in each row"
            )
    return Header(names)


class Block:
    """Reads the rows that have one header and one title."""

    def __init__(
        self,
        sheet: Sheet,
        header: Header,
        stated: Stated,
        separator: str = ",",
        dots_group: bool = False,
    ) -> None:
        self._header, self._separator, self._dots_group = header, separator, dots_group
        self._named = [(k, name) for k, name in enumerate(header.names) if name]
        self._plain: list[re.Pattern[str]] = []
        if header.wide:
            self._wide = [
                (k, sheet.adder(header.columns, own)) for k, own in _chosen(header, sheet, stated)
            ]
        else:
            self._add = sheet.adder(header.columns, stated)
            if are_integers(header.columns):
                is_read = tuple(map(bool, header.names))
                self._plain = [delimited.plain_row(separator, is_read, x) for x in (True, False)]

    def read_plain(self, text: str, position: int, line: int) -> tuple[int, int]:
        """Reads on while the lines have only plain numbers. Returns the next position and line."""
        if not self._plain:
            return position, line
        bare, dressed, add = self._plain[0].match, self._plain[1].match, self._add
        with suppress(InputError):  # `read` takes a bad line again, and reports it
            while row := bare(text, position) or dressed(text, position):
                add(line, [*map(int, row.groups())])
                position, line = row.end(), line + 1
        return position, line

    def read(self, text: str, cells: Sequence[str], line: int) -> None:
        header = self._header
        if None not in header.names:  # nothing to line up with, so stray separators are harmless
            cells = [cell for cell in cells if cell]
        extra = not header.ends_in_prose and any(map(looks_numeric, cells[len(header.names) :]))
        # Where spaces part the columns, nothing shows which count of a wide table is missing.
        gap = header.wide and self._separator == " " and len(cells) <= header.wide[-1][0]
        if len(cells) <= self._named[-1][0] or extra or gap:
            raise InputError(
                f"{shown(text)} does not have the columns `{' '.join(header.columns)}`"
            )
        row = [value_of(name, cells[k], self._dots_group) for k, name in self._named]
        if not header.wide:
            self._add(line, row)
            return
        for k, add in self._wide:
            if k >= len(cells):
                break
            if cells[k] not in _NO_VALUE:
                add(line, [*row, value_of("count", cells[k], self._dots_group)])


def _chosen(header: Header, sheet: Sheet, stated: Stated) -> list[tuple[int, Stated]]:
    """The columns of a wide table that the options choose. If they fit none, all, to be refused."""
    options = sheet.options
    every = [(k, stated.updated(own)) for k, own in header.wide]
    chosen = [
        (k, merged)
        for (k, merged), (_, own) in zip(every, header.wide, strict=True)
        if (own.holds is None or options.admit(own.holds))
        and (options.d is None or own.d in (None, options.d))
        and (options.n is None or own.n in (None, options.n))
    ]
    if 0 < len(chosen) < len(every):
        logging.getLogger("polyperim").warning(
            "the options choose %d of the %d columns of counts", len(chosen), len(every)
        )
    return chosen or every
