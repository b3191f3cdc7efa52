from typing import Annotated

import typer

from polyperim._cli import options as o
from polyperim._cli.dry_run import show_forecasts
from polyperim._cli.output import emit, prepare
from polyperim._cli.session import session
from polyperim._write.formats import render
from polyperim._write.report import Report
from polyperim._write.reports.series import SeriesInDReport, SeriesReport
from polyperim.percolation._series import Series


def command(
    order: Annotated[int, typer.Argument(metavar="R", help="The highest power of p.")],
    dim: o.Dim = None,
    moment: Annotated[
        int, typer.Option(metavar="K", help="0: clusters per site; 2: mean cluster size; 3, 4, ...")
    ] = 2,
    bond: o.Bond = False,
    vertices: Annotated[
        bool, typer.Option("--vertices", help="With --bond: sizes in vertices, not in edges.")
    ] = False,
    format: o.FormatOption = None,
    output: o.Output = None,
    threads: o.Threads = None,
    method: o.Method = "auto",
    recompute: o.Recompute = False,
    dry_run: o.DryRun = False,
    scheduler: o.Scheduler = None,
    quiet: o.Quiet = False,
) -> None:
    """The mean cluster size, or another moment, as a series in p."""
    chosen, series = prepare(format, output), Series.of(moment, bond, vertices)
    report: Report
    with session(quiet, threads, recompute, scheduler, method) as options:
        if dry_run:
            show_forecasts(series.requests(order, dim, options), options, format)
            return
        if dim is None:
            render(SeriesInDReport(series, []), chosen)  # refuses a b-file before any search
            report = SeriesInDReport(series, series.in_d(order, options))
        else:
            report = SeriesReport(series, dim, series.in_lattice(order, dim, options))
    emit(report, chosen, output)
