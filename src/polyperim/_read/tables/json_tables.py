"""Tables in JSON: our own, rows as objects or one a line, and entries of the OEIS."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from polyperim._errors import InputError
from polyperim._read import JSON_VERSION
from polyperim._read.source import load_json, shown
from polyperim._read.tables import lists, numbers
from polyperim._read.tables.columns import Block
from polyperim._read.tables.context import Stated
from polyperim._read.tables.errors import located
from polyperim._read.tables.headers import check_header, column_named, header_from
from polyperim._read.tables.holds import HOLDS, SIZE_COLUMNS, holds_of_kind
from polyperim._read.tables.limits import check_items
from polyperim._read.tables.sheet import Sheet
from polyperim._store import sealed
from polyperim._store.record import Record

_COMMENTS = re.compile(r"(?:\s*+(?:#|//).*+)*+")  # JSON has none, but files may start with some
_START = re.compile(_COMMENTS.pattern + r'\s*+(?:\[\s*+)?(?:\{\s*+["}]|\[\s*+"[A-Za-z])')
_ONE_A_LINE = re.compile(r"\s*+\{.*\}[ \t]*+\n\s*+\{")


def is_json(text: str) -> bool:
    """Lists of bare numbers are left to the reader of formulas."""
    return _START.match(text) is not None


def read_json(text: str, sheet: Sheet) -> None:
    text = _COMMENTS.sub(lambda above: "\n" * above[0].count("\n"), text, count=1)
    if _ONE_A_LINE.match(text):
        _read_rows(_lines(text), sheet, Stated())
        return
    check_items(text, ",[{")
    document = load_json(text)
    sheet.places.unit = "row"
    if isinstance(document, dict):
        if document.get("format") == "polyperim-result":
            _read_result(sealed.unseal(text, "result", Record.from_json, "it"), sheet)
        elif "format" in document and document["format"] != "polyperim-table":
            what = shown(str(document["format"]))
            raise InputError(f"it is a {what}, not a table; for shards, use `merge`")
        elif "rows" in document or "results" in document:
            _read_list(document.get("rows", document.get("results")), sheet, _stated(document))
        elif document and all(key.isdigit() for key in document):
            pairs = [[numbers.whole(str(x)) for x in pair] for pair in document.items()]
            lists.add_rows(sheet, 1, Stated(), pairs)
        elif document and all(isinstance(column, list) for column in document.values()):
            if len({len(column) for column in document.values()}) > 1:
                raise InputError("its columns differ in length")
            _read_list([list(document), *zip(*document.values(), strict=True)], sheet, Stated())
        else:
            _read_list([document], sheet, Stated())
    else:
        _read_list(document, sheet, Stated())


def _lines(text: str) -> Iterator[tuple[int, Any]]:
    for number, line in enumerate(re.finditer(r".*\n?", text), 1):
        if line[0].strip():
            check_items(line[0], ",[{")
            try:
                yield number, load_json(line[0].rstrip())
            except InputError as error:
                raise InputError(f"line {number}: {str(error).removeprefix('line 1: ')}") from None


def _stated(document: dict[str, Any]) -> Stated:
    """What the fields beside the rows say."""
    if numbers.whole(str(document.get("version", 1))) > JSON_VERSION:
        raise InputError("it is from a later release: upgrade polyperim to read it")
    found: dict[str, Any] = {}
    for field, value in document.items():
        name = field if field == "moment" else column_named(field)
        if name in ("d", "k", "moment", *SIZE_COLUMNS) and isinstance(value, str):
            found["n" if name in SIZE_COLUMNS else name] = numbers.whole(value)
    name = str(document.get("quantity", document.get("kind")))
    return Stated(HOLDS.get("diagonal-totals" if name == "closed-form" else name), **found)


def _read_result(record: Record, sheet: Sheet) -> None:
    kind = record.job.kind
    rows = (
        (*kind.row(entry.size, entry.dim, key), count)
        for table in record.tables.values()
        for entry in table.entries()
        for key, count in entry.counts.items()
    )
    sheet.add_all(kind.columns(True), Stated(holds_of_kind(kind, True)), 1, rows)


def _read_list(rows: Any, sheet: Sheet, stated: Stated) -> None:
    match rows:
        case [{"data": str(terms), "offset": str(offset)}]:
            first = numbers.whole(offset.partition(",")[0])
            lists.add_terms(sheet, 1, stated, lists.terms_in(terms), first)
        case [list(names), *rest] if all(isinstance(row, list | tuple) for row in rest):
            if any(len(row) != len(names) for row in rest):
                raise InputError("its rows differ in length")
            objects = (dict(zip(map(str, names), row, strict=True)) for row in rest)
            _read_rows(enumerate(objects, 1), sheet, stated)
        case list():
            _read_rows(enumerate(rows, 1), sheet, stated)
        case _:
            raise InputError('a JSON table is a list of rows, or an object with "rows"')


def _read_rows(rows: Iterable[tuple[int, Any]], sheet: Sheet, stated: Stated) -> None:
    blocks: dict[tuple[str, ...], Block] = {}
    for number, row in rows:
        try:
            if not isinstance(row, dict):
                raise InputError("a row must be an object with fields such as n, d, t and count")
            if (fields := tuple(row)) not in blocks:
                if (header := header_from(fields)) is None:
                    raise InputError("it has no column `count`")
                check_header(header)
                blocks[fields] = Block(sheet, header, stated)
            blocks[fields].read("the row", [str(cell).strip() for cell in row.values()], number)
        except InputError as error:
            raise located(error, f"{sheet.places.unit} {number}") from None
