"""Free polycubes: the classes under translations, rotations and reflections."""

from polyperim._kinds.brute_force import classes
from polyperim._kinds.kind import Kind
from polyperim._model.lunnon import Embedding

FREE = Kind(
    name="free",
    command="count",
    options=("--free",),
    animals="free polycubes",
    symbol="Free",
    proper_symbol="F",
    triangle="A049430",
    embedding=lambda _n: Embedding(ways=lambda _d, _i: 1),
    brute_force=lambda n, dim, proper: {(): len(classes(n, dim, proper, reflections=True))},
)
