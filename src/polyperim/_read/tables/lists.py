"""Lists of numbers: the terms of a sequence, as in the OEIS, and rows in brackets."""

import re
from collections.abc import Iterator, Sequence
from itertools import count

from polyperim._errors import InputError
from polyperim._kinds.kind import Size
from polyperim._read.tables import numbers
from polyperim._read.tables.context import Stated, implied_columns, sequence_holds
from polyperim._read.tables.headers import are_integers
from polyperim._read.tables.holds import SIZE_COLUMNS
from polyperim._read.tables.limits import MAX_DIGITS, check_items
from polyperim._read.tables.sheet import Sheet
from polyperim._read.tables.terms import Number

_TERM = r"-?[0-9]++"
_TERMS = re.compile(
    rf"[ \t]*+(?:A[0-9]{{6}} *+,)?(?P<terms>"
    rf"(?P<line>{_TERM}(?: *+,\s*+{_TERM})++|{_TERM}(?:[ \t]++{_TERM})++)"  # on a line, or wrapped
    rf"|{_TERM}(?:\s*\n[ \t]*+{_TERM}(?=[ \t]*+\n))*+"  # one on each line
    r")[ \t,.\u2026]*+(?:\(list; graph.*)?\n"
)
_ANOTHER_ROW = re.compile(r"^[ \t]*+-?[0-9]", re.M)
_WEB_OFFSET = re.compile(r"\s*+(?:\(list; graph.*)?\s*+OFFSET\s++(-?[0-9]{1,9}),")
_ENTRY_TERMS = re.compile(r"^%[STU] (A[0-9]{6}) (.*)", re.M)
_ENTRY_OFFSET = re.compile(r"^%O A[0-9]{6} (-?[0-9]{1,9})", re.M)


def terms_in(text: str) -> Iterator[int]:
    """The numbers of a list such as "1, 4, 28"."""
    check_items(text, ", \n")
    if ", " in text and re.search(r"[0-9],[0-9]{3}\b", text):
        raise InputError("commas both part the terms and group their digits: drop the latter")
    return (numbers.whole(term[0]) for term in re.finditer(r"[^,\s]+", text))


def read_oeis_entry(text: str, sheet: Sheet) -> bool:
    """Reads the file if it is an entry in the internal format of the OEIS."""
    if "%S A" not in text or not (lines := _ENTRY_TERMS.findall(text)):
        return False
    if len({name for name, _ in lines}) > 1:
        raise InputError("it has several entries of the OEIS: give each a file of its own")
    offset = _ENTRY_OFFSET.search(text)
    terms = terms_in(",".join(terms for _, terms in lines))
    add_terms(sheet, 1, Stated(), terms, int(offset[1]) if offset else None)
    return True


def read_data_line(text: str, position: int, line: int, sheet: Sheet, stated: Stated) -> bool:
    """Reads the rest of the file if that is one list of terms, and cannot be rows."""
    if not (match := _TERMS.match(text, position)):
        return False
    offset = _WEB_OFFSET.match(text, match.end())
    if not offset and _ANOTHER_ROW.search(text, match.end()):
        return False
    if match["line"] and not offset and _may_be_rows(match["line"], sheet, stated):
        return False
    add_terms(sheet, line, stated, terms_in(match["terms"]), int(offset[1]) if offset else None)
    return True


def _may_be_rows(text: str, sheet: Sheet, stated: Stated) -> bool:
    first = re.findall(_TERM, text[: 10 * MAX_DIGITS].partition("\n")[0])
    if not (stated.holds or sheet.options.named or sheet.options.flags):
        return len(first) <= 4
    holds = sequence_holds(stated, sheet.options)
    if holds.signature == {"count"} and first[0] == "1" != first[-1] and text.count(", ") == 2:
        return False  # a row for n = 1 would end in 1
    return len(first) <= max(map(len, holds.layouts))


def add_terms(
    sheet: Sheet, line: int, stated: Stated, terms: Iterator[Number], offset: int | None = None
) -> None:
    """A sequence from `offset` on; without one, from --size or from where ours start."""
    holds = sequence_holds(stated, sheet.options)
    columns, kind = holds.layouts[0], holds.kind
    if len(columns) != 2 or (offset is None and columns[0] not in (*SIZE_COLUMNS, "index", "r")):
        raise InputError(f"a plain list does not give {columns[0]}: write it beside each number")
    if kind and columns[0] in SIZE_COLUMNS and offset is None:
        offset = sheet.first_size()
        if holds.proper and holds.form == "rows" and (stated.d or sheet.options.d) is None:
            places = _proper_places(kind.size, kind.size.least if offset is None else offset)
            rows = ((*place, term) for place, term in zip(places, terms, strict=False))
            sheet.add_all(kind.columns(True), stated, line, rows)
            return
        offset = 1 if offset is None else offset
    elif offset is None:
        offset = holds.flat.offset if holds.flat else 0
    sheet.add_all(columns, stated, line, enumerate(terms, offset))


def _proper_places(size: Size, first: int) -> Iterator[tuple[int, int]]:
    """Each size and proper dimension that has animals, in the order of our lists."""
    for n in count(first):
        yield from ((n, i) for i in range(1, size.most_axes(n) + 1) or [0])


def add_rows(sheet: Sheet, line: int, stated: Stated, rows: Sequence[Sequence[object]]) -> None:
    """Rows in brackets, such as {{1,1},{2,3}}."""
    if not all(len(row) == len(rows[0]) for row in rows):
        raise InputError("the rows in brackets differ in length")
    columns = implied_columns(len(rows[0]), stated, sheet.options)
    whole = slice(-1) if columns[-1] == "coefficient" else slice(None)
    types = {type(x) for row in rows for x in row[whole]}
    if types != {int} or any(isinstance(row[-1], list | dict) for row in rows):
        raise InputError("the rows in brackets must hold whole numbers")
    if not are_integers(columns):
        raise InputError(f"rows in brackets cannot hold `{' '.join(columns)}`")
    sheet.add_all(columns, stated, line, rows)
