"""The readings of rows in which some column is not a coordinate."""

import re
import unicodedata
from collections.abc import Iterable
from functools import partial
from itertools import groupby, pairwise

from polyperim._errors import InputError
from polyperim._read.shapes.columns import TOTALS, Table, delimiter_of, fields_of
from polyperim._read.shapes.headers import Header
from polyperim._read.shapes.reading import Layout, Reading
from polyperim._read.shapes.rows import SAMPLE, Rows
from polyperim._read.shapes.words import is_number, is_title, line_end, words_of
from polyperim._read.source import shown
from polyperim._words import first_few


def by_header(header: Header, text: str, start: int, max_shapes: int | None) -> list[Reading]:
    """The readings of the rows from `start` on, under a header that has more than axes."""
    table = Table(text, start, header.delimiter, len(header.names), max_shapes, header.line)
    sample = table.sample(SAMPLE)
    others = [k for k in header.others if any(row[k] for row in sample)]
    numeric = [k for k in others if is_number(sample[0][k])]
    every = sorted(header.axes + numeric)
    unused = "column " + first_few([k + 1 for k in others], 3)
    left_out = f"{unused} is left out" if others else ""

    if header.labels:
        pieces = partial(table.pieces, header.axes, header.labels)
        doubt = _doubt_about(row[header.labels[0]] for row in sample)
        return [Reading(Layout.LABELLED, pieces, left_out if numeric else doubt)]
    repeating = [
        k for k in header.indices if any(a[k] and a[k] == b[k] for a, b in pairwise(sample))
    ]
    found = []
    if repeating:
        found.append(Reading(Layout.LABELLED, partial(table.pieces, every, repeating)))
    doubt = left_out if len(numeric) < len(others) else ""
    found.append(Reading(Layout.CELLS, partial(table.pieces, every, []), doubt))
    found.append(Reading(Layout.LISTS, partial(table.blocks, every), doubt, table.is_parted()))
    if others:
        found.append(Reading(Layout.AXES, partial(table.pieces, header.axes, []), left_out))
    if others and not repeating:
        is_grouped = any(a[k] == b[k] for a, b in pairwise(sample) for k in others)
        pieces = partial(table.pieces, header.axes, others)
        found.append(Reading(Layout.LABELLED, pieces, f"{unused} may be no label", is_grouped))
    return found


def by_first_word(text: str, start: int, max_shapes: int | None) -> list[Reading]:
    """The reading of rows with no header, if each begins with a name; otherwise none."""
    first_row = text[start : line_end(text, start)]
    words = words_of(first_row)
    if len(words) < 3 or is_number(words[0]) or not all(map(is_number, words[1:])):
        return []
    delimiter = delimiter_of(first_row)
    table = Table(text, start, delimiter, len(fields_of(first_row, delimiter)), max_shapes)
    try:
        labels = [row[0] for row in table.sample(SAMPLE)]
    except InputError:
        return []
    if len(labels) < 2 or not all(is_title(label) for label in labels):
        return []
    return [Reading(Layout.LABELLED, table.by_first_column, _doubt_about(labels))]


def by_first_number(rows: Rows, max_shapes: int | None) -> list[Reading]:
    """The reading of rows with no header in which the first number is no coordinate.

    Any sorted list of cells looks a little like that. It is likely only if the column counts the
    rows, or counts shapes from 1 where the coordinates start from 0.
    """
    sample = rows.sample()
    width = len(sample[0])
    if width < 3 or len(sample) < 3 or any(len(row) != width for row in sample):
        return []
    runs = [(label, len(list(run))) for label, run in groupby(row[0] for row in sample)]
    labels = [label for label, _ in runs]
    counting = [str(k) for k in range(len(runs) + 1)]
    if len(runs) < 2 or labels not in (counting[:-1], counting[1:]):
        is_likely = False
    elif len(runs) == len(sample):
        is_likely = True
    else:
        from_zero = all("0" in column for column in list(zip(*sample, strict=True))[1:])
        is_likely = labels[0] == "1" and from_zero and all(size > 1 for _, size in runs[:-1])
        is_likely = is_likely and (runs[-1][1] > 1 or len(sample) == SAMPLE)
    if not is_likely and len(set(labels)) < len(labels):
        return []
    above = rows.source.count("\n", 0, rows.start)
    table = Table(rows.text, 0, "", width, max_shapes, above=above)
    doubt = "no header says that the first column is not a coordinate"
    return [Reading(Layout.LABELLED, table.by_first_column, doubt, is_likely)]


def _doubt_about(labels: Iterable[str]) -> str:
    """A slip in a label would make two shapes of one, and a row of sums would make a shape."""
    spelt: dict[str, str] = {}
    for label in labels:
        label = unicodedata.normalize("NFC", label)
        letters = re.sub("[^a-z0-9]", "", unicodedata.normalize("NFKC", label).lower()) or label
        if letters in TOTALS:
            return f"the row {shown(label)} may be no cell"
        if spelt.setdefault(letters, label) != label:
            return f"{shown(spelt[letters])} and {shown(label)} may be one label"
    return ""
