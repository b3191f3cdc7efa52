"""The names of columns, and how the cells under each are read."""

import re
from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple

from polyperim._errors import InputError
from polyperim._kinds import KINDS
from polyperim._read.source import shown
from polyperim._read.tables import numbers
from polyperim._read.tables.context import Stated
from polyperim._read.tables.derived import STATISTICS
from polyperim._read.tables.holds import HOLDS, MOMENTS, SIZE_COLUMNS, Columns, holds_of_kind
from polyperim._read.tables.labels import count_label


@lru_cache(1000)
def _bare(text: str) -> str:
    """The letters and digits, less any remark such as those of "g(n,t)" and "t [sites]"."""
    return re.sub(r"[^a-z0-9]", "", re.split(r"[(\[]", text.lower(), maxsplit=1)[0])


_KEYS = {key for kind in KINDS for key in kind.keys}
_NAMES = {
    **{key: key for key in _KEYS},
    "n": "n size cells",
    "e": "e edges",
    "v": "v vertices",
    "d": "d dim dimension dimensions",
    "i": "i properdim properdimension",
    "t": "t perimeter perim",
    "count": "count counts number num total g gnt a an adn dx polycubes polyominoes animals",
    **{name: name for name in ("r", "k", "power", "coefficient")},
}
_COLUMN = {word: column for column, words in _NAMES.items() for word in words.split()}
_VALUES = {"count", "coefficient"}
_READ_KEY = {key: kind.read_key for kind in KINDS for key in kind.keys if kind.read_key is not int}
_RATIONAL = {"coefficient", "p", *STATISTICS}

# "free", "free polycubes" or "fixed": the first kind that a word fits has it.
_TOTALS = {
    _bare(word): holds_of_kind(kind, False)
    for kind in reversed(KINDS)
    if not kind.keys
    for word in (kind.name, kind.animals, kind.animals.split()[0])
}
_ONE_PLACE = re.compile(  # "d=3", "dim 3", "Z^3", "3D"
    r"([a-z]+)[ _=:^]*([0-9]{1,13})|([0-9]{1,13})[ -]?(d)(?:im)?"
)
_CORNER = re.compile(r"(\w+) ?[\\/] ?(\w+)")  # "n\d", before a row of dimensions

# Our own tables with no counts in them, by columns that only they have.
_NOT_COUNTS = {
    ("spread", "samples"): "estimates, which are not exact",
    ("spread", "approximants"): "estimates, which are not exact",
    ("label", "from", "to"): "the edges of a tree",
    ("cpuseconds", "doublechecked"): "the output of `catalog`; `verify` with no file checks that",
    ("sumsonly", "unchecked"): "the output of `verify`",
    ("cells", "multiplicity"): "shapes, which `shape` reads",
}


class Header(NamedTuple):
    names: tuple[str | None, ...]  # None for a column that we ignore
    # For a wide table: each column of counts, by its position, and what its heading states.
    wide: tuple[tuple[int, Stated], ...] = ()
    ends_in_prose: bool = False

    @property
    def columns(self) -> Columns:
        known = tuple(name for name in self.names if name)
        return (*known, "count") if self.wide else known


def column_named(cell: str) -> str | None:
    return _COLUMN.get(_bare(cell))


def _one_column(cell: str) -> Stated | None:
    """What a heading such as "d=3", "free" or "A_3(n)" says about the counts below it."""
    if label := count_label(re.sub(r"\([ne]\)$", "(1)", cell)):
        return Stated(label.holds, d=label.dim) if label.holds and label.dim else None
    if match := _ONE_PLACE.fullmatch(cell.lower()):
        word, value = match[1] or match[4], int(match[2] or match[3])
        name = "d" if word == "z" else column_named(word)
        if name in SIZE_COLUMNS:
            return Stated(n=value, size_symbol=name)
        return Stated(d=value, proper=name == "i") if name in ("d", "i") else None
    holds = _TOTALS.get(_bare(cell))
    return Stated(holds) if holds else None


def _other_table(cells: Sequence[str]) -> Header | None:
    """The header of `shape` or of `clusters --p`."""
    words = {_bare(cell) for cell in cells}
    for columns, what in _NOT_COUNTS.items():
        if words.issuperset(columns):
            raise InputError(f"it holds no counts, but {what}")
    for holds in (HOLDS["shape"], HOLDS["cluster-numbers"]):
        layout = {*holds.layouts[0], *SIZE_COLUMNS, *MOMENTS}
        names = [cell if cell in layout else column_named(cell) for cell in cells]
        if holds.signature.issubset(names):
            return Header(tuple(x if x in layout else None for x in names))
    return None


def _without_extras(names: Sequence[str | None]) -> tuple[str | None, ...]:
    """Beside counts, a column that belongs only to other tables is ignored like any remark."""
    if "count" not in names:
        return tuple(names)
    extras = {"r", "k", "power", "e"} if "n" in names else {"r", "k", "power"}
    keys = _KEYS.intersection(names)
    if not any(keys == set(kind.keys) for kind in KINDS):
        extras |= keys - {"t"}
    return tuple(None if name in extras else name for name in names)


def header_from(cells: Sequence[str]) -> Header | None:
    """None unless these cells name counts or coefficients."""
    if other := _other_table(cells):
        return other
    first, *rest = [cell for cell in cells if cell] or [""]
    if (corner := _CORNER.fullmatch(first)) and all(map(str.isdigit, rest)):
        cells = [corner[1] if cell == first else cell and f"{corner[2]}={cell}" for cell in cells]
    if any(map(numbers.looks_numeric, cells)):
        return None
    names = [column_named(cell) for cell in cells]
    if _VALUES.intersection(names):
        return Header(_without_extras(names), ends_in_prose=cells[-1] == "status")
    wide = [(k, found) for k, cell in enumerate(cells) if (found := _one_column(cell))]
    return Header(tuple(names), tuple(wide)) if wide and any(names) else None


def check_header(header: Header) -> None:
    known = header.columns
    rivals = (_VALUES, SIZE_COLUMNS, {"d", "i", "count"})
    if len(set(known)) < len(known) or any(names.issubset(known) for names in rivals):
        raise InputError(f"two of the columns `{' '.join(known)}` mean the same")


def are_integers(columns: Columns) -> bool:
    """Whether a run of digits under each of these is simply an int."""
    return not (_READ_KEY.keys() | {"p"}).intersection(columns)


def value_of(column: str, cell: str, dots_group: bool = False) -> Any:
    if column in _READ_KEY:
        with suppress(ValueError):
            return _READ_KEY[column](cell.lower().replace("\N{MULTIPLICATION SIGN}", "x"))
        raise InputError(f"{shown(cell)} is no {column}")
    if column == "p" and re.search("[.eE]", cell):
        raise InputError(
            f"with p = {shown(cell)} the cluster numbers are rounded: give `clusters` a fraction"
        )
    if column in _RATIONAL:
        return numbers.rational(cell, dots_group)
    return numbers.whole(cell, dots_group, spaces_group=column == "count")
