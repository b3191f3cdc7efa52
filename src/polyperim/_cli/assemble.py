import logging
from itertools import groupby
from typing import Annotated

import typer

from polyperim._api.formulas import assemble
from polyperim._api.reading import read_table
from polyperim._api.values import entry_of, table_from
from polyperim._cli import options as o
from polyperim._cli.output import emit, prepare
from polyperim._cli.session import session
from polyperim._errors import InputError
from polyperim._formulas.blobs.shipped import MAX_K
from polyperim._kinds import COUNT
from polyperim._model.entry import Total
from polyperim._model.polynomial import PerimeterPolynomial
from polyperim._write.reports.counts import report_of


def _read(
    files: list[str], dim: int | None, size: int | None, holds: str | None
) -> list[PerimeterPolynomial]:
    found: dict[tuple[int, int, bool], tuple[PerimeterPolynomial, str]] = {}
    for file in files:
        for p in read_table(file, dim=dim, size=size, holds=holds):
            if isinstance(p, Total):
                total = COUNT.label(p.n, p.dim, p.proper)
                raise InputError(f"{file} gives {total} without perimeters that add up to it")
            first, source = found.setdefault((p.n, p.dim, p.proper), (p, file))
            if first != p:
                raise InputError(f"{source} and {file} conflict on {entry_of(p).label}")
    return [found[key][0] for key in sorted(found)]


def command(
    files: Annotated[
        list[str],
        typer.Argument(metavar="FILE...", help="Tables of g(d; n,t); - for standard input."),
    ],
    dim: o.FileDim = None,
    size: o.Size = None,
    holds: o.Holds = None,
    diagonals: Annotated[
        int, typer.Option(metavar="K", help="How many to take from formulas; the paper takes 2.")
    ] = MAX_K,
    format: o.FormatOption = None,
    output: o.Output = None,
    quiet: o.Quiet = False,
) -> None:
    """P_n in every dimension, from your tables for low d and the diagonals."""
    format = prepare(format, output)
    tables = []
    with session(quiet):
        for n, group in groupby(_read(files, dim, size, holds), key=lambda p: p.n):
            given = list(group)
            tables.append(assemble(given, diagonals))
            overlap = sorted({p.dim for p in given if p.dim >= n - diagonals})
            checked = f"d = {', '.join(map(str, overlap))} agree" if overlap else "no overlap"
            logging.getLogger("polyperim").info("n = %d: data against the formulas: %s", n, checked)
    emit(report_of(list(map(table_from, tables))), format, output)
