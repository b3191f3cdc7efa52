from pathlib import Path
from typing import Annotated

import typer

from polyperim._api import solve
from polyperim._cli import options as o
from polyperim._cli import pictures
from polyperim._cli.session import session
from polyperim._errors import InputError
from polyperim._methods.job import Request
from polyperim._model.polynomial import PerimeterPolynomial

command = typer.Typer(help="Pictures of the tables, as PNG, SVG or PDF.", rich_markup_mode=None)

_MOST_CURVES = 24

Picture = Annotated[
    Path, typer.Option("--output", "-o", metavar="FILE", help="A .png, .svg or .pdf file.")
]
SizeList = Annotated[str, typer.Argument(metavar="N", help="A size, or several: 6,9,12 or 4..8.")]


def _polynomials(
    sizes: str, dims: str, threads: int | None, quiet: bool
) -> list[PerimeterPolynomial]:
    ns, ds = (
        o.parse_list(sizes, "the size N", _MOST_CURVES),
        o.parse_list(dims, "the dimension", _MOST_CURVES),
    )
    if len(ns) * len(ds) > _MOST_CURVES:
        raise InputError(f"a picture holds at most {_MOST_CURVES} curves")
    requests = [Request("perimeter", range(n, n + 1), max(ds)) for n in ns]
    with session(quiet, threads) as options:
        tables = [solve.perimeter_tables(r, options, live=False)[0] for r in requests]
    return [table.in_dimension(d) for table in tables for d in ds]


@command.command()
def distribution(
    sizes: SizeList, dim: o.Dims, output: Picture, threads: o.Threads = None, quiet: o.Quiet = False
) -> None:
    """The distribution of the perimeter, for several sizes or dimensions."""
    plots = pictures.load(output)
    pictures.save(plots.distribution(_polynomials(sizes, dim, threads, quiet)), output)


@command.command()
def table(
    n: Annotated[int, typer.Argument(metavar="N", help="The number of cells.")],
    output: Picture,
    threads: o.Threads = None,
    quiet: o.Quiet = False,
) -> None:
    """G(i; N,t) as a heat map."""
    plots = pictures.load(output)
    with session(quiet, threads) as options:
        found = solve.perimeter_tables(Request("perimeter", range(n, n + 1)), options, live=False)
    pictures.save(plots.heat_map(found[0]), output)


@command.command()
def clusters(
    sizes: SizeList, dim: o.Dims, output: Picture, threads: o.Threads = None, quiet: o.Quiet = False
) -> None:
    """The number of clusters per site, against p."""
    plots = pictures.load(output)
    pictures.save(plots.cluster_numbers(_polynomials(sizes, dim, threads, quiet)), output)


@command.command()
def threshold(output: Picture, dim: o.Dims = "2..13", quiet: o.Quiet = False) -> None:
    """Estimates of p_c against d, with the partial sums of its expansion."""
    plots = pictures.load(output)
    dims = o.parse_list(dim, "the dimension", most=100)
    with session(quiet=True):  # it only reads tables, and would name each many times
        pictures.save(plots.thresholds(dims), output)
