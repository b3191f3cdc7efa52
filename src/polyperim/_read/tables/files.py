"""Tables in any of the forms that we read."""

import logging
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from polyperim._errors import InputError
from polyperim._kinds.table import Entry
from polyperim._model.entry import Coefficient
from polyperim._read.source import Source, decode, name_of, read_bytes
from polyperim._read.tables.context import Options
from polyperim._read.tables.errors import ContradictionError, UnsaidError, located
from polyperim._read.tables.json_tables import is_json, read_json
from polyperim._read.tables.limits import check_lines
from polyperim._read.tables.lists import read_oeis_entry
from polyperim._read.tables.sheet import Sheet
from polyperim._read.tables.text import TextReader

Items = list[Entry | Coefficient]
Sequences = Mapping[str, Options]  # what each A-number of the OEIS holds

_B_FILE = re.compile(r"b([0-9]{6})(?:\.txt)?")
_A_NUMBER = re.compile(r'^[#\s]*+(?:%[A-Z] |OEIS )?A([0-9]{6})\b|"number": *+([0-9]{1,6})\b', re.M)

_log = logging.getLogger("polyperim")


def _undressed(text: str) -> str:
    """Without the colours of a terminal's log, or the fences of Markdown."""
    if "\x1b" in text:
        text = re.sub(r"\x1b\[[0-9;]*+[mK]", "", text)
    return re.sub(r"(?m)^```\w*+$", "", text) if "`" in text else text


def parse_table(text: str, options: Options, oeis: bool = False) -> Items:
    """With `oeis`, two bare columns are never taken for `t count`."""
    check_lines(text)
    text, sheet = _undressed(text), Sheet(options)
    if is_json(text):
        read_json(text, sheet)
    elif not read_oeis_entry(text, sheet):
        TextReader(text, sheet, oeis).read()
    return sheet.contents()


def read_files(
    sources: Sequence[Source], options: Options, sequences: Sequences, strict: bool
) -> list[tuple[str, Items]]:
    """The name and contents of each, or an InputError that names the file, the line and the cause.

    A file that denies an option is read without it, after a warning: it may be meant for another.
    With `strict`, an option that all files deny is an error.
    """
    options.check()
    tables = []
    denials: Counter[str] = Counter()
    for source in sources:
        name, own, items = name_of(source), options, None
        try:
            text = decode(read_bytes(source))
            while items is None:
                try:
                    items = _parse_file(source, text, own, sequences)
                except ContradictionError as error:
                    denials[error.option] += 1
                    fewer = own.without(error.option)
                    if fewer == own or (strict and denials[error.option] == len(sources)):
                        raise
                    _log.warning("%s: %s; it is read without that option", name, error)
                    own = fewer
        except InputError as error:
            raise located(error, name) from None
        tables.append((name, items))
    return tables


def _parse_file(source: Source, text: str, options: Options, sequences: Sequences) -> Items:
    """Where nothing else says what a sequence counts, its A-number may."""
    b_file = _B_FILE.fullmatch(Path(source).stem)
    try:
        return parse_table(text, options, b_file is not None)
    except UnsaidError:
        match = b_file or _A_NUMBER.search(text[:1000])
        number = f"A{int(match[1] or match[2]):06}" if match else ""
        if number not in sequences:
            raise
    known = sequences[number]
    if options.d is not None and known.d not in (None, options.d):
        problem = f"{number} is for d = {known.d}, which contradicts --dim {options.d}"
        raise ContradictionError(problem, "d")
    if options.k is not None and known.k not in (None, options.k):
        problem = f"{number} is for k = {known.k}, which contradicts --diagonal {options.k}"
        raise ContradictionError(problem, "k")
    _log.info("%s: read as %s of the OEIS", name_of(source), number)
    both = replace(options, holds=known.holds, d=known.d or options.d, k=known.k or options.k)
    return parse_table(text, both, oeis=True)
