"""The workers of a Dask cluster that can be used.

Each is examined as it joins, and is left out while it sends no heartbeat: Dask itself drops a
stopped worker only after five minutes. The run never waits long for any one of them.
"""

import asyncio
import logging
import time
from collections.abc import Awaitable, Mapping
from concurrent.futures import Future, InvalidStateError, wait
from contextlib import suppress
from math import inf
from typing import Any, TypeVar

from polyperim._errors import RunError
from polyperim._methods.engine import ENGINE
from polyperim._runs.memory import Memory, spare_memory
from polyperim._runs.placement import Capacity
from polyperim._runs.worker import engine_version

T = TypeVar("T")

_log = logging.getLogger("polyperim")

_ROLL_CALL_SECONDS = 0.5  # between two lists of the workers; longer in a large cluster
_GREETING_SECONDS = 5.0  # for a new worker to answer, before the run goes on without it
_WORKER_SILENCE_SECONDS = 15.0
_SCHEDULER_SILENCE_SECONDS = 30.0
_USABLE_MEMORY = 0.8  # of a worker's limit: Dask pauses it there, and kills it soon after
_SILENT = "does not answer"


def in_background(client: Any, source: Awaitable[T]) -> Future[T]:
    """Awaits `source` on the client's loop. Dask's own wrapper prints a traceback if cancelled."""
    target: Future[T] = Future()

    async def relay() -> None:
        with suppress(InvalidStateError):  # the target was cancelled
            try:
                target.set_result(await source)
            except Exception as error:
                target.set_exception(error)

    asyncio.run_coroutine_threadsafe(relay(), client.loop.asyncio_loop)
    return target


class _Member:
    """A worker that the scheduler lists, with the facts that it gives."""

    def __init__(self, client: Any, address: str, facts: Mapping[str, Any]) -> None:
        self._client, self._address, self._facts = client, address, facts
        self._joined = self._heard = self._listed = time.monotonic()
        self._examination = in_background(client, self._examine())
        self.told: str | None = None  # the complaint that the user last saw

    def update(self, facts: Mapping[str, Any]) -> None:
        self._listed = time.monotonic()
        if facts["last_seen"] != self._facts["last_seen"]:
            self._facts, self._heard = facts, self._listed
            if self._examination.done() and self._examination.result() == _SILENT:
                self._examination = in_background(self._client, self._examine())

    def greet(self) -> None:
        """Waits for its examination, but not for long."""
        wait([self._examination], self._joined + _GREETING_SECONDS - time.monotonic())

    def standing(self) -> Capacity | str | None:
        """What it can take, or a complaint about it, or None if it is too new to tell."""
        if self._listed - self._heard > _WORKER_SILENCE_SECONDS:
            return _SILENT
        if self._examination.done():
            return self._examination.result()
        return _SILENT if time.monotonic() - self._joined >= _GREETING_SECONDS else None

    async def _examine(self) -> Capacity | str:
        try:
            if (engine := await self._call(engine_version)) != ENGINE:
                return f"has engine {engine}, not {ENGINE}"
            spare: Memory = await self._call(spare_memory)
        except OSError:
            return _SILENT
        except Exception as error:
            return f"has no usable polyperim ({error!r})"
        resident = min(spare.resident, _USABLE_MEMORY * (self._facts["memory_limit"] or inf))
        return Capacity(self._facts["nthreads"], spare._replace(resident=resident))

    async def _call(self, function: object) -> Any:
        return (await self._client.run(function, workers=[self._address]))[self._address]


class Roster:
    def __init__(self, client: Any) -> None:
        """RunError if a worker has another engine. One that joins later is only left out."""
        self._client = client
        self.scheduler = f"the Dask scheduler at {client.scheduler.address}"
        self._members: dict[str, _Member] = {}
        self._call_the_roll()
        for address, member in self._members.items():
            member.greet()
            if isinstance(complaint := member.standing(), str) and complaint != _SILENT:
                raise RunError(f"the worker {address} {complaint}: install one build everywhere")

    def usable(self) -> dict[str, Capacity]:
        """The workers by address. Warns once of each that is left out."""
        self.require_connection()
        if time.monotonic() > self._next_call:
            self._call_the_roll()
        usable = {}
        for address, member in self._members.items():
            standing = member.standing()
            if isinstance(standing, Capacity):
                usable[address], member.told = standing, None
            elif standing and standing != member.told:
                _log.warning("the worker %s %s; going on without it", address, standing)
                member.told = standing
        return usable

    @property
    def has_newcomers(self) -> bool:
        """Whether some worker is still being examined."""
        return any(member.standing() is None for member in self._members.values())

    def require_connection(self) -> None:
        if self._client.status != "running":  # Dask would drop new tasks in silence
            raise RunError(f"lost {self.scheduler}")

    def _call_the_roll(self) -> None:
        try:
            workers = self._client.sync(
                self._client.scheduler.identity, callback_timeout=_SCHEDULER_SILENCE_SECONDS
            )["workers"]
        except Exception as error:
            raise RunError(f"lost {self.scheduler}") from error
        self._next_call = time.monotonic() + _ROLL_CALL_SECONDS * (1 + len(workers) / 50)
        self._members = {
            address: self._members.get(address) or _Member(self._client, address, facts)
            for address, facts in workers.items()
        }
        for address, member in self._members.items():
            member.update(workers[address])
