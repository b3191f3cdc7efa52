"""One finished search, as it is stored."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any

from polyperim._errors import InputError
from polyperim._methods.job import Job
from polyperim._model.entry import Table
from polyperim._model.tables import ProperCounts, ProperTable
from polyperim._runs.worker import COMMIT, ENGINE
from polyperim._store import sealed


@dataclass(frozen=True)
class Record:
    job: Job
    tables: Mapping[int, Table]  # by size
    cpu_seconds: float
    double_checked: bool = False
    engine: str = ENGINE
    commit: str | None = COMMIT

    def encode(self) -> bytes:
        rows: list[list[int | str]] = []
        for n, table in self.tables.items():
            if isinstance(table, ProperTable):
                rows += [[n, i, t, str(g)] for i, row in table.items() for t, g in row.items()]
            else:
                rows += [[n, i, str(count)] for i, count in table.items()]
        fields = {
            "job": asdict(self.job),
            "command": f"polyperim {self.job} --recompute"
            + " --double-check" * self.double_checked,
            "engine": self.engine,
            "commit": self.commit,
            "cpu_seconds": round(self.cpu_seconds, 3),
            "double_checked": self.double_checked,
            "columns": ["n", "i", *["t"] * (self.job.kind == "perimeter"), "count"],
            "rows": rows,
        }
        return sealed.seal("result", fields)

    @classmethod
    def from_json(cls, fields: dict[str, Any]) -> "Record":
        job = Job(**fields["job"])
        tables = (_perimeters if job.kind == "perimeter" else _totals)(job, fields["rows"])
        if not all(len(table) == table.max_dim for table in tables.values()):
            raise InputError("rows are missing")
        provenance = str(fields["engine"]), fields["commit"] and str(fields["commit"])
        seconds = float(fields["cpu_seconds"])
        return cls(job, tables, seconds, bool(fields["double_checked"]), *provenance)


def _perimeters(job: Job, rows: list[Any]) -> dict[int, Table]:
    table: defaultdict[int, dict[int, int]] = defaultdict(dict)
    for n, i, t, count in rows:
        if n != job.n:
            raise InputError(f"a row has size {n}, not {job.n}")
        table[i][t] = int(count)
    return {job.n: ProperTable(job.n, table, job.max_dim)}


def _totals(job: Job, rows: list[Any]) -> dict[int, Table]:
    counts: dict[int, dict[int, int]] = {n: {} for n in range(2, job.n + 1)}
    for n, i, count in rows:
        counts[n][i] = int(count)
    return {n: ProperCounts(n, row, job.max_dim) for n, row in counts.items()}
