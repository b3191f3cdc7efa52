"""Entries against the literature."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from polyperim._checks.finding import Check, Finding, compare
from polyperim._checks.literature import LITERATURE
from polyperim._kinds.table import Entry
from polyperim._store.library import Library


def _against_published(entries: Sequence[Entry], _library: Library) -> Iterator[Finding]:
    for entry in entries:
        for counts, source in LITERATURE[entry.kind](entry.size, entry.dim, entry.proper):
            yield compare("published values", entry, replace(entry, counts=counts), source)


CHECK = Check(LITERATURE, _against_published)
