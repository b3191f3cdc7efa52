"""Answering a request from what is stored, and searching for the rest."""

import logging
from collections import defaultdict
from collections.abc import Iterable, Mapping

from polyperim._api.produce import produce
from polyperim._methods.job import Job, Request
from polyperim._model.entry import Table
from polyperim._model.tables import ProperCounts, ProperTable
from polyperim._runs.options import SearchOptions, check_options
from polyperim._store.library import Library, lone_cell
from polyperim._store.record import Record
from polyperim._words import duration

_log = logging.getLogger("polyperim")

_QUICK = 2  # a job of at most this cost takes seconds


def _fitted(table: Table, request: Request) -> Table:
    """Just what was asked for, from a table that may know more."""
    max_dim = request.max_dim(table.n)
    if isinstance(table, ProperTable):
        table = ProperTable(table.n, table, max_dim)
        return table if request.kind == "perimeter" else table.counts()
    return ProperCounts(table.n, table, max_dim)


def at_hand(request: Request, options: SearchOptions, live: bool) -> dict[int, Table]:
    """The sizes that need no search. With `live`, a quick search comes before the catalogue."""
    check_options(options)
    found = {1: lone_cell(request.kind)} if 1 in request.sizes else {}
    if options.get("recompute") or request.method != "auto":
        return found
    library = Library()
    if live and all(job.cost <= _QUICK for job in request.jobs()):
        library = Library([holding for holding in library.holdings if not holding.shipped])
    sources: defaultdict[str, list[int]] = defaultdict(list)
    for n in request.sizes:
        for table, holding in library.matches(request.kind, n, request.max_dim(n)):
            checked_twice = holding.record and holding.record.double_checked
            if checked_twice or not options.get("double_check"):
                found[n] = _fitted(table, request)
                sources["the catalogue" if holding.shipped else str(holding)].append(n)
                break
    for source, sizes in sources.items():
        _log.info("%s, n = %s: from %s", request.kind, _span(sizes), source)
    return found


def _span(sizes: list[int]) -> str:
    consecutive = len(sizes) > 2 and sizes[-1] - sizes[0] == len(sizes) - 1
    return f"{sizes[0]}..{sizes[-1]}" if consecutive else ", ".join(map(str, sizes))


def jobs_left(request: Request, found: Mapping[int, Table]) -> list[Job]:
    return request.jobs([n for n in request.sizes if n not in found])


def from_records(
    request: Request, records: Iterable[Record], found: Mapping[int, Table]
) -> list[Table]:
    tables = {n: table for record in records for n, table in record.tables.items()}
    tables |= {1: lone_cell(request.kind), **found}
    return [_fitted(tables[n], request) for n in request.sizes]


def solve(request: Request, options: SearchOptions, *, live: bool = True) -> list[Table]:
    """One table for each size."""
    found = at_hand(request, options, live)
    jobs = jobs_left(request, found)
    if not live and (long := [job for job in jobs if job.cost > 4]):
        seconds = duration(sum(2.0**job.cost for job in long))
        _log.warning(
            "this needs `%s`, very roughly %s of CPU", "`, `".join(map(str, long)), seconds
        )
    return from_records(request, [produce(job, options) for job in jobs], found)


def perimeter_tables(
    request: Request, options: SearchOptions, *, live: bool = True
) -> list[ProperTable]:
    return [t for t in solve(request, options, live=live) if isinstance(t, ProperTable)]


def count_tables(
    request: Request, options: SearchOptions, *, live: bool = True
) -> list[ProperCounts]:
    return [t for t in solve(request, options, live=live) if isinstance(t, ProperCounts)]
