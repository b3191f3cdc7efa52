"""Work for batch schedulers: forecasts, shards and their merge."""

import logging
from collections.abc import Callable, Sequence
from itertools import groupby
from pathlib import Path

from polyperim._api import solve
from polyperim._api.produce import conclude
from polyperim._kinds.table import Table
from polyperim._methods.job import Job
from polyperim._methods.request import Request
from polyperim._runs import runner, shards
from polyperim._runs.checkpoint import Checkpoint
from polyperim._runs.forecast import Forecast, forecast
from polyperim._runs.options import SearchOptions, check_options
from polyperim._runs.plan import WHOLE, Plan, Shard
from polyperim._words import duration

_log = logging.getLogger("polyperim")

_SAMPLING_SECONDS = 20  # for a whole command


def _plans(jobs: Sequence[Job], options: SearchOptions) -> list[Plan]:
    check_options(options)
    return [plan for job in jobs for plan in Plan.routes(job, options.get("double_check", False))]


def forecasts(
    requests: Sequence[Request],
    options: SearchOptions,
    shard: Shard | None = None,
    *,
    recompute_if_quick: bool = False,
) -> list[Forecast]:
    """A forecast for each search that the requests would start."""
    jobs: list[Job] = []
    for request in requests:
        if shard:
            jobs += request.jobs()
        else:
            jobs += solve.at_hand(request, options, recompute_if_quick=recompute_if_quick).jobs
    plans = _plans(list(dict.fromkeys(jobs)), options)
    seconds = _SAMPLING_SECONDS / max(1, sum(plan.job.cost > 0 for plan in plans))
    return [forecast(Checkpoint(plan, shard or WHOLE).load(), options, seconds) for plan in plans]


def run_shard(
    request: Request, shard: Shard, options: SearchOptions, write: Callable[[bytes], None]
) -> None:
    """Writes a shard's file. It uses no stored result, since other machines may lack that."""
    checkpoints = [Checkpoint(plan, shard) for plan in _plans(request.jobs(), options)]
    ledgers = [runner.run(checkpoint, options) for checkpoint in checkpoints]
    write(shards.ShardFile(request, shard, ledgers).encode())
    seconds = duration(sum(ledger.cpu_seconds for ledger in ledgers))
    _log.info("%s: shard %s done (%s of CPU)", request, shard, seconds)
    for checkpoint in checkpoints:
        checkpoint.discard()


def merge(paths: Sequence[Path]) -> tuple[Request, list[Table]]:
    """The request of these shards and its tables, checked and stored like those of any search."""
    request, ledgers = shards.join(paths)
    by_job = groupby(ledgers, key=lambda ledger: ledger.plan.job)
    products = [conclude(list(routes)) for _, routes in by_job]
    answer = solve.Answer(request, {}, {}, [])
    solve.report(answer, products, f"merged from {len(paths)} shards")
    return request, answer.completed(products)
