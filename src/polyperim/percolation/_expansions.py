"""The threshold and the growth constant in powers of 1/sigma, where sigma = 2d - 1.

Neither is a theorem. Each term comes with the evidence that our own tables give for it.
"""

from collections.abc import Sequence
from fractions import Fraction
from math import comb
from typing import NamedTuple, Unpack

from flint import fmpq, fmpq_poly

from polyperim._api import solve
from polyperim._api.counting import request_for
from polyperim._errors import CheckError, InputError, whole_number
from polyperim._formulas import closed_forms
from polyperim._formulas.blobs.shipped import MAX_K
from polyperim._formulas.closed_forms import fraction
from polyperim._runs.options import SearchOptions
from polyperim._store.library import Library
from polyperim.percolation._series import order_at_hand, series_in_d


class Term(NamedTuple):
    """coefficient / sigma^k. `confirmations` counts the tests beyond what determined it."""

    k: int
    coefficient: Fraction
    confirmations: int
    status: str


def _times(count: int) -> str:
    return {1: "once", 2: "twice"}.get(count, f"{count} times")


def _ratio(above: Sequence[Fraction], below: Sequence[Fraction], order: int) -> list[Fraction]:
    """The coefficients of sigma^-1..sigma^-order in above(d) / below(d)."""
    d = fmpq_poly([1, 1]) / 2
    a, b = (fmpq_poly([fmpq(*c.as_integer_ratio()) for c in x])(d) for x in (above, below))
    quotient = a.left_shift(order) // b
    return [fraction(quotient[order - k]) for k in range(1, order + 1)]


def threshold_expansion(order: int | None = None, **options: Unpack[SearchOptions]) -> list[Term]:
    """p_c = sum of coefficient / sigma^k for k = 1..order; by default, as far as the tables reach.

    In the ratio b_(r-1) / b_r of the mean cluster size, the term k has been seen to stop changing
    from r = 2k - 1 on. A term seen at that r alone is a conjecture.

    >>> [str(term.coefficient) for term in threshold_expansion(4)]
    ['1', '3/2', '15/4', '83/4']
    """
    top = order_at_hand(None)
    order = (top + 1) // 2 if order is None else whole_number("the order", order, 1, 1000)
    top = 2 * order - 1 if options.get("recompute") else max(top, 2 * order - 1)
    b = series_in_d(top, **options)
    ratios = {r: _ratio(b[r - 1], b[r], order) for r in range(1, top + 1)}
    terms = []
    for k in range(1, order + 1):
        first, *later = (ratios[r][k - 1] for r in range(2 * k - 1, top + 1))
        if any(value != first for value in later):
            raise CheckError(f"the term {k} of the threshold still changes after r = {2 * k - 1}")
        status = f"confirmed {_times(len(later))} (seen at r = {2 * k - 1}..{top})"
        terms.append(
            Term(k, first, len(later), status if later else f"conjectured (seen once at r = {top})")
        )
    return terms


def growth_expansion(order: int | None = None, **options: Unpack[SearchOptions]) -> list[Term]:
    """log(lambda / sigma) = sum of coefficient / sigma^k for k = 0..order.

    The term k is read from the closed forms up to DX(n, n-k-1), assuming that log A_d(n) is linear
    in n at each order in 1/d. By default it goes as far as the totals at hand allow.

    >>> [str(term.coefficient) for term in growth_expansion(3)]
    ['1', '-2', '-79/24', '-317/24']
    """
    library = Library([] if options.get("recompute") and order is not None else None)
    totals, largest, most = library.proper_total, library.largest, None
    if order is not None:
        most = whole_number("the order", order, 0, 1000) + 1
        if most > MAX_K and library.reach("count", None) < 2 * most:
            try:
                request = request_for("count", largest := 2 * most + 1, None, options, first=1)
            except InputError as error:
                raise InputError(f"the order {order} is out of reach: {error}") from None
            tables = solve.count_tables(request, options, live=False)
            totals = lambda n, i: tables[n - 1].get(i, 0)  # noqa: E731
    forms = closed_forms.all_forms(totals, largest, most)

    # log lambda = log 2d + 1 + sum_j c_j / d^j, with 2d = sigma (1 + 1/sigma).
    c = list(map(fraction, closed_forms.linear_terms(forms)))
    terms = []
    for k, form in enumerate(forms):
        from_log = Fraction((-1) ** (k + 1), k) if k else Fraction(1)
        from_powers = sum(
            c[j] * 2**j * (-1) ** (k - j) * comb(k - 1, j - 1) for j in range(1, k + 1)
        )
        basis = "proved" if form.proved else f"fitted and confirmed {_times(form.confirmations)}"
        status = f"conjectured (its closed form is {basis})"
        terms.append(Term(k, from_log + from_powers, form.confirmations, status))
    return terms
