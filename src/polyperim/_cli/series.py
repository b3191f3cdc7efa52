from typing import Annotated

import typer

from polyperim import percolation
from polyperim._cli import options as o
from polyperim._cli.output import check_output, emit
from polyperim._cli.session import session
from polyperim._write.formats import Format, render
from polyperim._write.report import Report
from polyperim._write.reports.series import SeriesInDReport, SeriesReport


def command(
    order: Annotated[int, typer.Argument(metavar="R", help="The highest power of p.")],
    dim: o.Dim = None,
    moment: Annotated[
        int, typer.Option(metavar="K", help="0: clusters per site; 2: mean cluster size; 3, 4, ...")
    ] = 2,
    format: o.FormatOption = Format.TEXT,
    output: o.Output = None,
    threads: o.Threads = None,
    method: o.Method = "auto",
    recompute: o.Recompute = False,
    scheduler: o.Scheduler = None,
    quiet: o.Quiet = False,
) -> None:
    """The mean cluster size, or another moment, as a series in p."""
    check_output(output)
    report: Report
    with session(quiet, threads, recompute, scheduler, method) as options:
        if dim is None:
            render(SeriesInDReport(moment, []), format)  # refuses a b-file before any search
            report = SeriesInDReport(moment, percolation.series_in_d(order, moment, **options))
        else:
            report = SeriesReport(dim, moment, percolation.series(order, dim, moment, **options))
    emit(report, format, output)
