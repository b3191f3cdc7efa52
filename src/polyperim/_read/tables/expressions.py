"""Parsing polynomials and lists, as people and computer algebra systems spell them.

The text is never run: the parser knows sums, products, powers and a few functions by name.
"""

import re
from collections.abc import Callable

from polyperim._errors import InputError
from polyperim._read.source import shown
from polyperim._read.tables import numbers
from polyperim._read.tables.limits import check_items
from polyperim._read.tables.terms import Algebra, Terms, Value, add_to, terms_of, variable

_SPELLINGS = (
    (r"\\\\|\\(?:q?quad|[bB]ig+[lr]?|left|right|[,;! \n])|[&$]", " "),
    (r"\\cdot|\\times|[\u00b7\u00d7\u22c5]", "*"),
    (r"\\[dt]?(binom|frac)\s*\{([^{}]*)\}\s*\{([^{}]*)\}", r" \1(\2,\3)"),
    (r"\\sigma|\u03c3", " sigma"),
    (r"\*\*", "^"),
    (r"^\s*\(?\s*[a-z]\s*->(?=.)|(?<=[\[,])\s*\(\s*[a-z]\s*->", lambda m: "(" * m[0].count("(")),
)
_RAISED = "\u2070\u00b9\u00b2\u00b3\u2074\u2075\u2076\u2077\u2078\u2079\u207b"
_LOWERED = str.maketrans(_RAISED, "0123456789-")

_TOKEN = re.compile(r"\s*+(\"?[0-9][0-9.]*+(?:[eE][+-]?[0-9]++)?\"?|'?[A-Za-z]\w*+|[-=]>|\S|$)")
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_PAIRING = (":", "->", "=>")
# The bulk of a long file, each taken at one step.
_DIGITS = rf"[0-9]{{1,{numbers.SHORT}}}+"
_PLAIN_ROW = re.compile(rf"\s*+[(\[{{]\s*+({_DIGITS}(?:\s*+,\s*+{_DIGITS})++)\s*+[)\]}}]\s*+,")
_PLAIN_TERM = re.compile(rf"\s*+\+\s*+({_DIGITS})[ *]?([a-z])\^\{{?({_DIGITS})\}}?(?=\s*+\+)")


def _listed(value: Value) -> list[Value]:
    return value if isinstance(value, list) else [value]


def _in_x(algebra: Algebra, lowest_first: list[Value]) -> Value:
    return algebra.total(
        [algebra.product(c, algebra.power(variable("x"), k)) for k, c in enumerate(lowest_first)]
    )


# By name and number of arguments.
_FUNCTIONS: dict[tuple[str, int], Callable[..., Value]] = {
    **{(name, 2): Algebra.binomial for name in ("C", "binom", "binomial", "Binomial")},
    **{(name, 2): Algebra.quotient for name in ("frac", "Rational")},
    **{(name, 1): lambda a, terms: a.total(_listed(terms)) for name in ("sum", "vecsum")},
    ("Polrev", 1): lambda a, terms: _in_x(a, _listed(terms)),
    ("Pol", 1): lambda a, terms: _in_x(a, _listed(terms)[::-1]),
    ("subst", 3): Algebra.renamed,
    ("fromdigits", 2): lambda a, terms, base: a.renamed(
        _in_x(a, _listed(terms)[::-1]), variable("x"), base
    ),
}
FUNCTION_NAMES = {"Add", *(name for name, _ in _FUNCTIONS)}


