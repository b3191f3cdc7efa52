import re
from decimal import Decimal
from fractions import Fraction
from typing import Annotated

import typer

from polyperim._api import solve
from polyperim._cli import options as o
from polyperim._cli.output import check_output, emit
from polyperim._cli.session import session
from polyperim._errors import InputError
from polyperim._methods.job import Request
from polyperim._model.polynomial import PerimeterPolynomial
from polyperim._write.formats import Format, render
from polyperim._write.report import Report
from polyperim._write.reports.clusters import ClusterNumberReport, ClusterPolynomialReport


def _probability(text: str) -> Fraction | Decimal:
    if re.fullmatch(r"[0-9]+/0*[1-9][0-9]*", text):
        return Fraction(text)
    if re.fullmatch(r"-?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]{1,6})?", text):
        return Decimal(text)
    raise InputError(f"--p must be a fraction such as 1/3 or a decimal such as 0.31, not {text!r}")


def command(
    sizes: o.Sizes,
    dim: o.OneDim,
    p: Annotated[
        str | None,
        typer.Option("--p", "--at", "-p", metavar="P", help="A fraction (exact) or a decimal."),
    ] = None,
    format: o.FormatOption = Format.TEXT,
    output: o.Output = None,
    threads: o.Threads = None,
    method: o.Method = "auto",
    recompute: o.Recompute = False,
    scheduler: o.Scheduler = None,
    quiet: o.Quiet = False,
) -> None:
    """Clusters of size N per site, p^N P_N(1-p), and the mean and variance of their perimeter."""
    request = Request("perimeter", o.parse_range(sizes), dim, method)

    def report(found: list[PerimeterPolynomial]) -> Report:
        return (
            ClusterPolynomialReport(found)
            if p is None
            else ClusterNumberReport(found, _probability(p))
        )

    # The straight line has the greatest perimeter: what fails for the table fails for it, at once.
    lines = [PerimeterPolynomial(n, dim, {2 * n * (dim - 1) + 2: 1}) for n in request.sizes[-2:]]
    render(report(lines), format)
    check_output(output)
    with session(quiet, threads, recompute, scheduler) as options:
        tables = solve.perimeter_tables(request, options, live=False)
    emit(report([table.in_dimension(dim) for table in tables]), format, output)
