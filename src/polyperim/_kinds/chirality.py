"""Free polycubes by whether they are chiral (1) or not (0). This gives free and one-sided counts.

The proper counts are X(n,i) for the key (1,), and F(n,i) - X(n,i) for the key (0,).
"""

from polyperim._kinds.brute_force import classes
from polyperim._kinds.free import FREE
from polyperim._kinds.kind import Counts, Implication, Key, Kind
from polyperim._kinds.one_sided import ONE_SIDED
from polyperim._model.lunnon import Embedding

ACHIRAL, CHIRAL = (0,), (1,)


def _embedding(_n: int) -> Embedding[Key]:
    """A reflection of an unused axis moves no cell, so a shape with one is not chiral."""
    return Embedding(lambda key, unused: ACHIRAL if unused else key, ways=lambda _d, _i: 1)


def _as_one_sided(_n: int, _dim: int, key: Key) -> tuple[Key, int]:
    return (), 2 if key == CHIRAL else 1


def _brute_force(n: int, dim: int, proper: bool) -> Counts:
    free = len(classes(n, dim, proper, reflections=True))
    chiral = len(classes(n, dim, proper, reflections=False)) - free
    return {ACHIRAL: free - chiral, CHIRAL: chiral}


CHIRALITY = Kind(
    name="chirality",
    command="count",
    options=("--free",),
    offered=False,
    keys=("chiral",),
    animals="free polycubes",
    sorted_by="chirality",
    symbol="x",
    proper_symbol="X",
    embedding=_embedding,
    implies=(Implication(FREE), Implication(ONE_SIDED, _as_one_sided)),
    line=lambda _n: ACHIRAL,
    brute_force=_brute_force,
)
