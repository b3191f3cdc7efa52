"""Published values. They serve only to check, and no result is ever taken from here."""

from polyperim._checks.literature import bonds, classes, fixed
from polyperim._checks.literature.sequences import Lookup
from polyperim._kinds import BOND_COUNT, BOND_TREES, COUNT, FREE, ONE_SIDED, PERIMETER, TREES
from polyperim._kinds.kind import Kind

LITERATURE: dict[Kind, Lookup] = {
    PERIMETER: fixed.perimeters,
    COUNT: fixed.totals,
    TREES: bonds.SITE_TREES.totals,
    BOND_COUNT: bonds.ANIMALS.totals,
    BOND_TREES: bonds.TREES.totals,
    FREE: classes.FREE.totals,
    ONE_SIDED: classes.ONE_SIDED.totals,
}
