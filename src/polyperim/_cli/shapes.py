from typing import Annotated, Literal

import typer

from polyperim._cli import options as o
from polyperim._cli import pictures
from polyperim._cli.output import check_output, open_output
from polyperim._errors import InputError
from polyperim._model.polycube import Polycube
from polyperim._shapes.listing import listing
from polyperim._write.shape_streams import stream


def command(
    n: Annotated[int, typer.Argument(metavar="N", help="The number of cells.")],
    dim: o.OneDim,
    perimeter: Annotated[int | None, typer.Option(metavar="T", help="Only this perimeter.")] = None,
    proper: Annotated[
        bool, typer.Option("--proper", help="Only shapes that use every axis.")
    ] = False,
    free: Annotated[bool, typer.Option("--free", help="One shape of each symmetry class.")] = False,
    format: Annotated[
        Literal["json", "drawing", "pcube"] | None,
        typer.Option("--format", "-f", help="Default: JSON lines, or pcube for a .pcube file."),
    ] = None,
    output: pictures.OutputOrPicture = None,
    quiet: o.Quiet = False,
) -> None:
    """List or draw the polycubes of size N."""
    shapes = listing(n, dim, perimeter, proper, free)
    check_output(output)
    if output and pictures.is_picture(output):
        pictures.save(pictures.load(output).gallery(Polycube(x.cells) for x in shapes), output)
        return
    chosen = format or ("pcube" if output and output.suffix.lower() == ".pcube" else "json")
    if chosen != "json" and dim > 3:
        raise InputError(f"the format {chosen} holds at most 3 dimensions: use JSON lines")
    with open_output(output) as target:
        target.writelines(stream(shapes, chosen))
