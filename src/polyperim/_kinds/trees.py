"""Site trees: fixed polycubes with no loop, so with n - 1 contacts."""

from polyperim._kinds.brute_force import contacts, polycubes
from polyperim._kinds.kind import Counts, Kind, fixed_embedding


def _brute_force(n: int, dim: int, proper: bool) -> Counts:
    return {(): sum(len(contacts(cells)) == n - 1 for cells in polycubes(n, dim, proper))}


TREES = Kind(
    name="trees",
    command="count",
    options=("--trees",),
    animals="fixed polycubes with no loop",
    symbol="T",
    proper_symbol="TX",
    embedding=fixed_embedding,
    brute_force=_brute_force,
)
