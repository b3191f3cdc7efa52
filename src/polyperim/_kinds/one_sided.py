"""One-sided polycubes: the classes under translations and rotations.

An unused axis lets a rotation mirror a shape, so the count of Z^d needs the free counts too.
"""

from polyperim._kinds.brute_force import classes
from polyperim._kinds.kind import Kind

ONE_SIDED = Kind(
    name="one-sided",
    command="count",
    options=("--one-sided",),
    animals="one-sided polycubes",
    symbol="OneSided",
    proper_symbol="DR",
    triangle="A195738",
    embedding=None,
    brute_force=lambda n, dim, proper: {(): len(classes(n, dim, proper, reflections=False))},
)
