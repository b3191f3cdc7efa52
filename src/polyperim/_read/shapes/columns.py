"""Rows of fields, of which some are coordinates and some say which shape a cell belongs to."""

import csv
import re
from array import array
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice, pairwise
from operator import itemgetter
from unicodedata import normalize

from polyperim._errors import InputError
from polyperim._model.polycube import MAX_COORDINATES, Cell
from polyperim._read.shapes.reading import Piece, check_count, check_size
from polyperim._read.shapes.words import chunks_of, coordinate, line_number, lines_of
from polyperim._read.source import shown

TOTALS = ("total", "sum")  # what a row of sums is called

_QUOTED = re.compile(r'"[^"]*"')
_BLANK_LINE = re.compile(r'\n[ \t,;"|]*+\n[ \t,;"|]*+[^\s,;"|]')  # with a row below it


def delimiter_of(line: str) -> str:
    """The character between the fields, or "" for spaces."""
    unquoted = _QUOTED.sub("", line)
    return next((mark for mark in "\t;|," if mark in unquoted.strip()), "")


def _split(lines: Iterable[str], delimiter: str) -> Iterator[list[str]]:
    if not delimiter:
        return map(str.split, lines)
    if delimiter == "|":  # a table in Markdown
        lines = (line.strip().removeprefix("|") for line in lines)
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True)


def fields_of(line: str, delimiter: str) -> list[str]:
    """The fields of one line, without empty ones at the end."""
    try:
        fields = [field.strip().strip('"') for field in next(_split([line], delimiter))]
    except csv.Error:
        return []
    while fields and not fields[-1]:
        fields.pop()
    return fields


@dataclass(frozen=True)
class Table:
    text: str
    start: int
    delimiter: str
    width: int
    max_shapes: int | None
    header: str = ""  # skipped where it comes again
    above: int = 0  # the lines of the file above `text`

    def _rows(self) -> Iterator[tuple[int, list[str]]]:
        """Each row with the number of its line."""
        header = next(_split([self.header], self.delimiter))
        number = self.above + line_number(self.text, self.start) - 1
        width = self.width
        try:
            for fields in _split(lines_of(self.text, self.start), self.delimiter):
                number += 1
                if len(fields) != width or not fields[-1]:
                    if not "".join(fields).strip():
                        continue
                    if len(fields) < width or "".join(fields[width:]).strip():
                        raise InputError(f"line {number}: it should have {width} fields")
                if fields != header:
                    yield number, fields
        except csv.Error as error:
            raise InputError(f"line {number + 1}: {error}") from None

    def sample(self, count: int) -> list[list[str]]:
        return [
            [field.strip().strip('"') for field in row] for _, row in islice(self._rows(), count)
        ]

    def is_parted(self) -> bool:
        """Whether blank lines stand between some of the rows, but not between all."""
        numbers = [number for number, _ in islice(self._rows(), 100)]
        steps = {b - a for a, b in pairwise(numbers)}
        return 1 in steps and (len(steps) > 1 or bool(_BLANK_LINE.search(self.text, self.start)))

    def pieces(self, axes: Sequence[int], labels: Sequence[int]) -> list[Piece]:
        """One piece for each label, in the order in which these first appear."""
        self._check_limits(len(axes), labels)
        shapes: dict[str, array[int]] = {}
        label_in = itemgetter(*labels) if labels else lambda _: ""
        last, is_numbered = None, 0 not in (*axes, *labels)
        for number, fields in self._rows():
            if is_numbered:
                _refuse_totals(fields[0], number)
            if label_in(fields) != last:
                last = label_in(fields)
                name = normalize("NFC", " ".join(fields[k].strip() for k in labels))
                if labels and not name:
                    raise InputError(f"line {number}: its label is empty")
                values = shapes.setdefault(name, array("q"))
                check_count(len(shapes), self.max_shapes)
            _append(values, fields, axes, number)
        return [Piece(name, partial(_cells, values, len(axes))) for name, values in shapes.items()]

    def _check_limits(self, dim: int, labels: Sequence[int]) -> None:
        """Refuse a large file promptly: a pattern finds its labels much faster than `csv` does."""
        if len(self.text) < MAX_COORDINATES or len(labels) > 1 or self.delimiter == "|":
            return
        gap = re.escape(self.delimiter) or r" \t"
        parting = f"{gap} *+" if self.delimiter else f"[{gap}]++"
        field = rf'(?:"[^"\n]*+"|[^{gap}"\n]++)'
        skipped = rf"(?:{field}{parting}){{{labels[0]}}}({field})" if labels else r'[-+"\d]()'
        label = re.compile(rf"\n *+{skipped}")
        rows: Counter[str] = Counter()
        for chunk in chunks_of(self.text, self.start):
            found = label.findall(chunk)
            rows.update(found)
            check_count(len(rows) - 1, self.max_shapes)  # one may be a repeated header
            check_size(dim * max(map(rows.__getitem__, set(found)), default=0))

    def blocks(self, axes: Sequence[int]) -> Iterator[Piece]:
        """One piece for each run of rows between blank lines."""
        values = array("q")
        expected = 0
        for number, fields in self._rows():
            if 0 not in axes:
                _refuse_totals(fields[0], number)
            if number != expected and values:
                yield Piece("", partial(_cells, values, len(axes)))
                values = array("q")
            _append(values, fields, axes, number)
            expected = number + 1
        yield Piece("", partial(_cells, values, len(axes)))

    def by_first_column(self) -> list[Piece]:
        """The first column names the shapes, or the rows if its first values all differ."""
        labels = [row[0] for row in self.sample(100)]
        return self.pieces(range(1, self.width), [0] if len(set(labels)) < len(labels) else [])


def _refuse_totals(row_name: str, line: int) -> None:
    if row_name.strip().lower() in TOTALS:
        raise InputError(f"line {line}: a row of totals is no cell: delete it")


def _append(values: "array[int]", fields: list[str], axes: Sequence[int], line: int) -> None:
    try:
        for k in axes:
            values.append(coordinate(fields[k]))
    except ValueError as error:
        raise InputError(f"line {line}: {shown(error.args[0])} is not a whole coordinate") from None
    if len(values) > MAX_COORDINATES:
        check_size(len(values))


def _cells(values: Sequence[int], dim: int) -> list[Cell]:
    return list(zip(*(values[axis::dim] for axis in range(dim)), strict=True))