class _Parser:
    def __init__(self, text: str, algebra: Algebra) -> None:
        self._text, self._algebra = text, algebra
        self._go_to(0)

    def _go_to(self, position: int) -> None:
        match = _TOKEN.match(self._text, position)
        assert match is not None  # it matches anywhere
        self._token, self._start, self._end = match[1], position, match.end()

    def _take(self, *tokens: str) -> bool:
        if taken := self._token in tokens:
            self._go_to(self._end)
        return taken

    def _unexpected(self) -> InputError:
        if not self._token:
            return InputError("the formula ends too soon")
        rest = self._text[self._start : self._start + 80].strip()
        return InputError(f"the formula is not understood from {shown(rest)} on")

    def items(self, closing: str) -> list[Value]:
        """The values up to the closing bracket. `a: b` and `a -> b` are pairs."""
        found: list[Value] = []
        while not self._take(closing):
            position = self._start
            while row := _PLAIN_ROW.match(self._text, position):
                found.append(list(map(int, row[1].split(","))))
                position = row.end()
            if position > self._start:
                self._go_to(position)
                continue
            found.append(self._sum())
            if self._take(*_PAIRING):
                found[-1] = [found[-1], self._sum()]
            if not (self._take(",") or self._token == closing or isinstance(found[-1], list)):
                raise self._unexpected()
        return found

    def _sum(self) -> Value:
        if self._token in ("+", "-"):
            first: Value = 0
        elif isinstance(first := self._product(), list) or self._token not in ("+", "-"):
            return first
        total: Terms = dict(terms_of(first))
        while self._token in ("+", "-"):
            position = self._start
            while term := _PLAIN_TERM.match(self._text, position):
                add_to(total, {((term[2], int(term[3])),) if int(term[3]) else (): int(term[1])})
                position = term.end()
            self._go_to(position)
            sign = -1 if self._token == "-" else 1
            self._go_to(self._end)
            add_to(total, terms_of(self._product()), sign)
        return self._algebra.value_of(total)

    def _product(self) -> Value:
        value = self._power()
        while not isinstance(value, list):
            if self._take("/"):
                value = self._algebra.quotient(value, self._power())
            elif self._take("*") or self._starts_factor(after=value):
                value = self._algebra.product(value, self._power())
            else:
                break
        return value

    def _starts_factor(self, after: Value) -> bool:
        """A blank multiplies in `q^(4 d) 2 d`, but not in `1 234`."""
        first = self._token[:1]
        return first in _CLOSING or first.isalpha() or (first.isdigit() and isinstance(after, dict))

    def _power(self) -> Value:
        base = self._atom()
        if not self._take("^"):
            return base
        sign = -1 if self._take("-") else 1
        return self._algebra.power(base, self._algebra.product(sign, self._power()))

    def _atom(self) -> Value:
        token = self._token
        if token.lstrip('"')[:1].isdigit():
            self._go_to(self._end)
            return numbers.whole(token)
        if token in _CLOSING:
            found = self._bracket()
            return found[0] if len(found) == 1 and not isinstance(found[0], list) else found
        if token in FUNCTION_NAMES:
            self._go_to(self._end)
            arguments = self._bracket()
            if token == "Add":
                return self._algebra.total(arguments)
            if (token, len(arguments)) not in _FUNCTIONS:
                raise InputError(f"{token} cannot have {len(arguments)} arguments")
            return _FUNCTIONS[token, len(arguments)](self._algebra, *arguments)
        if re.fullmatch(r"'?[a-z][0-9]?|sigma", token):
            self._go_to(self._end)
            return variable(token.lstrip("'"))
        raise self._unexpected()

    def _bracket(self) -> list[Value]:
        if (closing := _CLOSING.get(self._token)) is None:
            raise self._unexpected()
        self._go_to(self._end)
        return self.items(closing)


def parse(text: str, algebra: Algebra) -> Value:
    """A number, a polynomial, or a list of values."""
    check_items(text, ",+-([{")
    for spelling, plain in _SPELLINGS:
        text = re.sub(spelling, plain, text)
    if not text.isascii():
        text = re.sub(f"[{_RAISED}]+", lambda m: f"^({m[0].translate(_LOWERED)})", text)
    try:
        found = _Parser(text.rstrip().rstrip(";."), algebra).items("")
    except RecursionError:
        raise InputError("it is nested too deeply") from None
    if len(found) != 1 and (not found or any(isinstance(value, dict) for value in found)):
        raise InputError("give one formula, or a list in brackets; digits must not be grouped")
    return found[0] if len(found) == 1 else found
