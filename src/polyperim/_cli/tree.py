import re
from typing import Annotated

import typer

from polyperim import trees
from polyperim._cli import options as o
from polyperim._cli.output import emit, prepare
from polyperim._errors import InputError
from polyperim._write.reports.tree import TreeReport

command = typer.Typer(
    help="Edge-labelled trees and their Prüfer-like codes.", rich_markup_mode=None
)


def _words(arguments: list[str] | None) -> list[str]:
    return re.findall(r"[^\s,()\[\]]+", " ".join(arguments or []))


@command.command()
def encode(
    edges: Annotated[
        list[str],
        typer.Argument(metavar="EDGE...", help="A-B:LABEL, or A-B in the order of the labels."),
    ],
    format: o.FormatOption = None,
    output: o.Output = None,
) -> None:
    """The code of a tree: polyperim tree encode A-B:2 B-C:4 C-D:1 D-E:3 D-F:0"""
    by_label: dict[int, tuple[str, str]] = {}
    for position, word in enumerate(_words(edges)):
        if not (match := re.fullmatch(r"([^-:]+)-([^-:]+)(?::(-?[0-9]{1,18}))?", word)):
            raise InputError(f"an edge is written A-B or A-B:LABEL, not {word!r}")
        if (label := int(match[3] or position)) in by_label:
            raise InputError(f"the label {label} is used twice")
        by_label[label] = match[1], match[2]
    emit(TreeReport(trees.EdgeLabelledTree(by_label)), prepare(format, output), output)


@command.command()
def decode(
    code: Annotated[
        list[str] | None, typer.Argument(metavar="CODE...", help="n - 3 numbers from 0 to n - 1.")
    ] = None,
    format: o.FormatOption = None,
    output: o.Output = None,
) -> None:
    """The tree of a code: polyperim tree decode 1 5 1"""
    if bad := [word for word in _words(code) if not re.fullmatch(r"-?[0-9]{1,18}", word)]:
        raise InputError(f"a code consists of whole numbers, not {bad[0]!r}")
    emit(TreeReport(trees.decode(map(int, _words(code)))), prepare(format, output), output)


@command.command()
def random(
    n: Annotated[int, typer.Argument(metavar="N", help="The number of vertices.")],
    seed: Annotated[int | None, typer.Option(help="Makes the draw repeatable.")] = None,
    format: o.FormatOption = None,
    output: o.Output = None,
) -> None:
    """A uniformly random tree."""
    emit(TreeReport(trees.random_tree(n, seed)), prepare(format, output), output)
