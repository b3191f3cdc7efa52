"""The report of `--dry-run`."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from polyperim._runs.forecast import Forecast
from polyperim._words import duration
from polyperim._write.report import Cell, Report


@dataclass(frozen=True)
class DryRunReport(Report):
    name = "dry-run"
    columns = ("job", "units", "sampled", "cpu_seconds")
    forecasts: Sequence[Forecast]
    threads: int

    def rows(self) -> Iterator[tuple[Cell, ...]]:
        return ((f.job, f.units, f.sampled, round(f.cpu_seconds, 3)) for f in self.forecasts)

    def text(self) -> str:
        lines = [
            f"{f.job}: {f.units} units, {'about' if f.sampled else 'more than'} "
            f"{duration(f.cpu_seconds)} of CPU, or {duration(f.cpu_seconds / self.threads)} with "
            f"{self.threads} at a time ({f.sampled} units sampled)"
            for f in self.forecasts
        ]
        return "\n".join(lines) or "0 units: the result is at hand (--recompute would ignore it)"
