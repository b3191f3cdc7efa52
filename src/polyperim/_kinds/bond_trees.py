"""Bond trees: the bond animals with no loop, so with e + 1 vertices."""

from polyperim._kinds.brute_force import bond_animals
from polyperim._kinds.kind import EDGES, Counts, Kind, fixed_embedding


def _brute_force(e: int, dim: int, proper: bool) -> Counts:
    return {(): sum(len(vertices) == e + 1 for vertices in bond_animals(e, dim, proper))}


BOND_TREES = Kind(
    name="bond-trees",
    command="count",
    options=("--bond", "--trees"),
    size=EDGES,
    animals="fixed bond trees",
    symbol="BT",
    proper_symbol="BTX",
    embedding=fixed_embedding,
    brute_force=_brute_force,
)
