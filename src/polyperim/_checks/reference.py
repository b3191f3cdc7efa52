"""The right counts, looked up quickly and with no search."""

from functools import cache

from polyperim._checks.literature import LITERATURE
from polyperim._kinds import point_table
from polyperim._kinds.kind import Counts, Kind
from polyperim._kinds.table import Table
from polyperim._model.polynomial import MAX_DIM
from polyperim._store.library import Library


class Stored:
    """A table and its source, ready to be asked about a great many lattices."""

    def __init__(self, table: Table, source: str) -> None:
        kind = table.kind
        self.source, self._table = source, table
        self._reach = (kind.max_dim or MAX_DIM) if table.complete else table.max_dim
        self._embedding = kind.embedding(table.size) if kind.embedding else None
        self._totals = [(entry.dim, entry.total) for entry in table.entries()]

    def counts(self, dim: int, proper: bool) -> Counts | None:
        if not 0 <= dim <= self._reach:
            return None
        if proper or self._embedding is None:
            return self._table.entry(dim, proper).counts
        if self._table.kind.keys:
            return self._embedding.embed(self._table.rows, dim)
        ways = self._embedding.ways
        total = sum([ways(dim, i) * count for i, count in self._totals if i <= dim])
        return {(): total} if total else {}


class Reference:
    def __init__(self, library: Library) -> None:
        self._library = library
        self._largest = library.largest + 1  # e edges give the trees of e + 1 cells
        self.widest = cache(self._widest)

    def _widest(self, kind: Kind, size: int) -> Stored | None:
        """The table of this kind and size that reaches the most dimensions."""
        if size == kind.size.least:
            return Stored(point_table(kind), "definition")
        if not kind.size.least < size <= self._largest:
            return None
        found = max(self._library.matches(kind, size, 1), key=lambda x: x[0].max_dim, default=None)
        return Stored(found[0], str(found[1])) if found else None

    def stored(self, kind: Kind, size: int, dim: int, proper: bool = False) -> Counts | None:
        table = self.widest(kind, size)
        return table.counts(dim, proper) if table else None

    def counts(self, kind: Kind, size: int, dim: int, proper: bool = False) -> Counts | None:
        """From a stored table, or else from the literature."""
        found = self.stored(kind, size, dim, proper)
        if found is None and kind in LITERATURE and size > kind.size.least and dim > 0:
            for counts, _ in LITERATURE[kind](size, dim, proper):
                return {key: count for key, count in counts.items() if count}
        return found
