"""Whole numbers as people, spreadsheets and numpy write them."""

import re
from fractions import Fraction

from flint import fmpz

from polyperim._errors import InputError
from polyperim._read.source import shown
from polyperim._read.tables.limits import MAX_DIGITS

THIN = "\u2009\u202f\u00a0\u2007"  # spaces that group digits, and never separate columns
SHORT = 600  # digits; Python's `int` may refuse more, and is quadratic

_LOOKS_NUMERIC = re.compile(
    rf"['=\"]*+[+-]?[0-9][0-9.,'\u2019_ {THIN}]*+(?:[eE][+-]?[0-9]++|/[0-9]++|(?:x[0-9]++)++)?\"?"
)
_GROUPED = re.compile(rf"[1-9][0-9]{{0,2}}([,.'\u2019_ {THIN}])[0-9]{{3}}(?:\1[0-9]{{3}})*+")
_SCIENTIFIC = re.compile(r"([0-9]++)(?:[.,]([0-9]*+))?[eE]([+-]?[0-9]{1,9})")
_ZERO_FRACTION = re.compile(r"(.*[0-9])[.,](?:0{0,2}|0{4,})")  # 12.0, or 1,234.00


def looks_numeric(cell: str) -> bool:
    return _LOOKS_NUMERIC.fullmatch(cell) is not None


def groups_with_dots(cell: str) -> bool:
    """1.234.567 can be nothing else, and settles what 1.234 means in the same file."""
    return cell.count(".") > 1 and _GROUPED.fullmatch(cell) is not None


def whole(cell: str, dots_group: bool = False, spaces_group: bool = True) -> int:
    """The number in a cell, or an InputError if it is none, is ambiguous or may be rounded."""
    if len(cell) < SHORT and cell.isdigit() and cell.isascii():
        return int(cell)
    text = cell.lstrip("'=").strip('"')  # how spreadsheets mark a number as text
    sign, text = (-1, text[1:]) if text.startswith("-") else (1, text.removeprefix("+"))
    if len(text) > MAX_DIGITS:
        raise InputError(f"a number is longer than the limit of {MAX_DIGITS:,} digits")
    if not (text.isascii() and text.isdigit()):
        text = _digits(text, dots_group, spaces_group)
    return sign * (int(text) if len(text) < SHORT else int(fmpz(text)))


def _digits(text: str, dots_group: bool, spaces_group: bool) -> str:
    if match := _SCIENTIFIC.fullmatch(text):
        digits, length = match[1] + (match[2] or ""), len(match[1]) + int(match[3])
        if length > len(digits):
            raise _rounded(text)
        if length < 1 or digits[length:].strip("0"):
            raise InputError(f"{shown(text)} is not a whole number")
        return _of_float(digits[:length], text)
    if match := _ZERO_FRACTION.fullmatch(text):
        return _of_float(_ungrouped(match[1], dots_group, spaces_group), text)
    return _ungrouped(text, dots_group, spaces_group)


def _ungrouped(text: str, dots_group: bool, spaces_group: bool) -> str:
    if text.isascii() and text.isdigit():
        return text
    if (match := _GROUPED.fullmatch(text)) and (spaces_group or match[1] != " "):
        if match[1] == "." and not (dots_group or groups_with_dots(text)):
            raise InputError(f"{shown(text)} is ambiguous: write it without the point")
        return text.replace(match[1], "")
    raise InputError(f"{shown(text)} is not a whole number")


def _of_float(digits: str, text: str) -> str:
    """A double holds every whole number below 2^53, which has 16 digits."""
    if len(digits) > 16 or int(digits) >= 2**53:
        raise _rounded(text)
    return digits


def _rounded(text: str) -> InputError:
    return InputError(
        f"{shown(text)} has been rounded, as by a spreadsheet: save the counts as text"
    )


def rational(cell: str, dots_group: bool = False) -> Fraction:
    above, slash, below = cell.partition("/")
    if (denominator := whole(below) if slash else 1) == 0:
        raise InputError(f"{shown(cell)} divides by zero")
    return Fraction(whole(above, dots_group), denominator)
