"""The records at hand: the user's own, and the catalogue in the package."""

import logging
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from polyperim._errors import CheckError, InputError
from polyperim._files import home
from polyperim._methods.job import Job, Kind
from polyperim._model.entry import Table
from polyperim._model.tables import ProperCounts, ProperTable
from polyperim._store import sealed
from polyperim._store.record import Record

CATALOGUE = Path(__file__).with_name("catalogue")

_NAME = re.compile(r"(perimeter|count)-n([0-9]+)-d([0-9]+)-([a-z]+)\.json")
_log = logging.getLogger("polyperim")


def lone_cell(kind: Kind) -> Table:
    """Size 1 needs no search: one polycube, in Z^0, with no neighbour there."""
    table = ProperTable(1, {0: {0: 1}})
    return table if kind == "perimeter" else table.counts()


@dataclass
class Holding:
    """One file. Its name says what is in it, so it is read only when needed."""

    job: Job
    path: Path
    shipped: bool

    def __str__(self) -> str:
        return f"the catalogue ({self.job})" if self.shipped else f"the store ({self.path})"

    def covers(self, kind: Kind, n: int, max_dim: int) -> bool:
        job = self.job
        has_size = n == job.n if job.kind == "perimeter" else kind == "count" and 2 <= n <= job.n
        return has_size and job.max_dim >= min(max_dim, n - 1)

    @cached_property
    def record(self) -> Record | None:
        """None, after a warning, if it is the user's and cannot be used."""
        try:
            read = sealed.read if self.shipped else sealed.read_or_set_aside
            return read(self.path, "result", self._parse)
        except InputError as error:
            if self.shipped:
                raise CheckError(f"{error}; reinstall polyperim") from None
            _log.warning("%s", error)
            return None

    def _parse(self, document: sealed.Document) -> Record:
        record = Record.from_json(document)
        if record.job != self.job:
            raise InputError(f"it holds `{record.job}`, which its name does not say")
        return record


def _holdings(directory: Path, shipped: bool) -> Iterator[Holding]:
    try:
        paths = sorted(directory.iterdir())
    except OSError:  # mostly, nothing has been stored yet
        return
    for path in paths:
        if match := _NAME.fullmatch(path.name):
            kind: Kind = "count" if match[1] == "count" else "perimeter"
            try:
                yield Holding(Job(kind, int(match[2]), int(match[3]), match[4]), path, shipped)
            except InputError as error:
                _log.warning("%s is ignored: %s", path, error)
        elif path.suffix == ".json" and not path.name.startswith("."):
            _log.warning("%s is ignored: its name is not that of a result", path)


class Library:
    def __init__(self, holdings: list[Holding] | None = None) -> None:
        if holdings is None:
            holdings = [*_holdings(home() / "results", False), *_holdings(CATALOGUE, True)]
        self.holdings = holdings

    def matches(self, kind: Kind, n: int, max_dim: int) -> Iterator[tuple[Table, Holding]]:
        """Every stored table of size n that knows this much, or more."""
        for holding in self.holdings:
            if holding.covers(kind, n, max_dim) and holding.record:
                yield holding.record.tables[n], holding

    def perimeters(self, n: int, dim: int | None) -> ProperTable | None:
        """A table that reaches this dimension, or every one."""
        table = self._first("perimeter", n, dim)
        return table if isinstance(table, ProperTable) else None

    def counts(self, n: int, dim: int | None) -> ProperCounts | None:
        table = self._first("count", n, dim)
        return table.counts() if isinstance(table, ProperTable) else table

    def proper_total(self, n: int, i: int) -> int | None:
        counts = self.counts(n, i)
        return None if counts is None else counts.get(i, 0)

    def reach(self, kind: Kind, dim: int | None) -> int:
        """The largest n such that all sizes up to n are at hand."""
        n = 1
        while self._first(kind, n + 1, dim) is not None:
            n += 1
        return n

    @property
    def largest(self) -> int:
        return max((holding.job.n for holding in self.holdings), default=1)

    def _first(self, kind: Kind, n: int, dim: int | None) -> Table | None:
        if n == 1:
            return lone_cell(kind)
        return next((table for table, _ in self.matches(kind, n, dim or n)), None)


def keep(record: Record) -> bool:
    """Put a record in the user's store. A disk that refuses costs a warning."""
    path = home() / "results" / f"{record.job.name}.json"
    old = Holding(record.job, path, shipped=False).record
    if old and old.double_checked and old.tables == record.tables:
        return True
    if old is None and path.is_file():  # from a later release, and not ours to replace
        return False
    if sealed.write_or_warn(path, record.encode(), "the result"):
        _log.info("%s: stored as %s", record.job, path)
        return True
    return False
