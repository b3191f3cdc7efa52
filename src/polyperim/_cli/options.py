"""The arguments and options that several commands share."""

import re
from pathlib import Path
from typing import Annotated

import typer

from polyperim._errors import InputError, whole_number
from polyperim._methods.job import METHODS
from polyperim._read.rows import LAYOUTS
from polyperim._write.formats import Format

Sizes = Annotated[str, typer.Argument(metavar="N", help="The number of cells, or a range: 1..12.")]
Dim = Annotated[
    int | None, typer.Option("--dim", "-d", metavar="D", help="One lattice Z^D, not every d.")
]
OneDim = Annotated[int, typer.Option("--dim", "-d", metavar="D", help="The lattice Z^D.")]
Dims = Annotated[
    str, typer.Option("--dim", "-d", metavar="D", help="A dimension, or several: 2,3 or 2..8.")
]
Method = Annotated[
    str,
    typer.Option(
        "--method", metavar="|".join(METHODS), help="A named method does the whole job itself."
    ),
]
FormatOption = Annotated[Format, typer.Option("--format", "-f", help="The output format.")]
Output = Annotated[
    Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write to this file.")
]
Threads = Annotated[
    int | None, typer.Option("--threads", metavar="T", help="Default: all cores at hand.")
]
Recompute = Annotated[bool, typer.Option("--recompute", help="Use no finished result.")]
Scheduler = Annotated[
    str | None, typer.Option("--scheduler", metavar="ADDRESS", help="Run on this Dask scheduler.")
]
Size = Annotated[
    int | None, typer.Option("--size", metavar="N", help="For files that do not give it.")
]
FileDim = Annotated[
    int | None, typer.Option("--dim", "-d", metavar="D", help="For files that do not give it.")
]
Holds = Annotated[
    str | None,
    typer.Option(
        "--holds", metavar="KIND", help=f"What a file without a header holds: {', '.join(LAYOUTS)}."
    ),
]
Quiet = Annotated[bool, typer.Option("--quiet", "-q", help="Print only results and warnings.")]


def parse_range(text: str, name: str = "the size N") -> range:
    """`12` or `1..12`, both ends included and positive."""
    match = re.fullmatch(r"([+-]?[0-9]+)(?:\.\.([+-]?[0-9]+))?", text.strip())
    if not match:
        raise InputError(f"{name} must be a whole number or a range such as 1..12, not {text!r}")
    first = whole_number(name, int(match[1]), high=10**15)
    last = whole_number(name, int(match[2] or first), high=10**15)
    if last < first:
        raise InputError(f"the range {text} is empty: put the smaller number first")
    return range(first, last + 1)


def parse_list(text: str, name: str, most: int) -> list[int]:
    """Numbers and ranges, separated by commas."""
    ranges = [parse_range(part, name) for part in text.split(",")]
    if sum(map(len, ranges)) > most:
        raise InputError(f"give at most {most} values for {name}")
    return list(dict.fromkeys(number for part in ranges for number in part))
