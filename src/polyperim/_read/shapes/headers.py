"""Which columns are coordinates, and which are labels of shapes or numbers of rows."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import groupby, pairwise

from polyperim._errors import InputError
from polyperim._read.shapes.columns import Table, delimiter_of, fields_of
from polyperim._read.shapes.reading import Layout, Reading
from polyperim._read.shapes.rows import SAMPLE, Rows
from polyperim._read.shapes.words import is_number, is_title, line_end, words_of
from polyperim._words import first_few

_AXES = (  # the first family that occurs is the one: beside x and y, `i` and `row` number the rows
    re.compile(r"(?:cell|pos|position|coord)?[xyzw](?:pos|coord|coordinate)?|layer"),
    re.compile(r"(?:[xvc]|dim|axis|coord)[0-9]+"),
    re.compile(r"[ijk]|rows?|cols?|columns?|[rc]|layer"),
)
_LABEL = re.compile(
    r"(?:shape|piece|name|label|poly(?:cube|omino)|animal|cluster|group|object|solution)"
    r"(?:id|no|nr|number|index|name)?"
)
_INDEX = re.compile(r"(?:cell|row|point)?(?:|i|id|index|idx|no|nr|num|number)|unnamed0")


@dataclass(frozen=True)
class Header:
    """The columns by their places."""

    line: str
    names: list[str]
    axes: list[int]
    labels: list[int]
    indices: list[int]  # these number the rows, or else the shapes
    others: list[int]

    @property
    def has_only_axes(self) -> bool:
        return len(self.axes) == len(self.names)

    @property
    def is_all_known(self) -> bool:
        return not self.others


def header_of(line: str, first_row: str) -> Header | None:
    """The line as the header of that row, or None if it is only a title."""
    names = fields_of(line, delimiter_of(line))
    width = len(fields_of(first_row, delimiter_of(first_row)))
    if len(names) == width - 1:  # R leaves out the name of the first column
        names = ["?", *names]
    if len(names) != width:
        return None
    keys = [re.sub(r"\(.*\)|\[.*\]|[\s_.:#-]", "", name.lower()) for name in names]

    def matching(pattern: re.Pattern[str], places: Sequence[int]) -> list[int]:
        return [k for k in places if pattern.fullmatch(keys[k])]

    every = range(width)
    axes = next((found for family in _AXES if len(found := matching(family, every)) > 1), [])
    axes = axes or [k for k in every if keys[k] == "x"]
    rest = [k for k in every if k not in axes]
    labels, indices = matching(_LABEL, rest), matching(_INDEX, rest)
    others = [k for k in rest if k not in labels + indices]
    if len(axes) < 2 and others:  # the axes have names of their own, as in `shape,a,b`
        is_table = delimiter_of(line) or all(len(keys[k]) == 1 for k in others)
        if not (labels or indices) or not is_table or len(axes + others) < 2:
            return None
        axes, others = sorted(axes + others), []
    return Header(line, names, axes, labels, indices, others) if axes else None


def is_row_under(title: str, line: str) -> bool:
    """Whether a line with more words than numbers is still a row, since a header says so."""
    header = header_of(title, line) if title else None
    if header is None or header.has_only_axes:
        return False
    fields = fields_of(line, delimiter_of(line))
    return all(is_number(fields[k]) for k in header.axes)


def readings(header: Header, text: str, start: int, max_shapes: int | None) -> list[Reading]:
    """The readings of the rows from `start` on, under a header that has more than axes."""
    table = Table(text, start, len(header.names), max_shapes, header.line)
    sample = table.sample(SAMPLE)
    others = [k for k in header.others if any(row[k] for row in sample)]
    numeric = [k for k in others if is_number(sample[0][k])]
    every = sorted(header.axes + numeric)
    unused = "column " + first_few([k + 1 for k in others], 3)
    left_out = f"{unused} is left out" if others else ""

    if header.labels:
        pieces = partial(table.pieces, header.axes, header.labels)
        return [Reading(Layout.LABELLED, pieces, left_out if numeric else "")]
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


def by_text_labels(text: str, start: int, max_shapes: int | None) -> list[Reading]:
    """The reading of rows with no header, if each begins with a name; otherwise none."""
    first_row = text[start : line_end(text, start)]
    words = words_of(first_row)
    if len(words) < 3 or is_number(words[0]) or not all(map(is_number, words[1:])):
        return []
    table = Table(text, start, len(fields_of(first_row, delimiter_of(first_row))), max_shapes)
    try:
        labels = [row[0] for row in table.sample(SAMPLE)]
    except InputError:
        return []
    if len(labels) < 2 or not all(is_title(label) for label in labels):
        return []
    return [Reading(Layout.LABELLED, table.by_first_column)]


def by_number_labels(rows: Rows, max_shapes: int | None) -> list[Reading]:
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
    table = Table(rows.text, 0, width, max_shapes, above=rows.source.count("\n", 0, rows.start))
    doubt = "no header says that the first column is not a coordinate"
    return [Reading(Layout.LABELLED, table.by_first_column, doubt, is_likely)]
