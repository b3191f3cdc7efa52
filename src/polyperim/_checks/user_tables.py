"""The verdicts on the tables that a user brings."""

from collections.abc import Sequence

from polyperim._checks.audit import audit
from polyperim._checks.coefficients import Known, against_known
from polyperim._checks.recompute import recomputed
from polyperim._checks.verdict import Verdict
from polyperim._kinds.table import Entry
from polyperim._model.entry import Coefficient
from polyperim._runs.options import SearchOptions
from polyperim._store.library import Library


def verify_tables(
    tables: Sequence[tuple[str, Sequence[Entry | Coefficient]]],
    known: Known,
    options: SearchOptions,
) -> list[Verdict]:
    """One verdict for each named table. The sum rule and Lunnon's transform reach across them."""
    everything = list(dict.fromkeys(item for _, items in tables for item in items))
    entries = [item for item in everything if isinstance(item, Entry)]
    library = Library([] if options.get("recompute") else None)
    findings = [
        *audit(entries, library),
        *recomputed(entries, options),
        *against_known([item for item in everything if isinstance(item, Coefficient)], known),
    ]
    return [Verdict.of(name, items, findings) for name, items in tables]
