"""Entries against the tables in the store and the catalogue."""

from collections.abc import Iterator, Sequence

from polyperim._checks.finding import Check, Finding, compare
from polyperim._kinds import KINDS
from polyperim._kinds.table import Entry
from polyperim._store.library import Library


def _against_any(entries: Sequence[Entry], library: Library) -> Iterator[Finding]:
    for entry in entries:
        for table, holding in library.matches(entry.kind, entry.size, entry.dim):
            expected = table.entry(entry.dim, entry.proper)
            yield compare("stored tables", entry, expected, str(holding))


def _against_same_kind(entries: Sequence[Entry], library: Library) -> Iterator[Finding]:
    for entry in entries:
        yield from _against_any([entry], library.only(entry.kind))


ANY_KIND = Check(KINDS, _against_any)
SAME_KIND = Check(KINDS, _against_same_kind)  # reads fewer files
