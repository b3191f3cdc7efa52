"""Whole numbers as people and spreadsheets write them."""

import re
from fractions import Fraction

from flint import fmpz

from polyperim._errors import InputError
from polyperim._read.source import shown

MAX_DIGITS = 100_000

THIN = "\u2009\u202f\u00a0\u2007"  # spaces that group digits, and never separate columns

_LOOKS_NUMERIC = re.compile(
    rf"['=\"]*[+-]?[0-9][0-9.,'\u2019_ {THIN}]*(?:[eE][+-]?[0-9]+|/[0-9]+)?\"?"
)
_GROUPED = re.compile(rf"[1-9][0-9]{{0,2}}([,.'\u2019_ {THIN}])[0-9]{{3}}(?:\1[0-9]{{3}})*")


def looks_numeric(cell: str) -> bool:
    return _LOOKS_NUMERIC.fullmatch(cell) is not None


def groups_with_dots(cell: str) -> bool:
    """1.234.567 can be nothing else, and settles what 1.234 means in the same file."""
    return cell.count(".") > 1 and _GROUPED.fullmatch(cell) is not None


def whole(cell: str, dots_group: bool = False, spaces_group: bool = True) -> int:
    text = cell.lstrip("'=").strip('"')  # how spreadsheets mark a number as text
    sign, text = (-1, text[1:]) if text.startswith("-") else (1, text.removeprefix("+"))
    if len(text) > MAX_DIGITS:
        raise InputError(f"a number is longer than the limit of {MAX_DIGITS:,} digits")
    if not (text.isascii() and text.isdigit()):
        text = _digits(text, dots_group, spaces_group)
    return sign * (int(text) if len(text) < 600 else int(fmpz(text)))  # Python's own has a limit


def _digits(text: str, dots_group: bool, spaces_group: bool) -> str:
    rounded = f"{shown(text)} has been rounded, as by a spreadsheet: save the counts as text"
    if re.fullmatch(r"[0-9]+(?:[.,][0-9]*)?[eE][+-]?[0-9]+", text):
        raise InputError(rounded)
    if match := re.fullmatch(r"(.*[0-9])[.,](?:0{0,2}|0{4,})", text):  # 12.0, or 1,234.00
        text = match[1]
        if sum(map(str.isdigit, text)) > 15:
            raise InputError(rounded)
        if text.isascii() and text.isdigit():
            return text
    if (match := _GROUPED.fullmatch(text)) and (spaces_group or match[1] != " "):
        if match[1] == "." and not (dots_group or groups_with_dots(text)):
            raise InputError(f"{shown(text)} is ambiguous: write it without the point")
        return text.replace(match[1], "")
    raise InputError(f"{shown(text)} is not a whole number")


def rational(cell: str, dots_group: bool = False) -> Fraction:
    above, slash, below = cell.partition("/")
    if (denominator := whole(below) if slash else 1) == 0:
        raise InputError(f"{shown(cell)} divides by zero")
    return Fraction(whole(above, dots_group), denominator)
