"""How long a job will take, from its first units. Each is a fair sample of the whole."""

import time
from contextlib import closing
from dataclasses import dataclass

from polyperim._runs.ledger import Ledger
from polyperim._runs.options import SearchOptions
from polyperim._runs.runner import advance

_ENOUGH_UNITS, _ENOUGH_SECONDS = 64, 1.0


@dataclass(frozen=True)
class Forecast:
    job: str
    units: int
    sampled: int  # units that finished; with none, `cpu_seconds` is only a lower bound
    cpu_seconds: float  # still to do


def forecast(ledger: Ledger, options: SearchOptions, seconds: float) -> Forecast:
    """The time still needed, judging by at most `seconds` of work that is then thrown away."""
    left, start = ledger.size - ledger.done, time.monotonic()
    with closing(advance(ledger, options)) as steps:
        while ledger.done < _ENOUGH_UNITS or ledger.cpu_seconds < _ENOUGH_SECONDS:
            if ledger.finished or time.monotonic() - start > seconds:
                break
            ledger = next(steps)
    if ledger.done == 0:
        return Forecast(ledger.plan.title, ledger.size, 0, left * (time.monotonic() - start))
    return Forecast(
        ledger.plan.title, ledger.size, ledger.done, left * ledger.cpu_seconds / ledger.done
    )
