"""A text that is known to be drawings, cut into them at blank lines and titles."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from string import ascii_letters
from typing import NamedTuple

from polyperim._errors import InputError
from polyperim._read.shapes.marks import BLANKS, COMMENT
from polyperim._read.shapes.words import LONGEST_TITLE, line_number, name_in
from polyperim._read.source import shown

_RULE = re.compile(r"\s*+[-=_~]{3,}+\s*+")
_WORDS = re.compile(r"[0-9]|([^\W_])(?!\1)[^\W_]|:\s*$")  # what no row of marks has


class Drawn(NamedTuple):
    name: str
    picture: str  # rows of `#`, `.`, `|` and spaces, each with its line end


@dataclass(frozen=True)
class Sheet:
    text: str  # it ends with a blank line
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
            matched, found = token.lastgroup, token[0]
            if matched == "rows":
                parts.append(self._picture(found, token.start()))
                continue
            is_comment = matched == "line" and COMMENT.match(found)
            if is_comment and not comments_part:
                continue
            is_title = matched == "line" and not is_comment and not _RULE.fullmatch(found)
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
