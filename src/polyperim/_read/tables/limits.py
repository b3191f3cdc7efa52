"""The limits of a table. With them, reading and checking one takes under 1 GB."""

import re

from polyperim._errors import InputError

MAX_SIZE = 10_000
MAX_DIGITS = 100_000
MAX_LINES = 2_000_000
MAX_ITEMS = 4_000_000  # of JSON or of a formula, which are held whole
MAX_ENTRIES = 750_000

_PLAIN_ROWS = re.compile(r"[0-9 \t,;|\n]*+")


def check_lines(text: str) -> None:
    if text.count("\n") > MAX_LINES:
        raise InputError(f"it has more than the limit of {MAX_LINES:,} lines")


def check_entries(count: int) -> None:
    if count > MAX_ENTRIES:
        raise InputError(f"it has more than the limit of {MAX_ENTRIES:,} entries")


def check_totals(text: str, start: int) -> None:
    """Each different row of totals is an entry, so these can be counted before they are read."""
    rows = _PLAIN_ROWS.match(text, start)
    if rows and text.count("\n", start, rows.end()) > MAX_ENTRIES:
        check_entries(len(set(rows[0].split("\n")) - {""}))


def check_items(text: str, marks: str) -> None:
    """Each of the `marks` starts an item."""
    if len(text) > MAX_ITEMS and sum(map(text.count, marks)) > MAX_ITEMS:
        raise InputError(f"it has more than the limit of {MAX_ITEMS:,} numbers and brackets")
