"""Fixed polycubes by their contacts, the pairs of adjacent cells."""

from collections import Counter

from polyperim._kinds.brute_force import contacts, polycubes
from polyperim._kinds.count import COUNT
from polyperim._kinds.kind import (
    Counts,
    GeneratingFunction,
    Implication,
    Key,
    Kind,
    fixed_embedding,
)
from polyperim._kinds.trees import TREES


def _as_tree(n: int, _dim: int, key: Key) -> tuple[Key, int]:
    return (), 1 if key == (n - 1,) else 0


def _brute_force(n: int, dim: int, proper: bool) -> Counts:
    return Counter((len(contacts(cells)),) for cells in polycubes(n, dim, proper))


CONTACTS = Kind(
    name="contacts",
    command="count",
    options=("--by contacts",),
    keys=("contacts",),
    animals="fixed polycubes",
    sorted_by="contacts",
    symbol="k",
    proper_symbol="K",
    generating_function=GeneratingFunction("K", "y"),
    embedding=fixed_embedding,
    implies=(Implication(COUNT), Implication(TREES, _as_tree)),
    line=lambda n: (n - 1,),
    brute_force=_brute_force,
)
