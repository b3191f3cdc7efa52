"""Work for batch schedulers: estimates, shards and their merge."""

import logging
from collections.abc import Callable, Sequence
from itertools import groupby
from pathlib import Path

from polyperim._api import solve
from polyperim._api.produce import conclude
from polyperim._methods.job import Job, Request
from polyperim._model.entry import Table
from polyperim._runs import runner, shards
from polyperim._runs.checkpoint import Checkpoint
from polyperim._runs.forecast import Estimate, estimate
from polyperim._runs.options import SearchOptions, check_options
from polyperim._runs.plan import WHOLE, Plan, Shard
from polyperim._words import duration

_log = logging.getLogger("polyperim")

_SAMPLING_SECONDS = 20  # for a whole request


def _plans(jobs: list[Job], options: SearchOptions) -> list[Plan]:
    check_options(options)
    return [plan for job in jobs for plan in Plan.routes(job, options.get("double_check", False))]


def estimates(
    request: Request, shard: Shard | None, options: SearchOptions
) -> list[tuple[Plan, Estimate]]:
    """For each search that the request would start."""
    found = {} if shard else solve.at_hand(request, options, live=True)
    plans = _plans(solve.jobs_left(request, found), options)
    seconds = _SAMPLING_SECONDS / max(1, sum(plan.job.cost > 0 for plan in plans))
    return [(p, estimate(Checkpoint(p, shard or WHOLE).load(), options, seconds)) for p in plans]


def run_shard(
    request: Request, shard: Shard, options: SearchOptions, write: Callable[[bytes], None]
) -> None:
    """Shards use no stored result, since their machines need not have the same ones."""
    checkpoints = [Checkpoint(plan, shard) for plan in _plans(request.jobs(), options)]
    ledgers = [runner.run(checkpoint, options) for checkpoint in checkpoints]
    write(shards.ShardFile(request, shard, ledgers).encode())
    seconds = duration(sum(ledger.cpu_seconds for ledger in ledgers))
    _log.info("%s: shard %s done (%s of CPU)", request, shard, seconds)
    for checkpoint in checkpoints:
        checkpoint.discard()


def merge(paths: Sequence[Path]) -> tuple[Request, list[Table]]:
    """Checked and stored like the result of any search."""
    request, ledgers = shards.join(paths)
    _log.info("%s: merged from %d shards", request, len(paths))
    by_job = groupby(ledgers, key=lambda ledger: ledger.plan.job)
    return request, solve.from_records(request, [conclude(list(x)) for _, x in by_job], {})
