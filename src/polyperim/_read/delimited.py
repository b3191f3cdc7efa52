"""Splitting lines into cells, by the separator that suits the file best."""

import csv
import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from polyperim._errors import InputError
from polyperim._read.numbers import MAX_DIGITS, THIN, looks_numeric

_SEPARATORS = ("\t", ";", ",", "|", " ")  # in order of preference
_COMMENT = re.compile(r"[\s\"]*(?:#|%|//)+")
_WORD = re.compile(r'"([^"]*)"|([^ \t]+)')
_LINES_SAMPLED = 200


class Line(NamedTuple):
    number: int
    text: str
    cells: list[str]
    is_comment: bool


def _split(text: str, separator: str) -> list[str]:
    if separator == " ":
        cells = [quoted or bare for quoted, bare in _WORD.findall(text)]
    elif '"' in text:
        try:
            cells = next(csv.reader([text], delimiter=separator, skipinitialspace=True))
        except csv.Error:
            cells = [text]
    else:
        cells = text.split(separator)
    return [cell.strip(" \t" + THIN) for cell in cells]


def _contents(text: str) -> Iterator[tuple[int, str, bool]]:
    for number, line in enumerate(text.split("\n"), 1):
        if len(line) > 2 * MAX_DIGITS:
            raise InputError(f"line {number} is too long: the limit is {MAX_DIGITS:,} digits")
        if mark := _COMMENT.match(line):
            yield number, line[mark.end() :].strip(), True
        elif line.strip(' \t,;|"' + THIN):
            yield number, line if '"' in line else line.partition(" #")[0], False


def lines_of(text: str) -> Iterator[Line]:
    """The lines that are not blank."""
    data = (
        line for _, line, comment in _contents(text) if not comment and re.search("[0-9]", line)
    )
    sample = list(islice(data, _LINES_SAMPLED))

    def merit(separator: str) -> int:
        return sum(sum(map(looks_numeric, _split(line, separator))) >= 2 for line in sample)

    separator = max(_SEPARATORS, key=merit)
    for number, line, comment in _contents(text):
        cells = _split(line, separator)
        if len(cells) == 1 and not looks_numeric(cells[0]):  # a header may be split otherwise
            cells = re.split(r"[\s,;|]+", cells[0])
        yield Line(number, line.strip(), cells, comment)
