"""DX(n, n-k) = 2^(n-2k+1) n^(n-2k-1) g_k(n): derived from blob trees, or fitted to totals.

The fit is that of Luther and Mertens (2011). It *assumes* that g_k = (n - k) h_k with h_k of degree
3k - 4, and that at each order in 1/d the logarithm of A_d(n) grows at most linearly in n.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache
from math import prod

from flint import fmpq, fmpq_mat, fmpq_poly

from polyperim._errors import CheckError
from polyperim._formulas.blobs.shipped import MAX_K
from polyperim._formulas.diagonals import summed
from polyperim._formulas.ring import cells
from polyperim._model.closed_form import ClosedForm

Totals = Callable[[int, int], int | None]  # DX(n,i), where it is known

_N = fmpq_poly([0, 1])


def fraction(x: fmpq) -> Fraction:
    return Fraction(int(x.p), int(x.q))


def _polynomial(form: ClosedForm) -> fmpq_poly:
    return fmpq_poly([fmpq(c.numerator, c.denominator) for c in form.coefficients])


def _falling(x: fmpq_poly, length: int) -> fmpq_poly:
    return prod((x - j for j in range(length)), start=fmpq_poly(1))


@cache
def derived(k: int) -> ClosedForm:
    """At z = 1, phi = e^y and every p_g = y, so that <y^j> = n^(n-j) / (n-j)!."""
    terms = [(cells(e), c * _N ** int(e[0])) for e, c in summed(k).terms()]
    top = max(2 * k + 1, *(j for j, _ in terms))
    # (n-1)! <y^j> = n^(n-top) n^(top-j) (n-1)_(j-1), and (n-1)! = (n-k)! (n-1)_(k-1).
    total = sum((c * _N ** (top - j) * _falling(_N - 1, j - 1) for j, c in terms), fmpq_poly())
    surplus = _N - 1 if k == 1 else _falling(_N - 1, k - 1)  # H_1 counts n - 1 times over
    g, rest = divmod(2 ** (k - 1) * total, _N ** (top - 2 * k - 1) * surplus)
    if rest:
        raise CheckError(f"the sum of diagonal {k} does not have the expected form")
    return ClosedForm(k, tuple(map(fraction, g.coeffs())), proved=True)


def _lead(k: int) -> fmpq_poly:
    return _falling(_N - 1, k - 1) / fmpq(4) ** (k - 1)


def log_expansion(forms: Sequence[fmpq_poly]) -> list[fmpq_poly]:
    """log(A_d(n) / its leading term) in powers of x = 1 / (n^2 d), from g_1, g_2, ...

    Diagonal k enters as x^(k-1) (n-1)_(k-1) g_k / 4^(k-1) times the product over j < n - k of
    1 - j/d, whose coefficients follow from the power sums of the j by Newton's identities.
    """
    order = len(forms)
    series = [fmpq_poly() for _ in forms]
    for k, g in enumerate(forms, 1):
        bernoulli = [fmpq_poly.bernoulli_poly(s + 1) / (s + 1) for s in range(order)]
        sums = [(b(_N - k) - b(0)) * _N ** (2 * s) for s, b in enumerate(bernoulli)]
        e = [fmpq_poly(1)]
        for m in range(1, order - k + 1):
            e.append(-sum((sums[s] * e[m - s] for s in range(1, m + 1)), fmpq_poly()) / m)
        for m, coefficient in enumerate(e):
            series[k - 1 + m] += _lead(k) * g * coefficient
    log = [fmpq_poly()]
    for m in range(1, order):
        log.append(
            series[m] - sum((j * log[j] * series[m - j] for j in range(1, m)), fmpq_poly()) / m
        )
    return log


def fitted(lower: Sequence[ClosedForm], totals: Totals, largest: int) -> ClosedForm | None:
    """The form after `lower`, tested on every n up to `largest`; None if totals are missing."""
    k = len(lower) + 1
    basis = [(_N - k) * _N**power for power in range(3 * k - 3)]
    rest = log_expansion([*map(_polynomial, lower), fmpq_poly()])[-1]
    # 2k - 3 conditions: the coefficient of d^-(k-1) has no n^2 .. n^(2k-2).
    powers = range(2 * k, 4 * k - 3)
    matrix = [[(_lead(k) * b)[power] for b in basis] for power in powers]
    right = [-rest[power] for power in powers]
    for n in range(k + 1, 2 * k + 1):  # k values
        if (value := totals(n, n - k)) is None:
            return None
        matrix.append([b(n) for b in basis])
        right.append(value * fmpq(2) ** (2 * k - 1 - n) * fmpq(n) ** (2 * k + 1 - n))
    h = fmpq_poly(fmpq_mat(matrix).solve(fmpq_mat(len(right), 1, right)).entries())
    g = tuple(map(fraction, (h * (_N - k)).coeffs()))
    tests = {n: v for n in range(2 * k + 1, largest + 1) if (v := totals(n, n - k)) is not None}
    form = ClosedForm(k, g, proved=False, confirmations=len(tests))
    if wrong := [n for n, value in tests.items() if form(n) != value]:
        raise CheckError(f"the fitted form for k = {k} does not give DX({wrong[0]},{wrong[0] - k})")
    return form


def all_forms(totals: Totals, largest: int, most: int | None = None) -> list[ClosedForm]:
    """The forms for k = 1..most, or as many as the totals for n <= largest allow."""
    forms = [derived(k) for k in range(1, min(MAX_K, most or MAX_K) + 1)]
    while len(forms) != most and (form := fitted(forms, totals, largest)):
        forms.append(form)
    return forms


def linear_terms(forms: Sequence[ClosedForm]) -> list[fmpq]:
    """The coefficient of n d^-j in log(A_d(n) / its leading term), for j = 0, 1, ..."""
    return [c[2 * j + 1] for j, c in enumerate(log_expansion(list(map(_polynomial, forms))))]
