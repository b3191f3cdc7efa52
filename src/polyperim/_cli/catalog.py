from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from polyperim._cli import options as o
from polyperim._cli.output import emit
from polyperim._cli.session import session
from polyperim._files import home
from polyperim._store.library import Library
from polyperim._store.record import Record
from polyperim._words import duration
from polyperim._write import text
from polyperim._write.formats import Format
from polyperim._write.report import Cell, Report


@dataclass(frozen=True)
class _Listing(Report):
    kind = "catalog"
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
    records: Sequence[tuple[str, Record]]

    def rows(self) -> Iterator[tuple[Cell, ...]]:
        for source, r in self.records:
            job = r.job.kind, r.job.n, r.job.max_dim, r.job.method
            yield source, *job, r.cpu_seconds, "yes" if r.double_checked else "no", r.commit or ""

    def text(self) -> str:
        def line(source: str, r: Record) -> tuple[object, ...]:
            sizes = f"1..{r.job.n}" if r.job.kind == "count" else r.job.n
            dims = "every d" if r.job.max_dim == r.job.n - 1 else f"d <= {r.job.max_dim}"
            checked = "double-checked" * r.double_checked
            return (
                source,
                r.job.kind,
                sizes,
                dims,
                r.job.method,
                duration(r.cpu_seconds),
                checked,
            )

        header = "source", "table", "n", "dimensions", "method", "CPU", ""
        table = text.columns(header, (line(*x) for x in self.records), left=[0, 1, 3, 4])
        return f"{table}\n\nYour store: {home()}"


def command(
    format: o.FormatOption = Format.TEXT, output: o.Output = None, quiet: o.Quiet = False
) -> None:
    """List the results at hand: the shipped catalogue, and your own store."""
    with session(quiet):
        found = [
            ("catalogue" if h.shipped else "store", h.record)
            for h in Library().holdings
            if h.record
        ]
    found.sort(key=lambda x: (x[0], x[1].job.kind, x[1].job.n, x[1].job.max_dim))
    emit(_Listing(found), format, output)
