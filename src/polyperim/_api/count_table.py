"""The public value for the tables of bonds, trees, contacts and classes."""

from collections.abc import Iterator, Mapping
from typing import Any, TypeVar

from polyperim._errors import whole_number
from polyperim._kinds import kind_named
from polyperim._kinds.kind import Rows
from polyperim._kinds.table import Entry, Table
from polyperim._model.polynomial import MAX_DIM

V = TypeVar("V")


class CountTable(Mapping[int, V]):
    """Counts of one size, as a read-only mapping from the proper dimension i.

    A value is a number, or a dict of numbers if the animals are sorted by something.

    >>> from polyperim import free_table
    >>> tetracubes = free_table(4)
    >>> dict(tetracubes), tetracubes.in_dimension(2)
    ({1: 1, 2: 4, 3: 2}, 5)
    """

    def __init__(self, table: Table) -> None:
        self._table = table

    @property
    def size(self) -> int:
        """The number of cells, or of edges."""
        return self._table.size

    @property
    def max_dim(self) -> int:
        """The largest proper dimension that the table knows."""
        return self._table.max_dim

    @property
    def complete(self) -> bool:
        """Whether the table determines the counts in every dimension."""
        return self._table.complete

    def in_dimension(self, dim: int) -> V:
        """Returns the counts in Z^dim, or raises InputError if the table does not reach that far.

        >>> from polyperim import contact_table
        >>> contact_table(4).in_dimension(3)
        {3: 83, 4: 3}
        """
        value: V = _plain(self._table.entry(whole_number("the dimension", dim, 0, MAX_DIM)))
        return value

    def __getitem__(self, i: int) -> V:
        if i not in self._table.rows:
            raise KeyError(i)
        value: V = _plain(self._table.entry(i, proper=True))
        return value

    def __iter__(self) -> Iterator[int]:
        return iter(self._table.rows)

    def __len__(self) -> int:
        return len(self._table.rows)

    def __eq__(self, other: object) -> bool:
        return (
            self._table == other._table if isinstance(other, CountTable) else super().__eq__(other)
        )

    def __hash__(self) -> int:
        return hash((self._table.kind.name, self.size, self.max_dim))

    def __repr__(self) -> str:
        kind = self._table.kind
        cap = "" if self.complete else f" for i <= {self.max_dim}"
        return f"<{kind.animals} {kind.size.phrase.format(self.size)}{cap}: {dict(self)}>"

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickles hold only names and numbers, so that the classes behind them may change."""
        source = self._table.source or self._table
        names = self._table.kind.name, source.kind.name
        return _unpickled, (*names, source.size, source.max_dim, source.rows)


def _unpickled(kind: str, source: str, size: int, max_dim: int, rows: Rows) -> CountTable[Any]:
    return CountTable(Table(kind_named(source), size, max_dim, rows).implied(kind_named(kind)))


def _plain(entry: Entry) -> Any:
    if not entry.kind.keys:
        return entry.total
    return entry.by_last_key() if len(entry.kind.keys) == 1 else dict(entry.counts)
