"""From rows of named numbers to what is made from counts: series, cluster numbers and so on."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from polyperim._errors import InputError, whole_number
from polyperim._kinds import BOND_PERIMETER, PERIMETER
from polyperim._kinds.kind import Kind
from polyperim._model.entry import Coefficient, Place
from polyperim._model.polynomial import MAX_DIM
from polyperim._read.tables.context import Stated
from polyperim._read.tables.holds import MOMENTS, Holds
from polyperim._read.tables.limits import MAX_SIZE
from polyperim._read.tables.places import Places

STATISTICS = ("clusters", *MOMENTS)


@dataclass(frozen=True)
class Statistic(Coefficient):
    """One of the `STATISTICS` of the perimeter polynomial at `place`: a size and a dimension."""

    kind: Kind
    p: Fraction | None = None

    @property
    def label(self) -> str:
        return super().label + ("" if self.p is None else f" at p = {self.p}")


@dataclass(frozen=True)
class ShapePerimeter(Coefficient):
    """The perimeter of one shape. Its place is n, i, proper_perimeter and d."""


class DerivedRows:
    """The rows in one file that are not counts."""

    def __init__(self, places: Places) -> None:
        self._places = places
        self._found: dict[object, tuple[Coefficient, int]] = {}

    def add(self, holds: Holds, stated: Stated, line: int, row: Mapping[str, Any]) -> None:
        if "proper_perimeter" in row:
            place = self._place(holds, stated, row, "n", "i", "proper_perimeter", "d")
            shape = ShapePerimeter(holds.name, place, Fraction(row["t"]))
            self._keep(shape, shape, line)
        elif "p" in row:
            if not 0 <= row["p"] <= 1:
                raise InputError("the probability p must lie between 0 and 1")
            place = self._place(holds, stated, row, "n", "d")
            kind = BOND_PERIMETER if holds.flags else PERIMETER
            for name in filter(row.__contains__, STATISTICS):
                p = row["p"] if name == "clusters" else None
                self._keep((name, place, p), Statistic(name, place, row[name], kind, p), line)
        else:
            if "k" in row:
                names = ["k"]
            elif "r" in row:
                names = ["moment", "r", "power"] if "power" in row else ["moment", "d", "r"]
            else:
                names = ["n", "d", "power"]
            place = self._place(holds, stated, row, *names)
            found = Coefficient(holds.name, place, Fraction(row["coefficient"]))
            self._keep((holds.name, place), found, line)

    def _place(self, holds: Holds, stated: Stated, row: Mapping[str, Any], *names: str) -> Place:
        place = []
        for name in names:
            least, most = 0, MAX_SIZE
            if name == "n":
                value = self._places.settle("n", row.get("n", row.get("e", stated.n)))
                name, least = ("e", 0) if holds.flags else ("n", 1)
            elif name == "d":
                value = self._places.settle("d", row.get("d", stated.d))
                least, most = 0 if "i" in row else 1, MAX_DIM
            elif name == "moment":
                value = self._places.settle("moment", stated.moment, default=2)
            elif name in row:
                value, most = row[name], MAX_DIM if "i" in row else MAX_SIZE
            else:
                raise InputError(f"it has no column `{name}`")
            place.append((name, whole_number(name, value, least, most)))
        return tuple(place)

    def _keep(self, key: object, found: Coefficient, line: int) -> None:
        first, first_line = self._found.setdefault(key, (found, line))
        if first is found:
            self._places.count_entry()
        elif first.value != found.value:
            raise self._places.conflict(first_line)

    def coefficients(self, named: bool) -> list[Coefficient]:
        """Unless the file's content is `named`, a constant term tells growth from p_c."""
        found = [each for each, _ in self._found.values()]
        if not named and ("threshold", (("k", 0),)) in self._found:
            found = [
                replace(c, quantity="growth") if c.quantity == "threshold" else c for c in found
            ]
        return sorted(found, key=lambda c: (c.quantity, c.place))
