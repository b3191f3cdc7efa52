"""The threshold and the growth constant in powers of 1/sigma, where sigma = 2d - 1.

Neither is a theorem. Each term comes with the evidence that our own tables give for it.
"""

from collections.abc import Sequence
from fractions import Fraction
from math import comb
from typing import NamedTuple, Unpack

from flint import fmpq, fmpq_poly

from polyperim._api.solve import request_for, solve_all
from polyperim._errors import CheckError, InputError, whole_number
from polyperim._formulas import closed_forms
from polyperim._formulas.blobs.shipped import MAX_K
from polyperim._formulas.closed_forms import fraction
from polyperim._kinds import COUNT
from polyperim._methods.request import Request
from polyperim._runs.options import SearchOptions
from polyperim._store.library import Library
from polyperim.percolation._series import Series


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


def _steady_from(k: int, bond: bool) -> int:
    """The order r from which the term k of the ratio has been seen not to change."""
    return max(1, 2 * k - 2) if bond else 2 * k - 1


def _threshold_series(
    order: int | None, bond: bool, options: SearchOptions
) -> tuple[Series, int, int]:
    """The series to take ratios of, the last term wanted, and the order to take the series to."""
    series = Series(bond=bond, vertices=bond)
    at_hand = max(1, series.order_at_hand(None))
    if order is None:
        order = max(k for k in range(1, at_hand + 1) if _steady_from(k, bond) <= at_hand)
    order = whole_number("the order", order, 1, 1000)
    needed = _steady_from(order, bond)
    return series, order, needed if options.get("recompute") else max(at_hand, needed)


def threshold_requests(order: int | None, bond: bool, options: SearchOptions) -> list[Request]:
    """The tables that `threshold_expansion` needs."""
    series, _, top = _threshold_series(order, bond, options)
    return series.requests(top, None, options)


def threshold_expansion(
    order: int | None = None, *, bond: bool = False, **options: Unpack[SearchOptions]
) -> list[Term]:
    """Returns the terms k = 1..order of p_c; by default, as many as the tables at hand give.

    In the ratio b_(r-1) / b_r of the mean cluster size, the term k has been seen to stop changing
    from r = 2k - 1 on. With `bond` the size is in vertices, and that is from r = 2k - 2 on. A term
    seen at that r alone is a conjecture.

    >>> [str(term.coefficient) for term in threshold_expansion(4)]
    ['1', '3/2', '15/4', '83/4']
    """
    series, order, top = _threshold_series(order, bond, options)
    b = series.in_d(top, options)
    ratios = {r: _ratio(b[r - 1], b[r], order) for r in range(1, top + 1)}
    terms = []
    for k in range(1, order + 1):
        steady = _steady_from(k, bond)
        first, *later = (ratios[r][k - 1] for r in range(steady, top + 1))
        if any(value != first for value in later):
            raise CheckError(f"the term {k} of the threshold still changes after r = {steady}")
        status = f"confirmed {_times(len(later))} (seen at r = {steady}..{top})"
        terms.append(
            Term(k, first, len(later), status if later else f"conjectured (seen once at r = {top})")
        )
    return terms


def growth_requests(order: int | None, options: SearchOptions) -> list[Request]:
    """The totals that `growth_expansion` needs, unless they are at hand."""
    if order is None:
        return []
    forms = whole_number("the order", order, 0, 1000) + 1
    stored = not options.get("recompute") and Library().reach(COUNT, None) >= 2 * forms
    if forms <= MAX_K or stored:
        return []
    try:
        return [request_for(COUNT, 2 * forms + 1, None, options, first=1)]
    except InputError as error:
        raise InputError(f"the order {order} is out of reach: {error}") from None


def growth_expansion(order: int | None = None, **options: Unpack[SearchOptions]) -> list[Term]:
    """Returns the terms k = 0..order of log(lambda / sigma).

    The term k is read from the closed forms up to DX(n, n-k-1), assuming that log A_d(n) is linear
    in n at each order in 1/d. By default it goes as far as the totals at hand allow.

    >>> [str(term.coefficient) for term in growth_expansion(3)]
    ['1', '-2', '-79/24', '-317/24']
    """
    requests = growth_requests(order, options)
    most = None if order is None else order + 1
    if requests:
        [tables] = solve_all(requests, options)
        forms = closed_forms.all_forms(
            lambda n, i: tables[n - 1].entry(i, proper=True).total, len(tables), most
        )
    else:
        library = Library()
        forms = closed_forms.all_forms(library.proper_total, library.largest, most)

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
