"""Splitting lines into cells, by the separator that suits the file best."""

import csv
import re
from contextlib import suppress
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from polyperim._errors import InputError
from polyperim._read.tables import numbers
from polyperim._read.tables.numbers import THIN, looks_numeric

_SEPARATORS = ("\t", ";", ",", "|", "&", "->", "=>", "=", ":", " ")  # in order of preference
_COMMENT = re.compile(
    r"[\s\"]*+(?:#|%|//|\(\*|/\*)++"
    r"|\s++(?=\([a-z]{3}.*\)$)"  # the note below one of our formulas, such as "(proved)"
    r"|(?=if \(max\(default\(parisize\))"  # our line that enlarges the stack of PARI/GP
)
_NOTHING = re.compile(rf"[-\s,;|:=+\"{THIN}]*+")  # an empty row, or a rule
_WORD = re.compile(r'"([^"]*)"|([^ \t]+)')
_LINE = re.compile(r".+")
_LINES_SAMPLED = 200


class Line(NamedTuple):
    text: str
    cells: list[str]
    is_comment: bool


def _split(text: str, separator: str) -> list[str]:
    if separator == " ":
        cells = [quoted or bare for quoted, bare in _WORD.findall(text)]
    elif '"' in text and len(separator) == 1:
        try:
            cells = next(csv.reader([text], delimiter=separator, skipinitialspace=True))
        except csv.Error:
            cells = [text]
    elif separator == "|":  # Markdown, perhaps with bold or code
        cells = [cell.strip(" *`") for cell in text.split("|")]
    elif separator == "&":  # a row of a LaTeX table
        cells = text.partition("\\\\")[0].replace("$", "").replace("\\,", THIN[0]).split("&")
    else:
        cells = text.split(separator)
    return [cell.strip(" \t" + THIN) for cell in cells]


def is_comment(text: str) -> bool:
    return _COMMENT.match(text) is not None


def _content(text: str) -> tuple[str, bool]:
    """The line without the mark of a comment or a comment at its end; and whether it is one."""
    if mark := _COMMENT.match(text):
        return text[mark.end() :].strip(), True
    return text if '"' in text else text.partition(" #")[0], False


def _is_number(cell: str) -> bool:
    with suppress(InputError):
        numbers.whole(cell, dots_group=True)
        return True
    return False


def separator_of(text: str) -> str:
    """The one that gives most lines with two numbers. Where the digits are grouped, two may."""
    starts = (line[0][:1000] for line in islice(_LINE.finditer(text), 50 * _LINES_SAMPLED))
    data = (x for x, comment in map(_content, starts) if not comment and re.search("[0-9]", x))
    sample = list(islice(data, _LINES_SAMPLED))
    if sample and all(line.startswith("|") for line in sample):  # Markdown
        return "|"

    def merit(separator: str) -> tuple[int, int]:
        split = (list(filter(looks_numeric, _split(line, separator))) for line in sample)
        rows = [cells for cells in split if len(cells) >= 2]
        return len(rows), -sum(" " in row[0] and not _is_number(row[0]) for row in rows)

    present = [each for each in _SEPARATORS if any(each in line for line in sample)]
    best = max(present, key=merit, default="\t")
    return best if merit(best)[0] else "\t"


def dots_group(text: str) -> bool:
    """Whether some row has a number such as 1.234.567."""
    for match in islice(re.finditer(r"\.[0-9]{3}\.[0-9]{3}", text), _LINES_SAMPLED):
        before = text[max(0, match.start() - 1000) : match.end()].rpartition("\n")[2]
        line, comment = _content(before)
        if not comment and numbers.groups_with_dots(re.split(r"[\s,;|\"]", line)[-1]):
            return True
    return False


def line_from(text: str, separator: str) -> Line | None:
    """None if it is blank."""
    text, comment = _content(text)
    if _NOTHING.fullmatch(text):
        return None
    cells = _split(text, separator)
    if len(cells) == 1 and not looks_numeric(cells[0]):  # a header may be split otherwise
        cells = re.split(r"[\s,;|]+", cells[0])
    return Line(text.strip(), cells, comment)


@lru_cache(100)
def plain_row(separator: str, is_read: tuple[bool, ...], bare: bool) -> re.Pattern[str]:
    """Matches a whole line of plain numbers, and captures those in the columns that are read.

    Unless it is `bare`, which is quicker, a number may have quotes around it, or end in ".0".
    """
    blank = "[ \t]*+" if separator != "\t" else " *+"
    between = "[ \t]++" if separator == " " else f"{blank}{re.escape(separator)}{blank}"
    number = rf"([0-9]{{1,{numbers.SHORT}}}+)"
    other = "[0-9]++" if separator == " " else "[0-9]*+"
    if not bare:
        # A quote that opens a cell must close it, or the cell may go on past a separator.
        opening = r'(?:"(?=[0-9.]*+")|(?![0-9.]*+"))'
        number = rf'{opening}{number}(?:(?<![0-9]{{16}})\.0)?+"?+'
        other = f'{opening}{other}"?+'
    cells = between.join(number if read else other for read in is_read)
    edge = rf"\|?{blank}" if separator == "|" and all(is_read) else ""
    return re.compile(f"{blank}{edge}{cells}{blank}{edge}\n")
