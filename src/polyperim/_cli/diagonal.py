from typing import Annotated

import typer

from polyperim._cli import options as o
from polyperim._cli.output import check_output, emit
from polyperim._cli.session import session
from polyperim._formulas import diagonals
from polyperim._write.formats import Format
from polyperim._write.reports.counts import DiagonalReport


def command(
    sizes: o.Sizes,
    k: Annotated[int, typer.Argument(metavar="K", help="The diagonal, 1 to 4.")],
    method: Annotated[
        str, typer.Option(metavar="auto|series|degrees|blobs", help="For K <= 2, any of these.")
    ] = "auto",
    format: o.FormatOption = Format.TEXT,
    output: o.Output = None,
    quiet: o.Quiet = False,
) -> None:
    """Polycubes of size N proper in N - K dimensions, by formula."""
    wanted = o.parse_range(sizes)
    diagonals.checked(wanted[-1], k, method)
    check_output(output)
    with session(quiet) as options:
        report = options.get("progress")
        found = [diagonals.diagonal(n, k, method=method, progress=report) for n in wanted]
    emit(DiagonalReport(k, found), format, output)
