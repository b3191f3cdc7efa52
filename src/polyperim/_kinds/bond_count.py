"""Bond animals: the connected subgraphs of Z^d with e edges, up to translation."""

from polyperim._kinds.brute_force import bond_animals
from polyperim._kinds.kind import EDGES, Kind, fixed_embedding

BOND_COUNT = Kind(
    name="bond-count",
    command="count",
    options=("--bond",),
    size=EDGES,
    animals="fixed bond animals",
    symbol="BA",
    proper_symbol="BAX",
    embedding=fixed_embedding,
    brute_force=lambda e, dim, proper: {(): len(bond_animals(e, dim, proper))},
)
