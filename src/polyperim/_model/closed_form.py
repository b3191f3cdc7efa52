"""DX(n, n-k) as a formula in n."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate
from math import gcd, lcm

from polyperim._errors import CheckError, whole_number
from polyperim._model.expression import LATEX, TEXT, Expression, Power, Product, Sum, polynomial
from polyperim._model.polynomial import MAX_N


@dataclass(frozen=True)
class ClosedForm:
    """DX(n, n-k) = 2^(n-2k+1) n^(n-2k-1) g(n) for n >= k. Call it with n for the value.

    `coefficients` are those of g, the constant first. A form that is not `proved` was fitted to
    the totals for n <= 2k, and `confirmations` counts the larger n at which it has been tested.

    >>> ClosedForm(1, (Fraction(1),), proved=True)(4)
    32
    """

    k: int
    coefficients: tuple[Fraction, ...]
    proved: bool
    confirmations: int = 0

    @property
    def status(self) -> str:
        if self.proved:
            return "proved"
        values = "value" if self.confirmations == 1 else "values"
        return f"conjectured, confirmed by {self.confirmations} further {values}"

    def __call__(self, n: int) -> int:
        n, k = whole_number("the size n", n, 1, MAX_N), self.k
        if n < k:
            return 0
        g = sum(c * n**power for power, c in enumerate(self.coefficients))
        value: Fraction = g * Fraction(2) ** (n - 2 * k + 1) * Fraction(n) ** (n - 2 * k - 1)
        if value.denominator != 1:
            raise CheckError(f"the form for k = {k} does not give a whole number at n = {n}")
        return value.numerator

    def _expression(self) -> Expression:
        """With the factor n - k, and the denominators, taken out of g."""
        k, rest = self.k, self.coefficients[::-1]
        factors: list[Expression] = [
            Power(2, Sum("n", 1 - 2 * k)),
            Power("n", Sum("n", -1 - 2 * k)),
        ]
        if k > 1:
            rest = tuple(accumulate(rest[:-1], lambda carry, c: carry * k + c))
            factors.append(Sum("n", -k))
        scale = Fraction(gcd(*(c.numerator for c in rest)), lcm(*(c.denominator for c in rest)))
        whole = {power: c / scale for power, c in enumerate(reversed(rest))}
        return Product(scale, *factors, polynomial(whole, "n", descending=True))

    def __str__(self) -> str:
        return f"{TEXT.write(self._expression())}  ({self.status})"

    def _repr_latex_(self) -> str:
        return f"${LATEX.write(self._expression())}$ ({self.status})"
