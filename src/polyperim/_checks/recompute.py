"""Searches that serve as checks."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from polyperim._checks.finding import Finding, compare
from polyperim._errors import InputError
from polyperim._methods.job import Job, Kind
from polyperim._model.entry import Entry, Table, Total, entry_in
from polyperim._runs import runner
from polyperim._runs.ledger import Ledger
from polyperim._runs.options import SearchOptions
from polyperim._runs.plan import Plan

CHEAP = 1  # the greatest cost of a job that is run as a check


def search(plan: Plan, options: SearchOptions) -> dict[int, Table]:
    """With no checkpoint, check or store."""
    *_, ledger = runner.advance(Ledger(plan), options)
    return ledger.tables()


def _cheap_job(kind: Kind, n: int, dim: int) -> Job | None:
    try:
        job = Job(kind, n, min(dim, n - 1))
    except InputError:
        return None
    return job if job.cost <= CHEAP else None


def recomputed(entries: Sequence[Entry], options: SearchOptions) -> Iterator[Finding]:
    """Perimeters where that is cheap, and otherwise totals."""
    wanted: defaultdict[tuple[Kind, int], dict[Entry, Job]] = defaultdict(dict)
    for entry in entries:
        job = None if isinstance(entry, Total) else _cheap_job("perimeter", entry.n, entry.dim)
        if job := job or _cheap_job("count", entry.n, entry.dim):
            wanted[job.kind, job.n][entry] = job
    for jobs in wanted.values():
        widest = max(jobs.values(), key=lambda job: job.max_dim)
        table = search(Plan.routes(widest)[0], options)[widest.n]
        for entry in jobs:
            if (expected := entry_in(table, entry.dim, entry.proper)) is not None:
                yield compare("recomputation", entry, expected, "recomputation")
