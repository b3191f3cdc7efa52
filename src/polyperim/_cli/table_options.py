"""The options of the commands that read tables."""

from typing import Annotated

import typer

from polyperim._read.tables.holds import CHOICES

Size = Annotated[
    int | None,
    typer.Option(
        "--size", metavar="N", help="For files that do not give it; of a list, the first."
    ),
]
FileDim = Annotated[
    int | None, typer.Option("--dim", "-d", metavar="D", help="For files that do not give it.")
]
Holds = Annotated[
    str | None,
    typer.Option("--holds", metavar="WHAT", help=f"What a file without a header holds: {CHOICES}."),
]
