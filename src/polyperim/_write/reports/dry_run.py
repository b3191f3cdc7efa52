"""The report of `--dry-run`."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from polyperim._words import duration
from polyperim._write.report import Cell, Report


@dataclass(frozen=True)
class EstimateReport(Report):
    kind = "dry-run"
    columns = ("job", "units", "sampled", "cpu_seconds")
    searches: Sequence[tuple[str, int, int, float]]
    threads: int

    def rows(self) -> Iterator[tuple[Cell, ...]]:
        return ((*row[:3], round(row[3], 3)) for row in self.searches)

    def text(self) -> str:
        lines = [
            f"{job}: {units} units, {'about' if sampled else 'more than'} {duration(seconds)} of "
            f"CPU, or {duration(seconds / self.threads)} with {self.threads} at a time "
            f"({sampled} units sampled)"
            for job, units, sampled, seconds in self.searches
        ]
        return "\n".join(lines) or "0 units: the result is at hand (--recompute would ignore it)"
