"""A_d(n): fixed polycubes."""

from polyperim._kinds.brute_force import polycubes
from polyperim._kinds.kind import Kind, fixed_embedding

COUNT = Kind(
    name="count",
    command="count",
    animals="fixed polycubes",
    symbol="A",
    proper_symbol="DX",
    triangle="A195739",
    embedding=fixed_embedding,
    brute_force=lambda n, dim, proper: {(): len(polycubes(n, dim, proper))},
)
