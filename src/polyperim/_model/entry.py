"""Single numbers of a table."""

from dataclasses import dataclass
from fractions import Fraction

Place = tuple[tuple[str, int], ...]  # the columns beside a coefficient, by name


@dataclass(frozen=True)
class Total:
    """A_dim(n), or DX(n, dim) if `proper`: a count without perimeters.

    >>> Total(4, 2, 19).total
    19
    """

    n: int
    dim: int
    total: int
    proper: bool = False


@dataclass(frozen=True)
class Coefficient:
    """One number of a table that is made from the counts, such as a series."""

    quantity: str  # "series", "series-in-d", "clusters", "threshold" or "growth"
    place: Place
    value: Fraction

    @property
    def label(self) -> str:
        return f"{self.quantity}[{' '.join(f'{name}={value}' for name, value in self.place)}]"
