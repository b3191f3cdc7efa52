"""From a job to a record that has been checked."""

import time
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from polyperim._checks.audit import QUICK, THOROUGH, audit
from polyperim._checks.finding import raise_on_error
from polyperim._errors import CheckError
from polyperim._files import home
from polyperim._methods.job import Job
from polyperim._runs import checkpoint, runner
from polyperim._runs.ledger import Ledger
from polyperim._runs.options import SearchOptions
from polyperim._runs.plan import WHOLE, Plan
from polyperim._store import sealed
from polyperim._store.library import Library, keep
from polyperim._store.record import Record

_WORTH_KEEPING = 0.5  # CPU seconds
_WORTH_A_THOROUGH_AUDIT = 20


class Product(NamedTuple):
    record: Record
    cpu_seconds: float  # of all routes
    stored: bool


def plans_for(job: Job, options: SearchOptions) -> list[Plan]:
    """One plan for each route that the options ask for."""
    return Plan.routes(job, options.get("double_check", False))


def produce(job: Job, options: SearchOptions) -> Product:
    """Search, from a checkpoint if there is one; check; and store what took real time."""
    checkpoints = [checkpoint.Checkpoint(plan, WHOLE) for plan in plans_for(job, options)]
    return conclude([runner.run(each, options) for each in checkpoints], checkpoints)


def conclude(
    ledgers: Sequence[Ledger], checkpoints: Sequence[checkpoint.Checkpoint] = ()
) -> Product:
    """The record, from a finished ledger for each route. Checkpoints go once it is safe."""
    try:
        record = _checked(ledgers)
    except CheckError as error:
        message = f"`{ledgers[0].plan.job}` failed a check: {error}"
        if evidence := _keep_evidence(ledgers):
            message += f"; the raw sums are kept in {evidence}"
            for each in checkpoints:
                each.discard()
        raise CheckError(message) from None
    worth_keeping = record.cpu_seconds >= _WORTH_KEEPING
    stored = worth_keeping and keep(record)
    if stored or not worth_keeping:
        for each in checkpoints:
            each.discard()
    return Product(record, sum(ledger.cpu_seconds for ledger in ledgers), stored)


def _checked(ledgers: Sequence[Ledger]) -> Record:
    first, *others = ledgers
    job = first.plan.job
    record = Record(job, job.tables(first.tally, first.scale), first.cpu_seconds, bool(others))
    passed = set[str]()
    for other in others:
        if job.tables(other.tally, other.scale) != record.tables:
            raise CheckError("the two routes disagree")
        passed.add("a second route")
    for ledger in ledgers:
        if ledger.check_sums is not None:
            passed.update(job.method.check(job.size, job.max_dim, ledger.check_sums))
    entries = [entry for table in record.tables.values() for entry in table.entries()]
    checks = THOROUGH if record.cpu_seconds > _WORTH_A_THOROUGH_AUDIT else QUICK
    findings = list(audit(entries, Library(), checks))
    raise_on_error(findings)
    return replace(record, checks=sorted(passed | {finding.check for finding in findings}))


def _keep_evidence(ledgers: Sequence[Ledger]) -> str | None:
    folder = home() / "failed" / f"{ledgers[0].plan.job.name}-{time.strftime('%Y%m%d-%H%M%S')}"
    saved = [
        sealed.write_or_warn(folder / f"route{k}.json", checkpoint.encode(ledger), "the evidence")
        for k, ledger in enumerate(ledgers, 1)
    ]
    return str(folder) if all(saved) else None
