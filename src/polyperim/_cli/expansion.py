from typing import Annotated, Literal

import typer

from polyperim import percolation
from polyperim._cli import options as o
from polyperim._cli.output import check_output, emit
from polyperim._cli.session import session
from polyperim._errors import InputError
from polyperim._write.formats import Format
from polyperim._write.reports.expansions import ExpansionReport


def command(
    quantity: Annotated[
        Literal["threshold", "growth"], typer.Argument(help="p_c, or log(lambda/sigma).")
    ],
    order: Annotated[
        int | None, typer.Option(metavar="K", help="Default: as far as the tables at hand reach.")
    ] = None,
    format: o.FormatOption = Format.TEXT,
    output: o.Output = None,
    threads: o.Threads = None,
    recompute: o.Recompute = False,
    scheduler: o.Scheduler = None,
    quiet: o.Quiet = False,
) -> None:
    """The threshold or the growth constant, in powers of 1/(2d - 1)."""
    check_output(output)
    if format == Format.BFILE:
        raise InputError("a b-file holds integers, but these coefficients are fractions")
    expand = (
        percolation.threshold_expansion if quantity == "threshold" else percolation.growth_expansion
    )
    with session(quiet, threads, recompute, scheduler) as options:
        terms = expand(order, **options)
    emit(ExpansionReport(quantity, terms), format, output)
