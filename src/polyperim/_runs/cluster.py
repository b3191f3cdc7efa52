"""A Dask cluster as a pool. Importing this needs Dask.

Left to itself, Dask gives a task to any worker: one of another engine, one without the memory, or
one that has been stopped. So each task names its worker, from the roster.
"""

import logging
import threading
import weakref
from collections.abc import Iterator, Mapping
from concurrent.futures import Future
from contextlib import ExitStack, contextmanager, suppress
from typing import Any

from distributed import Client, get_worker
from distributed.cfexecutor import ClientExecutor

from polyperim._errors import InputError, RunError
from polyperim._methods.engine import ENGINE, StopFlag
from polyperim._runs import worker
from polyperim._runs.placement import Capacity, Pace
from polyperim._runs.plan import Plan
from polyperim._runs.roster import Roster, in_background

_log = logging.getLogger("polyperim")

_CONNECT_SECONDS = 4
_CLOSE_SECONDS = 0.5
_WATCH_SECONDS = 0.2
_WORKER = "the worker "  # before its address, in its name


def work(engine: str, plan: dict[str, Any], tasks: worker.Tasks, seconds: float) -> worker.Outcome:
    """`worker.work`, while it is wanted. Dask lets a cancelled task run on, perhaps for hours."""
    here = get_worker()
    task = here.state.tasks[here.get_current_task()]
    stop, ended = StopFlag(), threading.Event()

    def watch() -> None:
        while not ended.wait(_WATCH_SECONDS):
            if task.state == "cancelled":
                stop.set()

    threading.Thread(target=watch, daemon=True).start()
    try:
        return worker.work(engine, plan, tasks, seconds, stop)
    finally:
        ended.set()


class Cluster:
    # An adaptive cluster grows only while each thread has over five seconds of work in flight.
    pace = Pace(task_seconds=2.0, tasks_per_thread=8, may_lose_tasks=True)

    def __init__(self, client: Any) -> None:
        self._client, self._roster = client, Roster(client)
        self._request: object = None

    def workers(self) -> Mapping[str, Capacity]:
        if usable := self._roster.usable():
            self._request = None
        return {_WORKER + address: capacity for address, capacity in usable.items()}

    def submit(self, name: str, plan: Plan, tasks: worker.Tasks) -> Future[worker.Outcome]:
        self._roster.require_connection()
        arguments = ENGINE, plan.to_json(), tasks, self.pace.pause_after
        address = name.removeprefix(_WORKER)
        theirs = self._client.submit(
            work, *arguments, workers=[address], pure=False, fifo_timeout="0 ms"
        )
        ours: Future[worker.Outcome] = in_background(self._client, theirs)
        ours.add_done_callback(lambda _: theirs.release())
        return ours

    def ask_for_workers(self) -> None:
        if self._request is None and not self._roster.has_newcomers:
            _log.warning("%s has no worker to use; waiting for one", self._roster.scheduler)
            # A task that any worker may take makes an adaptive cluster start one.
            self._request = self._client.submit(worker.engine_version, pure=False)


_clusters: weakref.WeakKeyDictionary[Client, Cluster] = weakref.WeakKeyDictionary()


def cluster_behind(executor: object) -> Cluster | None:
    """The pool of a Dask client, or of its executor if that restricts nothing; otherwise None."""
    if isinstance(executor, ClientExecutor) and executor._kwargs.keys() <= {"pure"}:
        executor = executor._client
    if not isinstance(executor, Client):
        return None
    if executor.asynchronous:
        raise InputError("the Dask client must not be asynchronous")
    if executor not in _clusters:
        if executor.status != "running":
            raise RunError(f"the Dask client is {executor.status}")
        _clusters[executor] = Cluster(weakref.proxy(executor))
    return _clusters[executor]


@contextmanager
def connect(address: str) -> Iterator[Any]:
    """A client of the scheduler, for the command line: our messages replace Dask's tracebacks."""
    with ExitStack() as stack:
        for logger in map(logging.getLogger, ("distributed", "distributed.client")):
            stack.callback(logger.setLevel, logger.level)
            logger.setLevel(logging.CRITICAL)
        try:
            client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
        except ValueError as error:
            raise InputError(f"{address!r} is not the address of a scheduler: {error}") from None
        except (OSError, RuntimeError) as error:
            raise RunError(f"cannot reach a Dask scheduler at {address}") from error
        stack.callback(_close, client)
        cluster_behind(client)
        yield client


def _close(client: Any) -> None:
    with suppress(OSError):  # a scheduler that is lost does not say goodbye
        client.close(timeout=_CLOSE_SECONDS)
