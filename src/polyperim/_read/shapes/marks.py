"""Whether a text is a drawing, and which characters it is drawn with."""

import re
from collections.abc import Iterator
from itertools import islice

from polyperim._read.shapes.words import LONGEST_TITLE, is_title

SYMBOLS = "#*@+[\u2588\u2593\u2587\u25a0\u25fc\u25cf\u2b1b\U0001f7e5\U0001f7e6\U0001f7e9"
BLANKS = "._-\u00b7\u25a1\u25fb\u25cb\u2591\u2b1c"  # for no cell; so is a space

COMMENT = re.compile(r"\s*+(?:#+ +\w|//|%)")
_LINE = re.compile(r"\S.*")
_NOT_MARKS = str.maketrans("", "", BLANKS + " \t\xa0|]")
_NUMBERS_IN_BRACKETS = re.compile(r"[\[({]\s*+[-+]?[0-9.]++\s*+[-,;0-9]")
_SAMPLE = 1000  # lines


def _head(text: str) -> Iterator[str]:
    """The first lines that are neither blank nor comments, cut short."""
    spans = (match.span() for match in _LINE.finditer(text))
    lines = (text[start : min(end, start + 100 * LONGEST_TITLE)] for start, end in spans)
    return islice((line for line in lines if not COMMENT.match(line)), _SAMPLE)


def _mark_in(line: str) -> str:
    """The one character that the line draws with, or ""."""
    marks = set(line[:LONGEST_TITLE].translate(_NOT_MARKS))
    mark = marks.pop() if len(marks) == 1 else ""
    return mark if mark and (mark in SYMBOLS or (mark.isascii() and mark.isalpha())) else ""


def _is_numbers(line: str) -> bool:
    line = line[:LONGEST_TITLE]
    if line.startswith("#") or not re.search("[0-9]", line):
        return False
    return not is_title(line) or _NUMBERS_IN_BRACKETS.search(line) is not None


def has_numbers(text: str) -> bool:
    """Whether a line may be a row of numbers."""
    return any(map(_is_numbers, _head(text)))


def marks_of(text: str) -> str:
    """The characters that stand for a cell, or "" if the text is no drawing.

    It is one symbol, or else each shape has a letter. A line of numbers must head a drawing, as
    its number or its size: otherwise the marks are only decoration.
    """
    found = set()
    numbers = 0
    for line in _head(text):
        if mark := _mark_in(line):
            found.add(mark)
            numbers = 0
        elif _is_numbers(line):
            numbers += 1
            if numbers > 2 or _NUMBERS_IN_BRACKETS.search(line):
                return ""
    if numbers:
        return ""
    symbol = next((symbol for symbol in SYMBOLS if symbol in found), "")
    return symbol or "".join(sorted(found))
