"""`perimeter` and `count`, which differ only in what they tally."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import Annotated

import typer

from polyperim._api import batch, solve
from polyperim._cli import options as o
from polyperim._cli.output import check_output, emit, open_output
from polyperim._cli.session import session
from polyperim._errors import InputError
from polyperim._methods.job import Kind, Request
from polyperim._model.tables import ProperCounts, ProperTable
from polyperim._runs.options import thread_count
from polyperim._runs.plan import Shard
from polyperim._write.formats import Format, render
from polyperim._write.reports.counts import report_of
from polyperim._write.reports.dry_run import EstimateReport


def _parse_shard(text: str) -> Shard:
    if not (match := re.fullmatch(r"(-?[0-9]+)/(-?[0-9]+)", text.strip())):
        raise InputError(f"--shard must be I/M with 0 <= I < M, such as 3/64, not {text!r}")
    return Shard(int(match[1]), int(match[2]))


def _check_format(request: Request, format: Format) -> None:
    """Refuse before the search a format that could not hold its result."""
    empty = ProperTable if request.kind == "perimeter" else ProperCounts
    render(report_of([empty(n, {}) for n in request.sizes], request.dim), format)


def searching_command(kind: Kind, description: str) -> Callable[..., None]:
    def command(
        sizes: o.Sizes,
        dim: o.Dim = None,
        format: o.FormatOption = Format.TEXT,
        output: o.Output = None,
        threads: o.Threads = None,
        method: o.Method = "auto",
        recompute: o.Recompute = False,
        double_check: Annotated[
            bool, typer.Option("--double-check", help="Search twice, along different routes.")
        ] = False,
        dry_run: Annotated[
            bool, typer.Option("--dry-run", help="Estimate the time, and stop.")
        ] = False,
        shard: Annotated[
            str | None, typer.Option(metavar="I/M", help="Do part I of M, for `merge`; 0 <= I < M.")
        ] = None,
        scheduler: o.Scheduler = None,
        quiet: o.Quiet = False,
    ) -> None:
        request = Request(kind, o.parse_range(sizes), dim, method)
        part = None if shard is None else _parse_shard(shard)
        check_output(output)
        if part is None and not dry_run:
            _check_format(request, format)
        with session(quiet, threads, recompute, scheduler) as options:
            options["double_check"] = double_check
            if dry_run:  # --output names the place of the result, and stays untouched
                found = batch.estimates(request, part, options)
                rows = [(plan.title, e.units, e.sampled, e.cpu_seconds) for plan, e in found]
                shown = format if format in (Format.CSV, Format.JSON) else Format.TEXT
                emit(EstimateReport(rows, thread_count(options)), shown, None)
            elif part is not None:
                batch.run_shard(request, part, options, lambda data: _write(data, output))
            else:
                emit(report_of(solve.solve(request, options), dim), format, output)

    command.__doc__ = description
    return command


def _write(data: bytes, output: Path | None) -> None:
    with open_output(output) as stream:
        stream.write(data)
