from pathlib import Path
from typing import Annotated

import typer

from polyperim._api import batch
from polyperim._cli import options as o
from polyperim._cli.output import emit, prepare
from polyperim._cli.session import session
from polyperim._write.reports.counts import report_of


def command(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="One file of each shard.")],
    format: o.FormatOption = None,
    output: o.Output = None,
    quiet: o.Quiet = False,
) -> None:
    """Add up the shards of one job."""
    format = prepare(format, output)
    with session(quiet):
        request, tables = batch.merge(files)
    emit(report_of(tables, request.dims), format, output)
