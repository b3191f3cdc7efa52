"""Keeps an executor busy with the units of one ledger, and enters each outcome exactly once."""

import logging
import time
from collections import deque
from collections.abc import Generator
from concurrent.futures import FIRST_COMPLETED, CancelledError, Future, ThreadPoolExecutor, wait
from contextlib import ExitStack, closing

from polyperim._errors import PolyperimError, RunError
from polyperim._methods.engine import ENGINE, StopFlag
from polyperim._runs import worker
from polyperim._runs.checkpoint import Checkpoint
from polyperim._runs.ledger import Ledger
from polyperim._runs.options import SearchOptions, thread_count
from polyperim._words import duration

_log = logging.getLogger("polyperim")

_LOCAL_TASK_SECONDS = 0.2
_REMOTE_TASK_SECONDS = 2.0  # long enough to hide a scheduler's overhead
_PAUSE_AFTER = 4  # times the intended length, a task returns with what it has
_MOST_FAILURES = 5  # of the tasks that hold one unit


class _Driver:
    def __init__(self, ledger: Ledger, options: SearchOptions, stack: ExitStack) -> None:
        self.ledger = ledger
        self._options = options
        self._waiting = deque(ledger.pending)  # pending, but in no task
        self._running: dict[Future[worker.Outcome], list[int]] = {}
        self._failures: dict[int, int] = {}
        self._stop = None
        if executor := options.get("executor"):
            self._executor, self._seconds = executor, _REMOTE_TASK_SECONDS
        else:
            self._executor = stack.enter_context(ThreadPoolExecutor(thread_count(options)))
            self._seconds, self._stop = _LOCAL_TASK_SECONDS, StopFlag()
            stack.callback(self._stop.set)
        stack.callback(lambda: [future.cancel() for future in self._running])

    def step(self) -> None:
        """Top up the tasks in flight to two for each thread, and enter those that have ended."""
        window = 2 * thread_count(self._options)
        while len(self._running) < window and (units := self._next_units(window)):
            tasks = [(unit, self.ledger.pending[unit]) for unit in units]
            arguments = ENGINE, self.ledger.plan.to_json(), tasks
            try:
                future = self._executor.submit(
                    worker.work, *arguments, _PAUSE_AFTER * self._seconds, self._stop
                )
            except Exception as error:
                raise RunError(f"the executor takes no more tasks: {error}") from error
            self._running[future] = units
        wait(self._running, timeout=0.1, return_when=FIRST_COMPLETED)
        for future in [future for future in self._running if future.done()]:
            self._settle(future, self._running.pop(future))

    def _next_units(self, window: int) -> list[int]:
        """Enough for one task; fewer near the end, so that all threads finish together."""
        ledger = self.ledger
        by_time = self._seconds * ledger.done / max(ledger.cpu_seconds, 1e-3)
        count = max(
            1, min(int(by_time), ledger.done, (ledger.size - ledger.opened) // window, 1000)
        )
        if self._waiting:
            return [self._waiting.popleft() for _ in range(min(count, len(self._waiting)))]
        self.ledger, units = ledger.open(count)
        return list(units)

    def _settle(self, future: Future[worker.Outcome], units: list[int]) -> None:
        try:
            outcome = future.result()
        except PolyperimError:
            raise
        except (Exception, CancelledError) as error:  # a lost worker, say: the units stay pending
            self._failures[units[0]] = failures = self._failures.get(units[0], 0) + 1
            if failures >= _MOST_FAILURES:
                raise RunError(f"a task failed {failures} times: {error!r}") from error
            self._waiting.extend(units)
        else:
            self.ledger = self.ledger.enter(units, outcome)
            self._waiting.extend(outcome.unfinished)


def advance(ledger: Ledger, options: SearchOptions) -> Generator[Ledger, None, None]:
    """The ledger, a few times a second, until it is finished. Closing this stops the work."""
    with ExitStack() as stack:
        driver = _Driver(ledger, options, stack)
        while not driver.ledger.finished:
            driver.step()
            yield driver.ledger


def run(checkpoint: Checkpoint, options: SearchOptions) -> Ledger:
    """Finish a job or shard, from its checkpoint if there is one. The caller discards that."""
    ledger = first = checkpoint.load()
    name, report = ledger.plan.title, options.get("progress")
    start, announced = time.monotonic(), False
    with closing(advance(ledger, options)) as steps:
        try:
            for ledger in steps:
                checkpoint.save_if_due(ledger)
                if not announced and time.monotonic() - start > 2 and ledger.done >= first.done + 8:
                    announced = True
                    _announce(ledger, thread_count(options))
                if report and not ledger.finished:
                    report(name, ledger.done / ledger.size)
        except BaseException:
            if ledger.cpu_seconds > 0 and checkpoint.save(ledger):
                _log.info("%s: checkpoint saved; the same command resumes from it", name)
            raise
    if report:
        report(name, 1.0)
    if ledger.cpu_seconds > 1:
        checkpoint.save(ledger)  # until the result is safe elsewhere
    return ledger


def _announce(ledger: Ledger, threads: int) -> None:
    """Every unit is a fair sample of the job, so the first ones give an estimate."""
    left = ledger.cpu_seconds / ledger.done * (ledger.size - ledger.done) / threads
    if left > 5:
        _log.info(
            "%s: about %s to go with %d at a time, judging by %d of %d units",
            ledger.plan.title,
            duration(left),
            threads,
            ledger.done,
            ledger.size,
        )
