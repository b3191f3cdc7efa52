from itertools import islice
from typing import Annotated

import typer

from polyperim._cli import options as o
from polyperim._cli import pictures
from polyperim._cli.output import check_output, emit, prepare
from polyperim._errors import InputError, whole_number
from polyperim._read.shapes import read_shapes
from polyperim._write.reports.shapes import ShapeReport

_MAX_SHAPES = 200_000


def command(
    file: Annotated[
        str,
        typer.Argument(
            metavar="FILE", help="Coordinates, drawings or .pcube; - for standard input."
        ),
    ],
    dim: Annotated[
        int | None, typer.Option("--dim", "-d", metavar="D", help="Give the perimeter in Z^D too.")
    ] = None,
    format: o.FormatOption = None,
    output: pictures.OutputOrPicture = None,
    quiet: o.Quiet = False,
) -> None:
    """Describe or draw the shapes in a file."""
    check_output(output)
    if dim is not None:
        whole_number("the dimension", dim)
    shapes = list(islice(read_shapes(file), _MAX_SHAPES + 1))
    if len(shapes) > _MAX_SHAPES:
        raise InputError(f"{file} has more than {_MAX_SHAPES:,} shapes, the limit")
    if output and pictures.is_picture(output):
        plots = pictures.load(output)
        pictures.save(
            plots.shape(shapes[0], dim=dim) if len(shapes) == 1 else plots.gallery(shapes, dim=dim),
            output,
        )
    else:
        emit(ShapeReport(shapes, dim), prepare(format, output), output)
