"""From a job to a record that has been checked."""

import logging
import time
from collections.abc import Sequence
from dataclasses import replace

from polyperim._checks.audit import audit, quick_audit
from polyperim._checks.finding import raise_on_error
from polyperim._errors import CheckError
from polyperim._files import home
from polyperim._methods.job import Job
from polyperim._model.entry import entries_of
from polyperim._runs import checkpoint, runner
from polyperim._runs.ledger import Ledger
from polyperim._runs.options import SearchOptions
from polyperim._runs.plan import WHOLE, Plan
from polyperim._store import sealed
from polyperim._store.library import Library, keep
from polyperim._store.record import Record
from polyperim._words import duration

_log = logging.getLogger("polyperim")

_WORTH_KEEPING = 0.5  # CPU seconds
_WORTH_A_FULL_AUDIT = 20


def produce(job: Job, options: SearchOptions) -> Record:
    """Search, from a checkpoint if there is one; check; and store what took real time."""
    start = time.monotonic()
    plans = Plan.routes(job, options.get("double_check", False))
    checkpoints = [checkpoint.Checkpoint(plan, WHOLE) for plan in plans]
    ledgers = [runner.run(each, options) for each in checkpoints]
    seconds = time.monotonic() - start, sum(ledger.cpu_seconds for ledger in ledgers)
    _log.info("%s: computed in %s (%s of CPU)", job, *map(duration, seconds))
    return conclude(ledgers, checkpoints)


def conclude(
    ledgers: Sequence[Ledger], checkpoints: Sequence[checkpoint.Checkpoint] = ()
) -> Record:
    """A record, from a finished ledger for each route. Checkpoints go once it is safe."""
    try:
        record = _checked(ledgers)
    except CheckError as error:
        evidence = _keep_evidence(ledgers)
        for each in checkpoints if evidence else ():
            each.discard()
        where = f"; the raw sums are kept in {evidence}" if evidence else ""
        raise CheckError(f"`{ledgers[0].plan.job}` failed a check: {error}{where}") from None
    if record.cpu_seconds < _WORTH_KEEPING or keep(record):
        for each in checkpoints:
            each.discard()
    return record


def _checked(ledgers: Sequence[Ledger]) -> Record:
    first, *others = ledgers
    record = Record(first.plan.job, first.tables(), first.cpu_seconds)
    if any(other.tables() != record.tables for other in others):
        raise CheckError("the two routes disagree")
    entries = [entry for table in record.tables.values() for entry in entries_of(table)]
    check = audit if record.cpu_seconds > _WORTH_A_FULL_AUDIT else quick_audit
    findings = list(check(entries, Library()))
    raise_on_error(findings)
    names = ["a second route"] * bool(others) + sorted({finding.check for finding in findings})
    _log.info("%s: agrees with %s", record.job, ", ".join(names))
    return replace(record, double_checked=bool(others))


def _keep_evidence(ledgers: Sequence[Ledger]) -> str | None:
    folder = home() / "failed" / f"{ledgers[0].plan.job.name}-{time.strftime('%Y%m%d-%H%M%S')}"
    saved = [
        sealed.write_or_warn(folder / f"route{k}.json", checkpoint.encode(ledger), "the evidence")
        for k, ledger in enumerate(ledgers, 1)
    ]
    return str(folder) if all(saved) else None
