"""Site and bond percolation, as far as the tables that they need differ."""

from typing import NamedTuple

from polyperim._kinds import BOND_COUNT, BOND_PERIMETER, COUNT, PERIMETER
from polyperim._kinds.kind import Kind


class Model(NamedTuple):
    name: str
    perimeters: Kind
    totals: Kind
    cheap_totals: bool  # whether totals cost far less than perimeters of the same size


SITES = Model("site", PERIMETER, COUNT, cheap_totals=True)
BONDS = Model("bond", BOND_PERIMETER, BOND_COUNT, cheap_totals=False)


def model_of(bond: bool) -> Model:
    return BONDS if bond else SITES
