"""g(d; n,t): fixed polycubes by their perimeter, the number of empty points next to a cell."""

from collections import Counter

from polyperim._kinds.brute_force import perimeter_sites, polycubes
from polyperim._kinds.count import COUNT
from polyperim._kinds.kind import Counts, GeneratingFunction, Implication, Key, Kind
from polyperim._model import lunnon


def _embedding(n: int) -> lunnon.Embedding[Key]:
    moved = lunnon.by_perimeter(n).moved
    return lunnon.Embedding(lambda key, unused: (moved(key[0], unused),))


def _brute_force(n: int, dim: int, proper: bool) -> Counts:
    return Counter((len(perimeter_sites(cells)),) for cells in polycubes(n, dim, proper))


PERIMETER = Kind(
    name="perimeter",
    command="perimeter",
    keys=("t",),
    animals="fixed polycubes",
    sorted_by="perimeter",
    symbol="g",
    proper_symbol="G",
    generating_function=GeneratingFunction("P", "q"),
    triangle="A338210",
    embedding=_embedding,
    implies=(Implication(COUNT),),
    line=lambda _n: (2,),
    brute_force=_brute_force,
)
