"""The commands by purpose, each with its example, and the overview that `--help` prints."""

from importlib import import_module
from typing import Any

import typer
from typer.core import TyperGroup

# Each is a module of this package with a `command`: a function, or a Typer of subcommands.
EXAMPLES = {
    "Counting": {
        "perimeter": "perimeter 12 --dim 3",
        "count": "count 1..12 --dim 3 --one-sided",
        "oeis": "oeis A000162",
    },
    "Formulas": {
        "diagonal": "diagonal 20 2",
        "formula": "formula 3 --at 20",
        "tree": "tree decode 1 5 1",
    },
    "Percolation": {
        "series": "series 8 --dim 3 --bond",
        "expansion": "expansion threshold",
        "estimate": "estimate --dim 3",
        "clusters": "clusters 4 --dim 3 --p 1/4",
        "plot": "plot table 10 --output table.png",
    },
    "Shapes": {
        "shapes": "shapes 4 --dim 3 --free --output tetracubes.pcube",
        "shape": "shape tetracubes.pcube",
    },
    "Your own tables": {
        "verify": "verify b001931.txt --holds count --dim 3",
        "assemble": "assemble d2.csv d3.csv",
    },
    "Long runs": {
        "merge": "merge part0.json part1.json",
        "catalog": "catalog",
    },
}
COMMANDS = {name: example for group in EXAMPLES.values() for name, example in group.items()}


class Overview(TyperGroup):
    """Lists the commands in groups. Typer's own list is flat, and cuts descriptions short."""

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        for purpose, examples in EXAMPLES.items():
            with formatter.section(purpose):
                for name, example in examples.items():
                    formatter.write_dl([(f"{name:<9}", self.commands[name].help or "")])
                    formatter.write(f"{'':13}$ polyperim {example}\n")


def add_command(app: typer.Typer, name: str) -> None:
    command = import_module(f"polyperim._cli.{name}").command
    example = f"Example: polyperim {COMMANDS[name]}"
    if isinstance(command, typer.Typer):
        app.add_typer(command, name=name, epilog=example)
    else:
        app.command(name, epilog=example)(command)
