"""A text file, line by line. Titles may give the size and dimension of the rows below them."""

import re

from polyperim._errors import InputError
from polyperim._read.source import shown
from polyperim._read.tables import columns, delimited, lists, statements, titles
from polyperim._read.tables.columns import Block
from polyperim._read.tables.context import Stated
from polyperim._read.tables.delimited import Line
from polyperim._read.tables.errors import located
from polyperim._read.tables.headers import Header
from polyperim._read.tables.holds import signature
from polyperim._read.tables.limits import MAX_DIGITS, check_totals
from polyperim._read.tables.sheet import Sheet
from polyperim._read.tables.terms import Algebra

_ONLY_DIGITS = re.compile(r"[-0-9\s,;|.\"]*+")
_NUMBER = re.compile(r"[0-9]{1,13}")
_STARTS_TERMS = re.compile(r"\s*+(?:A[0-9]{6} *+,)?-?[0-9]")


class TextReader:
    def __init__(self, text: str, sheet: Sheet, oeis: bool) -> None:
        self._text = text if text.endswith("\n") else text + "\n"
        self._sheet, self._oeis = sheet, oeis
        self._separator, self._dots_group = delimited.separator_of(text), delimited.dots_group(text)
        self._algebra = Algebra(len(text))
        self._is_symbol = statements.is_one_symbol(text)
        self._position, self._number = 0, 1  # of the line to read
        self._stated = Stated()
        self._header: Header | None = None
        self._block: Block | None = None
        self._above: Line | None = None  # the last title
        self._labelled = ""  # the last line of labelled numbers, which may also be a title
        self._title_form = ""  # the last title among the rows, with 0 for each number
        self._started = False
        self._in_our_comments = False  # after our own first comment, the rest is prose

    def read(self) -> None:
        text = self._text
        while True:
            if self._block:
                self._position, self._number = self._block.read_plain(
                    text, self._position, self._number
                )
            if self._position >= len(text):
                return
            try:
                end = self._read_on(text[self._position : text.index("\n", self._position)])
            except InputError as error:
                raise located(error, f"line {self._number}") from None
            self._number += text.count("\n", self._position, end)
            self._position = end

    def _read_on(self, raw: str) -> int:
        """Reads what begins with this line, and returns where that ends."""
        text, sheet, number = self._text, self._sheet, self._number
        end = self._position + len(raw) + 1
        if not raw:
            return end
        has_words = self._is_symbol or not _ONLY_DIGITS.fullmatch(raw)
        if has_words and self._title_form and _NUMBER.sub("0", raw.strip()) == self._title_form:
            self._state(titles.titled(self._stated, raw))  # a long file repeats its titles
            return end
        self._title_form = "" if has_words else self._title_form
        if has_words and statements.read_equation(raw, number, sheet, self._stated):
            self._started = True
            return end
        if has_words and statements.read_fields(raw, number, sheet, self._stated):
            self._started, self._labelled = True, raw
            return end
        if self._labelled:
            self._state(titles.titled(self._stated, self._labelled))
            self._labelled = ""
        if self._may_start_terms(raw) and lists.read_data_line(
            text, self._position, number, sheet, self._stated
        ):
            return len(text)
        if has_words and not delimited.is_comment(raw) and not self._fits_header(raw):
            statement = statements.statement_at(text, self._position, raw, self._stated)
            if statement:
                statements.add_statement(statement, number, sheet, self._algebra)
                self._started = True
                return statement.end
        if len(raw) > 2 * MAX_DIGITS:
            raise InputError(f"it is too long: the limit is {MAX_DIGITS:,} digits")
        if line := delimited.line_from(raw, self._separator):
            self._read_line(line)
        return end

    def _may_start_terms(self, raw: str) -> bool:
        """A list of terms is all the data of its file."""
        is_first = not (self._started or self._header or self._is_symbol)
        return is_first and _STARTS_TERMS.match(raw) is not None

    def _fits_header(self, raw: str) -> bool:
        """Such a row may have anything in the columns that are not read, even a formula."""
        if self._header is None or None not in self._header.names or len(raw) > 2 * MAX_DIGITS:
            return False
        line = delimited.line_from(raw, self._separator)
        return line is not None and columns.is_row(line, self._header)

    def _read_line(self, line: Line) -> None:
        if line.is_comment and self._in_our_comments:
            return
        self._in_our_comments = line.text.startswith("polyperim:")
        if header := None if line.text[:1].isdigit() else columns.header_in(line):
            self._header, self._block = header, None
        elif columns.is_row(line, self._header):
            self._read_row(line)
        else:
            before = self._stated
            self._state(titles.titled(before, line.text))
            self._above = None if line.is_comment else line
            self._oeis |= re.search(r"\bA[0-9]{6}\b", line.text) is not None
            is_title = self._stated != before or titles.gives_place(line.text)
            if (self._started or self._header) and columns.is_stray(line, is_title):
                raise InputError(f"{shown(line.text)} is neither a row nor a comment")
            if self._header and is_title and not line.is_comment:
                self._title_form = _NUMBER.sub("0", line.text)

    def _read_row(self, line: Line) -> None:
        sheet, stated = self._sheet, self._stated
        if self._header is None:
            self._header = columns.implied_header(line, self._above, sheet, stated, self._oeis)
        if self._block is None:
            self._block = Block(sheet, self._header, stated, self._separator, self._dots_group)
            if signature(self._header.columns) == {"count"}:
                check_totals(self._text, self._position)
        self._started = True
        self._block.read(line.text, line.cells, self._number)

    def _state(self, stated: Stated) -> None:
        if stated != self._stated:
            self._stated, self._block = stated, None
