"""All the rows of one file, whatever its form."""

import logging
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any

from polyperim._errors import InputError
from polyperim._kinds.kind import Kind
from polyperim._kinds.table import Entry
from polyperim._model.entry import Coefficient
from polyperim._read.tables.context import Options, Stated, holds_of
from polyperim._read.tables.derived import DerivedRows
from polyperim._read.tables.errors import ContradictionError
from polyperim._read.tables.holds import Columns, Holds, holds_of_kind
from polyperim._read.tables.places import Places
from polyperim._read.tables.rows import Add, CountRows


class Sheet:
    def __init__(self, options: Options) -> None:
        self.options = options
        self.places = Places(options)
        self._counts, self._derived = CountRows(self.places), DerivedRows(self.places)
        self._held: set[Holds] = set()
        self._first_size: int | None = None
        self._holds_of = lru_cache(1000)(holds_of)
        self.adder = lru_cache(10_000)(self._adder)

    def holds(self, columns: Columns, stated: Stated) -> Holds:
        """What rows with these columns hold."""
        about = Stated(stated.holds, size_symbol=stated.size_symbol, proper=stated.proper)
        return self._holds_of(columns, about, self.options)

    def _adder(self, columns: Columns, stated: Stated) -> Add:
        """The function that takes rows with these columns."""
        holds = self.holds(columns, stated)
        self._held.add(holds)
        if holds.kind:
            return self._counts.adder(holds.kind, holds, columns, stated)
        return lambda line, row: self._derived.add(
            holds, stated, line, dict(zip(columns, row, strict=True))
        )

    def add_all(
        self, columns: Columns, stated: Stated, line: int, rows: Iterable[Sequence[Any]]
    ) -> None:
        add = self.adder(columns, stated)
        for row in rows:
            add(line, row)

    def add_proper(self, kind: Kind, line: int, rows: Iterable[Sequence[Any]]) -> None:
        """Proper counts that a formula for every lattice has given, once `holds` has passed it."""
        self._held.add(holds_of_kind(kind, False))
        holds = holds_of_kind(kind, True)
        add = self._counts.adder(kind, holds, kind.columns(True), Stated())
        for row in rows:
            add(line, row)

    def first_size(self) -> int | None:
        """For a list that does not give its sizes, --size is that of its first item."""
        self._first_size = self.places.given.pop("n", self._first_size)
        return self._first_size

    def contents(self) -> list[Entry | Coefficient]:
        named = self.options.named
        found: list[Entry | Coefficient] = [*self._counts.entries()]
        found += self._derived.coefficients(named is not None)
        if not found:
            raise InputError("it has no rows of numbers")
        if named and not any(map(named.is_about, self._held)):
            raise ContradictionError(f"it holds only totals, which contradicts {self.options}")
        for option in self.places.unused():
            logging.getLogger("polyperim").warning("%s is not used: no row needs it", option)
        return found
