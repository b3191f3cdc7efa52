"""What a header says: which columns are axes, labels of shapes, or numbers of rows."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from polyperim._read.shapes.columns import delimiter_of, fields_of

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
    delimiter: str  # in the rows
    names: list[str]
    axes: list[int]
    labels: list[int]
    indices: list[int]  # these number the rows, or else the shapes
    others: list[int]

    @property
    def has_only_axes(self) -> bool:
        return len(self.axes) == len(self.names)


def header_of(line: str, first_row: str) -> Header | None:
    """The line as the header of that row, or None if it is only a title."""
    own = delimiter_of(line)
    names = fields_of(line, own)
    delimiter = own if own and own in first_row else delimiter_of(first_row)
    width = len(fields_of(first_row, delimiter))
    if len(names) == width - 1:  # R leaves out the name of the first column
        names = ["?", *names]
    if len(names) < width or (len(names) > width and not (own and own == delimiter)):
        return None
    keys = [re.sub(r"\(.*\)|\[.*\]|[\s_.:#-]", "", name.lower()) for name in names]

    def matching(pattern: re.Pattern[str], places: Sequence[int]) -> list[int]:
        return [k for k in places if pattern.fullmatch(keys[k])]

    every = range(len(names))
    axes = next((found for family in _AXES if len(found := matching(family, every)) > 1), [])
    axes = axes or [k for k in every if keys[k] == "x"]
    rest = [k for k in every if k not in axes]
    labels, indices = matching(_LABEL, rest), matching(_INDEX, rest)
    others = [k for k in rest if k not in labels + indices]
    if len(axes) < 2 and others:  # the axes have names of their own, as in `shape,a,b`
        is_table = own or all(len(keys[k]) == 1 for k in others)
        if not (labels or indices) or not is_table or len(axes + others) < 2:
            return None
        axes, others = sorted(axes + others), []
    return Header(line, delimiter, names, axes, labels, indices, others) if axes else None


def is_header_over(title: str, line: str) -> bool:
    """Whether the title makes a row of the line, however many words that has."""
    header = header_of(title, line)
    return header is not None and len(header.axes) > 1 and not line.rstrip().endswith(":")
