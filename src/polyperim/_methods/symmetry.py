"""Free and one-sided counts by the checkerboard method (cpp/checkerboard/symmetry)."""

from collections.abc import Mapping

from polyperim import _core
from polyperim._errors import CheckError
from polyperim._kinds.chirality import ACHIRAL, CHIRAL, CHIRALITY
from polyperim._kinds.kind import Counts, Rows
from polyperim._methods.cost import Growth, by_dimension, fair_units
from polyperim._methods.method import Method, Tally

# Of odd sizes. These also fix the number of units of division 1.
_ODD_COST = by_dimension(
    {
        1: Growth(size=33, log_seconds=-60, per_step=10),
        2: Growth(size=27, log_seconds=62, per_step=14),
        3: Growth(size=23, log_seconds=113, per_step=20),
        4: Growth(size=19, log_seconds=72, per_step=24),
        5: Growth(size=17, log_seconds=45, per_step=25),
        6: Growth(size=17, log_seconds=59, per_step=26),
        7: Growth(size=17, log_seconds=68, per_step=26),
    }
)


def _cost(size: int, max_dim: int) -> int:
    """An even size needs the same search as the odd one after it."""
    return _ODD_COST(size | 1, max_dim)


def _rows(max_n: int, max_dim: int, tally: Tally) -> Mapping[int, Rows]:
    """The achiral and the chiral classes, by size and proper dimension; or a CheckError."""
    from polyperim._methods.burnside import burnside_sum  # FLINT is slow to import

    free = burnside_sum(max_n, max_dim, tally, signed=False)
    chiral = burnside_sum(max_n, max_dim, tally, signed=True)

    def counts(n: int, i: int) -> Counts:
        f, x = free[i][n], chiral[i][n]
        if f.q != 1 or x.q != 1 or not 0 <= x <= f:
            raise CheckError(f"F({n},{i}) = {f} and X({n},{i}) = {x} cannot be numbers of classes")
        return {ACHIRAL: int(f.p - x.p), CHIRAL: int(x.p)}

    return {n: {i: counts(n, i) for i in range(max_dim + 1)} for n in range(2, max_n + 1)}


SYMMETRY = Method(
    name="checkerboard",
    kind=CHIRALITY,
    all_sizes=True,
    limit=_core.symmetry_limit,
    cost=_cost,
    units=fair_units(_cost),
    search=_core.SymmetrySearch,
    rows=_rows,
)
