"""The left side of an equation: A_3(4), DX(4,2), g(3; 4,15), P_4(q), S(p) and so on."""

import re
from typing import NamedTuple

from polyperim._kinds import KINDS
from polyperim._read.tables.context import Stated
from polyperim._read.tables.holds import HOLDS, Holds, holds_of_kind

_INT = "-?[0-9]{1,13}"
_SYMBOLS = {
    **{kind.symbol: holds_of_kind(kind, False) for kind in KINDS},
    **{kind.proper_symbol: holds_of_kind(kind, True) for kind in KINDS},
}
_FUNCTIONS = {
    letter: holds_of_kind(kind, proper)
    for proper in (True, False)  # the later wins
    for kind in reversed(KINDS)
    if kind.generating_function
    for letter in [kind.proper_symbol if proper else kind.generating_function.letter]
}
_MARKUP = re.compile(r"\\mathrm|[\\{}$&\s]")

_IN_LATTICE = re.compile(rf"([A-Za-z]+)_?({_INT}|(?<=_)d)\(({_INT})\)")
_PROPER = re.compile(rf"([A-Za-z]+)\(({_INT}),({_INT})\)")
_WITH_KEY = re.compile(rf"([A-Za-z]+)\(({_INT});({_INT}),([0-9x,]+)\)")
_TERM = re.compile(rf"(?:[A-Za-z]|(?i:totals?|counts?|num(?:ber)?))[(\[]({_INT})[)\]]")
_FUNCTION = re.compile(rf"([A-Za-z]+)_?({_INT})(?:\^\(({_INT}|d)\))?(?:\([a-z]\))?")
_CLUSTERS = re.compile(rf"p\^{_INT}([A-Z])_({_INT})\(1-p\)")
_SERIES = re.compile(r"(S|chi|K|M_([0-9]{1,4}))\(p\)")
_ORDER = re.compile(r"b_([0-9]{1,4})")


class CountLabel(NamedTuple):
    holds: Holds | None  # None for a(n), which could be anything
    size: int
    dim: int | None = None  # None if it is d, or not given
    key: tuple[str, ...] = ()


class FormulaLabel(NamedTuple):
    stated: Stated
    variable: str = ""  # that the formula is in, where this settles what it is
    order: int | None = None  # it is the coefficient of this power of p in a series


def count_label(text: str) -> CountLabel | None:
    """The label of a single count."""
    text = _MARKUP.sub("", text)
    if match := _IN_LATTICE.fullmatch(text):
        holds = _SYMBOLS.get(match[1])
        if holds and holds.signature == {"count"} and not holds.proper:
            return CountLabel(holds, int(match[3]), None if match[2] == "d" else int(match[2]))
    elif match := _PROPER.fullmatch(text):
        holds = _SYMBOLS.get(match[1])
        if holds and holds.signature == {"count"} and holds.proper:
            return CountLabel(holds, int(match[2]), int(match[3]))
    elif match := _WITH_KEY.fullmatch(text):
        holds, key = _SYMBOLS.get(match[1]), tuple(match[4].split(","))
        if holds and holds.kind and len(holds.kind.keys) == len(key):
            return CountLabel(holds, int(match[3]), int(match[2]), key)
    elif match := _TERM.fullmatch(text):
        return CountLabel(None, int(match[1]))
    return None


def formula_label(text: str, stated: Stated) -> FormulaLabel | None:
    """The label of a polynomial. It adds to what was `stated` before."""
    text = _MARKUP.sub("", text)
    if (count := count_label(text)) and count.holds:
        return FormulaLabel(stated._replace(holds=count.holds, n=count.size, d=count.dim), "d")
    if match := _ORDER.fullmatch(text):
        return FormulaLabel(stated, "p", int(match[1]))
    if (match := _FUNCTION.fullmatch(text)) and match[1] in _FUNCTIONS:
        dim = stated.d if match[3] in (None, "d") else int(match[3])
        return FormulaLabel(stated._replace(holds=_FUNCTIONS[match[1]], n=int(match[2]), d=dim))
    if (match := _CLUSTERS.fullmatch(text)) and (of := _FUNCTIONS.get(match[1])):
        name = "clusters" if stated.p is None else "cluster-numbers"
        holds = HOLDS[f"bond-{name}" if of.flags else name]
        return FormulaLabel(stated._replace(holds=holds, n=int(match[2])), "p")
    if match := _SERIES.fullmatch(text):
        moment = int(match[2]) if match[2] else 0 if match[1] == "K" else 2
        series = HOLDS["bond-vertex-series"] if match[1] == "chi" else stated.holds
        return FormulaLabel(stated._replace(holds=series, n=None, moment=moment), "p")
    if text == "log(lambda/sigma)":
        return FormulaLabel(stated._replace(holds=HOLDS["growth"]), "sigma")
    return FormulaLabel(stated, "sigma") if text == "p_c" else None
