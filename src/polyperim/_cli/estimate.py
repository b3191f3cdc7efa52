from typing import Annotated

import typer

from polyperim import percolation
from polyperim._cli import options as o
from polyperim._cli.output import check_output, emit
from polyperim._cli.session import session
from polyperim._write.formats import Format, render
from polyperim._write.reports.estimates import EstimatesReport


def command(
    dim: o.Dims,
    order: Annotated[
        int | None, typer.Option(metavar="R", help="Default: all the tables at hand.")
    ] = None,
    format: o.FormatOption = Format.TEXT,
    output: o.Output = None,
    threads: o.Threads = None,
    recompute: o.Recompute = False,
    scheduler: o.Scheduler = None,
    quiet: o.Quiet = False,
) -> None:
    """Estimates of p_c, gamma, the growth constant and theta."""
    dims = o.parse_list(dim, "the dimension", most=100)
    render(EstimatesReport([]), format)  # refuses a b-file before any search
    check_output(output)
    with session(quiet, threads, recompute, scheduler) as options:
        results = [percolation.estimate(d, order, **options) for d in dims]
    emit(EstimatesReport(results), format, output)
