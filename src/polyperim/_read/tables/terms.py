"""Polynomials in several variables, multiplied out within a budget.

Exponents may be negative. q^d counts as a variable of its own, and 1/(2d - 1) is sigma^-1.
"""

from fractions import Fraction
from typing import TypeAlias

from polyperim._errors import InputError
from polyperim._read.tables.limits import MAX_DIGITS

Number = int | Fraction
Monomial = tuple[tuple[str, int], ...]  # variables and their nonzero exponents, sorted
Terms = dict[Monomial, Number]
Value: TypeAlias = "Number | Terms | list[Value]"

_D: Monomial = (("d", 1),)
_SIGMA: Terms = {_D: 2, (): -1}
_MOST_BITS = 4 * MAX_DIGITS
MOST_AXES = 100


def variable(name: str) -> Terms:
    return {((name, 1),): 1}


def terms_of(value: Value) -> Terms:
    if isinstance(value, list):
        raise InputError("a list stands where a number or a polynomial should")
    if isinstance(value, dict):
        return value
    return {(): value} if value else {}


def add_to(total: Terms, terms: Terms, sign: int = 1) -> None:
    for monomial, coefficient in terms.items():
        total[monomial] = total.get(monomial, 0) + sign * coefficient
        if isinstance(total[monomial], Fraction):
            _check_bits(_bits(total[monomial]))


def _bits(x: Number) -> int:
    return x.numerator.bit_length() + x.denominator.bit_length()


def _check_bits(bits: int) -> None:
    if bits > _MOST_BITS:
        raise InputError(f"a number is longer than the limit of {MAX_DIGITS:,} digits")


def _times(a: Monomial, b: Monomial) -> Monomial:
    if not a or not b:
        return a or b
    exponents = dict(a)
    for name, exponent in b:
        exponents[name] = exponents.get(name, 0) + exponent
    return tuple(sorted(item for item in exponents.items() if item[1]))


class Algebra:
    """The operations of one file. Their work may grow only in proportion to its length."""

    def __init__(self, length: int) -> None:
        self._steps_left = 200_000 + min(2 * length, 3_000_000) + length // 50

    def spend(self, steps: int) -> None:
        self._steps_left -= steps
        if self._steps_left < 0:
            raise InputError("the formula is too large to multiply out: write it as a plain sum")

    @staticmethod
    def value_of(terms: Terms) -> Value:
        """Without zero terms, and a plain number if it has no variable."""
        terms = {monomial: c for monomial, c in terms.items() if c}
        if terms.keys() - {()}:
            return terms
        constant = terms.get((), 0)
        return constant.numerator if constant.denominator == 1 else constant

    def total(self, values: list[Value]) -> Value:
        total: Terms = {}
        for value in values:
            add_to(total, terms_of(value))
        return self.value_of(total)

    def product(self, a: Value, b: Value) -> Value:
        left, right = terms_of(a), terms_of(b)
        bits = sum(max(map(_bits, terms.values()), default=0) for terms in (left, right))
        _check_bits(bits)
        self.spend(len(left) * len(right) * (1 + bits // 2000))
        total: Terms = {}
        for monomial, c in left.items():
            add_to(total, {_times(monomial, other): c * x for other, x in right.items()})
        return self.value_of(total)

    def quotient(self, a: Value, b: Value) -> Value:
        return self.product(a, self.power(b, -1))

    def power(self, base: Value, exponent: Value) -> Value:
        terms, exponents = terms_of(base), terms_of(exponent)
        if exponents.keys() - {(), _D} or any(x.denominator != 1 for x in exponents.values()):
            raise InputError("an exponent must be a whole number, or linear in d")
        k, per_axis = int(exponents.get((), 0)), int(exponents.get(_D, 0))
        if per_axis:
            name = _name_of(base)
            return {_times(((f"{name}^d", per_axis),), ((name, k),) if k else ()): 1}
        if terms == _SIGMA and k < 0:
            terms = variable("sigma")
        if len(terms) == 1:
            [(monomial, c)] = terms.items()
            if c != 1:
                _check_bits(bits := abs(k) * _bits(c))
                self.spend(bits // 100)
            raised = tuple((name, k * own) for name, own in monomial if k)
            return self.value_of({raised: c if c == 1 else Fraction(c) ** k})
        if k < 0:
            raise InputError("it divides by zero, or by a sum")
        self.spend(k)
        result: Value = 1
        for _ in range(k):
            result = self.product(result, terms)
        return result

    def binomial(self, top: Value, bottom: Value) -> Value:
        if not isinstance(bottom, int) or not 0 <= bottom <= MOST_AXES:
            raise InputError(f"the lower index of a binomial must lie in 0..{MOST_AXES}")
        result: Value = 1
        for j in range(bottom):
            result = self.quotient(self.product(result, self.total([top, -j])), j + 1)
        return result

    def renamed(self, value: Value, old: Value, new: Value) -> Value:
        """PARI's subst, where a monomial takes the place of a variable."""
        name, total = _name_of(old), Terms()
        for monomial, c in terms_of(value).items():
            rest = dict(monomial)
            replaced = self.power(new, rest.pop(name, 0))
            add_to(total, terms_of(self.product({tuple(rest.items()): c}, replaced)))
        return self.value_of(total)


def _name_of(value: Value) -> str:
    match list(terms_of(value).items()):
        case [(((name, 1),), 1)]:
            return str(name)
    raise InputError("only a single variable can be replaced, or have d in its exponent")
