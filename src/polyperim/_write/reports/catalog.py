"""The report of `catalog`."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from polyperim._store.record import Record
from polyperim._words import duration, span
from polyperim._write import text
from polyperim._write.report import Cell, Report


@dataclass(frozen=True)
class CatalogReport(Report):
    name = "catalog"
    columns = (
        "source",
        "kind",
        "n",
        "max_dim",
        "method",
        "cpu_seconds",
        "double_checked",
        "commit",
    )
    user_columns = ("commit",)
    records: Sequence[tuple[str, Record]]  # each with its source
    home: Path

    def rows(self) -> Iterator[tuple[Cell, ...]]:
        for source, record in self.records:
            checked = "yes" if record.double_checked else "no"
            job = record.job.to_json().values()
            yield source, *job, record.cpu_seconds, checked, record.commit or ""

    def text(self) -> str:
        rows = [
            (
                source,
                record.job.kind.name,
                span(record.job.sizes),
                "every d" if record.job.complete else f"d <= {record.job.max_dim}",
                record.job.method.name,
                duration(record.cpu_seconds),
                "double-checked" if record.double_checked else "",
            )
            for source, record in self.records
        ]
        header = "source", "table", "sizes", "dimensions", "method", "CPU", ""
        return f"{text.columns(header, rows, left=[0, 1, 3, 4])}\n\nYour store: {self.home}"
