"""A table in any of the formats that we read."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from polyperim._errors import InputError, whole_number
from polyperim._kinds.table import Entry
from polyperim._model.entry import Coefficient
from polyperim._read import JSON_VERSION, columns, numbers
from polyperim._read.rows import LAYOUTS, Context, Row, gather
from polyperim._read.source import Source, decode, load_json, name_of, read_bytes, shown
from polyperim._store import sealed
from polyperim._store.record import Record


def _json_rows(document: Any, context: Context) -> Iterator[Row]:
    if isinstance(document, dict):
        if numbers.whole(str(document.get("version", 1))) > JSON_VERSION:
            raise InputError("it is from a later release: upgrade polyperim to read it")
        context = replace(
            context, moment=numbers.whole(str(document.get("moment", context.moment)))
        )
        if document.get("quantity") in ("threshold", "growth"):
            context = replace(context, holds=document["quantity"])
        document = document.get("rows")
    if not isinstance(document, list):
        raise InputError('a JSON table is a list of rows, or an object with "rows"')
    for number, row in enumerate(document, 1):
        try:
            if not isinstance(row, dict):
                raise InputError("a row must be an object with fields such as n, d, t and count")
            named = [(columns.column_named(key), str(cell).strip()) for key, cell in row.items()]
            header = [name for name, _ in named]
            columns.check_header(header)
            yield columns.row_from(f"row {number}", header, [cell for _, cell in named], context)
        except InputError as error:
            raise InputError(f"row {number}: {error}") from None


def parse_table(data: bytes, context: Context, oeis: bool = False) -> list[Entry | Coefficient]:
    text = decode(data)
    if not re.match(r"\s*(\{|\[\s*[\[{\]])", text):
        return gather(columns.rows_of(text, context, oeis))
    document = load_json(text)
    if isinstance(document, dict) and document.get("format") == "polyperim-result":
        record = sealed.unseal(text, "result", Record.from_json, "it")
        return [entry for table in record.tables.values() for entry in table.entries()]
    if (
        isinstance(document, dict)
        and document.get("format", "polyperim-table") != "polyperim-table"
    ):
        raise InputError(
            f"it is a {shown(str(document['format']))}, not a table; for shards, use `merge`"
        )
    return gather(_json_rows(document, context))


def read_entries(source: Source, context: Context) -> list[Entry | Coefficient]:
    if context.holds is not None and context.holds not in LAYOUTS:
        raise InputError(f"a file cannot hold {context.holds!r}: choose from {', '.join(LAYOUTS)}")
    for name, value in (("size", context.n), ("dimension", context.d), ("diagonal", context.k)):
        if value is not None:
            whole_number(f"the {name}", value)
    b_file = re.fullmatch(r"b[0-9]{6}", Path(source).stem) is not None
    try:
        return parse_table(read_bytes(source), context, b_file)
    except InputError as error:
        raise InputError(f"{name_of(source)}: {error}") from None
