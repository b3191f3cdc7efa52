"""What runs on a thread, in another process or on another machine."""

import os
import threading
import time
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from polyperim import _core
from polyperim._errors import RunError
from polyperim._runs.plan import Plan
from polyperim._version import __version__

ENGINE = f"{__version__}+{_core.FINGERPRINT}"
COMMIT = _core.COMMIT or None
StopFlag = _core.StopFlag

Cursor = tuple[int, ...]
Tally = Mapping[tuple[int, ...], int]

_building = threading.Lock()


class Outcome(NamedTuple):
    tally: Tally
    scale: int
    unfinished: Mapping[int, Cursor]
    cpu_seconds: float


def engine_version() -> str:
    return ENGINE


def portable_only() -> bool:
    return os.environ.get("POLYPERIM_PORTABLE", "") not in ("", "0")


@lru_cache(maxsize=1)
def _search(plan: Plan, portable: bool) -> _core.Search:
    """Shared by all threads, since it holds the table of roots."""
    job = plan.job
    if job.method == "redelmeier":
        return _core.RedelmeierSearch(job.n, job.max_dim, plan.units)
    if job.kind == "count":
        return _core.TotalsSearch(job.n, job.max_dim, plan.units, plan.second_route)
    code = _core.Code.PORTABLE if portable or plan.second_route else _core.Code.BEST
    return _core.PerimeterSearch(job.n, job.max_dim, plan.units, code, plan.second_route)


def work(
    engine: str,
    plan: dict[str, Any],
    tasks: Sequence[tuple[int, Cursor]],
    seconds: float,
    stop: StopFlag | None = None,
) -> Outcome:
    """Count some units for about `seconds`. Any version can unpickle these arguments."""
    if engine != engine_version():
        raise RunError(
            f"a worker has engine {engine_version()}, not {engine}: install one build everywhere"
        )
    with _building:
        search = _search(Plan.from_json(plan), portable_only())
    start = time.thread_time()
    tally, _, rest = search.run(tasks, seconds, stop or StopFlag())
    unfinished = {unit: tuple(cursor) for unit, cursor in rest}
    return Outcome(tally, search.scale, unfinished, time.thread_time() - start)
