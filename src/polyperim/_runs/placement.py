"""Which worker takes the next task, within its threads and its memory."""

import heapq
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from polyperim._errors import InputError
from polyperim._methods.method import Weight
from polyperim._runs.ledger import Ledger
from polyperim._runs.memory import Memory, in_bytes


class Pace(NamedTuple):
    """How a pool is best fed with units that are fair samples."""

    task_seconds: float  # long enough to hide its overhead
    tasks_per_thread: int  # in flight
    may_lose_tasks: bool

    @property
    def pause_after(self) -> float:
        """The seconds after which a task returns with what it has."""
        return 4 * self.task_seconds


class Capacity(NamedTuple):
    threads: int
    memory: Memory


def usable_threads(workers: Mapping[str, Capacity], most_threads: int | None) -> int:
    threads = sum(capacity.threads for capacity in workers.values())
    return min(threads, most_threads or threads)


class Load:
    """The tasks in flight on each worker, as their peaks of memory."""

    def __init__(
        self,
        workers: Mapping[str, Capacity],
        most_threads: int | None,
        tasks_per_thread: int = 1,
        held: Iterable[tuple[str, int]] = (),
    ) -> None:
        threads = usable_threads(workers, most_threads)
        if threads < usable_threads(workers, None):
            tasks_per_thread = 1  # a further task would find a spare thread, and run at once
        self.window = threads * tasks_per_thread  # the most tasks in flight
        self._workers, self._tasks_per_thread = workers, tasks_per_thread
        self._peaks: dict[str, list[int]] = {name: [] for name in workers}
        for name, peak in held:
            self._peaks[name].append(peak)

    @property
    def full(self) -> bool:
        return sum(map(len, self._peaks.values())) >= self.window

    def place(self, peak: int) -> str | None:
        """Adds a task to the least busy worker that has room, and returns its name; or None."""
        able = [name for name in self._workers if self._has_room(name, peak)]
        if self.full or not able:
            return None
        chosen = min(able, key=self._busy)
        self._peaks[chosen].append(peak)
        return chosen

    def remove(self, name: str, peak: int) -> None:
        self._peaks[name].remove(peak)

    def _busy(self, name: str) -> float:
        return len(self._peaks[name]) / self._workers[name].threads

    def _has_room(self, name: str, peak: int) -> bool:
        if self._busy(name) >= self._tasks_per_thread:
            return False
        return peak == 0 or self._workers[name].memory.holds([*self._peaks[name], peak])


class Schedule(NamedTuple):
    seconds: float
    most_at_once: int
    peak_bytes: int


def simulate(
    weights: Iterable[Weight], workers: Mapping[str, Capacity], most_threads: int | None
) -> Schedule:
    """Hands out units as the driver does, if each takes just its weight. Each must fit a worker."""
    load, waiting = Load(workers, most_threads), sorted(weights, reverse=True)
    running: list[tuple[float, str, int]] = []  # a heap of (end, worker, peak)
    now, most_at_once, peak_bytes = 0.0, 1, 0
    while waiting or running:
        for weight in list(waiting):
            if name := load.place(weight.peak_bytes):
                waiting.remove(weight)
                heapq.heappush(running, (now + weight.cpu_seconds, name, weight.peak_bytes))
        most_at_once = max(most_at_once, len(running))
        peak_bytes = max(peak_bytes, sum(peak for _, _, peak in running))
        now, name, peak = heapq.heappop(running)
        load.remove(name, peak)
    return Schedule(now, most_at_once, peak_bytes)


def require_room(ledger: Ledger, workers: Mapping[str, Capacity]) -> None:
    """InputError if there are workers, and a unit that is still to do fits none of them."""
    if not workers or not (needed := ledger.peak_bytes):
        return
    name = max(workers, key=lambda name: workers[name].memory.for_one_unit)
    if needed > (spare := workers[name].memory.for_one_unit):
        part = f"shard {ledger.shard} of " if ledger.shard.count > 1 else ""
        raise InputError(
            f"{part}`{ledger.plan.title}` needs about {in_bytes(needed)} of memory for its largest "
            f"unit, but {name} has only {in_bytes(spare)} to spare"
        )
