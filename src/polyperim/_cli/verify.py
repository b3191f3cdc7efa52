import logging
from typing import Annotated

import typer

from polyperim._checks.installation import verify_installation
from polyperim._checks.user_tables import verify_tables
from polyperim._cli import options as o
from polyperim._cli.output import emit, prepare
from polyperim._cli.session import session
from polyperim._read.rows import Context
from polyperim._read.source import name_of
from polyperim._read.table_files import read_entries
from polyperim._write.formats import render
from polyperim._write.reports.verify import VerdictReport
from polyperim.percolation._known import KnownCoefficients


def command(
    files: Annotated[
        list[str] | None, typer.Argument(metavar="[FILE...]", help="Tables; - for standard input.")
    ] = None,
    dim: o.FileDim = None,
    size: o.Size = None,
    holds: o.Holds = None,
    diagonal: Annotated[
        int | None, typer.Option(metavar="K", help="For --holds diagonal or diagonal-totals.")
    ] = None,
    moment: Annotated[
        int, typer.Option(metavar="K", help="For a series that is not the mean cluster size.")
    ] = 2,
    format: o.FormatOption = None,
    output: o.Output = None,
    threads: o.Threads = None,
    recompute: o.Recompute = False,
    quiet: o.Quiet = False,
) -> None:
    """Check tables of your own, or with no file the installation and its catalogue."""
    format = prepare(format, output)
    render(VerdictReport([]), format)  # refuses an unsuitable format at once
    context = Context(holds, size, dim, diagonal, moment)
    with session(quiet, threads, recompute) as options:
        tables = [(name_of(file), read_entries(file, context)) for file in files or ()]
        logging.getLogger("polyperim").info(
            "checking %s", "the tables" if tables else "the engine and the catalogue"
        )
        verdicts = (
            verify_tables(tables, KnownCoefficients(), options)
            if tables
            else verify_installation(options)
        )
    emit(VerdictReport(verdicts), format, output)
    if any(verdict.status in ("failed", "unchecked") for verdict in verdicts):
        raise typer.Exit(1)
