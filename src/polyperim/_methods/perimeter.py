"""Perimeters by the checkerboard method (cpp/checkerboard/perimeter)."""

import os

from polyperim import _core
from polyperim._kinds.perimeter import PERIMETER
from polyperim._methods.cost import Growth, by_dimension, fair_units
from polyperim._methods.method import Method, rows_of_one_size

# These fix the number of units of division 1, and so never change.
_DIVIDED_AS_IF = by_dimension(
    {
        1: Growth(size=33, log_seconds=0, per_step=10),
        2: Growth(size=24, log_seconds=105, per_step=19),
        3: Growth(size=19, log_seconds=116, per_step=27),
        4: Growth(size=16, log_seconds=97, per_step=33),
        5: Growth(size=15, log_seconds=99, per_step=42),
    }
)


def _search(n: int, max_dim: int, units: int, second_route: bool) -> _core.Search:
    """The second route has the portable kernels, and the connectors in reverse order."""
    portable = second_route or os.environ.get("POLYPERIM_PORTABLE", "") not in ("", "0")
    code = _core.Code.PORTABLE if portable else _core.Code.BEST
    return _core.PerimeterSearch(n, max_dim, units, code, second_route)


PERIMETERS = Method(
    name="checkerboard",
    kind=PERIMETER,
    all_sizes=False,
    limit=_core.checkerboard_limit,
    cost=_DIVIDED_AS_IF,
    units=fair_units(_DIVIDED_AS_IF),
    search=_search,
    rows=rows_of_one_size,
)
