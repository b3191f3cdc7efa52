"""A Dask cluster as an executor. Dask does all the scheduling."""

import logging
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future
from contextlib import contextmanager
from typing import Any, TypeVar

from polyperim._errors import InputError, RunError
from polyperim._methods.engine import ENGINE
from polyperim._runs.worker import engine_version

T = TypeVar("T")

_CONNECT_SECONDS = 4
_log = logging.getLogger("polyperim")


class _Cluster(Executor):
    def __init__(self, client: Any, address: str) -> None:
        self._client, self._address = client, address
        self._executor: Executor = client.get_executor(pure=False)
        self._threads, self._asked = -1, float("-inf")

    def submit(self, fn: Callable[..., T], /, *args: Any, **kwargs: Any) -> "Future[T]":
        return self._executor.submit(fn, *args, **kwargs)

    @property
    def _max_workers(self) -> int:
        """The standard executors' name for their size. It follows workers that come and go."""
        if time.monotonic() - self._asked > 1:
            try:
                threads = sum(self._client.nthreads(callback_timeout=30).values())
            except Exception as error:
                raise RunError(f"lost the Dask scheduler at {self._address}") from error
            if threads == 0 and self._threads != 0:
                _log.warning(
                    "the Dask scheduler at %s has no worker; waiting for one", self._address
                )
            self._threads, self._asked = threads, time.monotonic()
        return max(self._threads, 1)


@contextmanager
def connect(address: str) -> Iterator[Executor]:
    """Refuses a cluster with a worker of another engine. One that joins later refuses its task."""
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            '--scheduler needs Dask: run `pip install ".[cluster]"` in a clone of polyperim'
        ) from None
    try:
        client: Any = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
    except ValueError as error:
        raise InputError(f"{address!r} is not the address of a scheduler: {error}") from None
    except (OSError, RuntimeError) as error:
        raise RunError(f"cannot reach a Dask scheduler at {address}") from error
    try:
        for worker, engine in client.run(engine_version, on_error="return").items():
            if engine != ENGINE:
                has = (
                    f"engine {engine}"
                    if isinstance(engine, str)
                    else f"no usable polyperim ({engine!r})"
                )
                raise RunError(
                    f"the worker {worker} has {has}, not {ENGINE}: install one build everywhere"
                )
        yield _Cluster(client, address)
    finally:
        client.close(timeout=1)
