"""The progress of work that takes over a second: a bar on a terminal, a few lines in a log."""

import sys
import time
from typing import TYPE_CHECKING

from polyperim._words import duration

if TYPE_CHECKING:
    from rich.progress import Progress


class Display:
    """Call it with the name of the work and the fraction done, the last time with 1."""

    def __init__(self) -> None:
        self._name: str | None = None
        self._bar: Progress | None = None

    def __call__(self, name: str, fraction: float) -> None:
        now = time.monotonic()
        if name != self._name or fraction >= 1:
            self.close()
            self._name = name if fraction < 1 else None
            self._start, self._resumed_at = now, fraction
            self._logged, self._due = fraction - 1, 1.0
            return
        elapsed, gained = now - self._start, fraction - self._resumed_at
        if elapsed < 1:
            return
        left = f"{duration(elapsed * (1 - fraction) / gained)} left" if gained > 0 else "starting"
        if sys.stderr.isatty():
            self._show(name, fraction, left)
        elif elapsed >= self._due and (
            fraction >= self._logged + 0.1 or elapsed >= 2 * self._due + 600
        ):
            print(f"{name}: {fraction:.0%}, {left}", file=sys.stderr)
            self._logged, self._due = fraction, elapsed + 5

    def _show(self, name: str, fraction: float, left: str) -> None:
        if self._bar is None:
            from rich.console import Console
            from rich.progress import BarColumn, Progress, TaskProgressColumn

            columns = "{task.description}", BarColumn(), TaskProgressColumn(), "{task.fields[left]}"
            self._bar = Progress(
                *columns, console=Console(stderr=True), transient=True, redirect_stdout=False
            )
            self._task = self._bar.add_task(name, total=1, left=left)
            self._bar.update(self._task, completed=fraction)
            self._bar.start()
        self._bar.update(self._task, completed=fraction, left=left)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.stop()
            self._bar = None
