"""Lines that are not in columns: equations, labelled numbers, formulas and lists in brackets."""

import re
from typing import NamedTuple

from polyperim._errors import InputError
from polyperim._read.tables import expressions, lists, numbers, titles
from polyperim._read.tables.context import Stated, implied_columns
from polyperim._read.tables.headers import column_named, value_of
from polyperim._read.tables.labels import FormulaLabel, count_label, formula_label
from polyperim._read.tables.polynomials import add_polynomials
from polyperim._read.tables.sheet import Sheet
from polyperim._read.tables.terms import Algebra, Value, terms_of

_EQUATION = re.compile(r"[\s$]*+([A-Za-z\\][^=:#%*]{0,60}+)(?::?=|:)")
_NOTE = re.compile(r"(?:#|%|/\*|\(\*|//| at (?=p = )).*")
_WORDS = "|".join([*expressions.FUNCTION_NAMES, "sigma"])
_NOT_PROSE = re.compile(rf"\\[A-Za-z]+|\b(?:{_WORDS})\b|[0-9.][eE][+-]?[0-9]")
_PROSE = re.compile(r"[A-Z=]|[a-z]{2}")
_POLYNOMIAL = re.compile(r"[a-z][0-9]? ?[-+*^\u00b2\u00b3\u00b9\u2070-\u207b]|[+*] ?[0-9]* ?[a-z]")
_LIST = re.compile(r"\s*+[(\[{](?:[\s(\[{]*+$|[^,:>]*+[,:>]|[(\[{]{99})")
_GOES_ON = re.compile(r"[ \t]*+(?:&|[+-] ?[^-+\s])")
_OPENS = re.compile(r"[ \t]*+[(\[{]++ *+[0-9]")
_CLOSED_FORM = re.compile(r"DX\}?\(n,n-[0-9]+\)(?: &?= [-0-9\\(]|: )")
_ESTIMATE = re.compile(
    r"\b(?:p_c|gamma|lambda|theta)\((?:d=)?[0-9]++\)(?: &?=| &?\\approx|: spread)"
)
_LATTICE_NOTE = re.compile(r"perimeter in Z\^[0-9]+: mean .*")  # below a cluster polynomial

_NUMBER = r"[0-9](?:[0-9.eE+_'x]|,(?=[0-9]{3}\b))*+"
_FIELD = re.compile(rf"([A-Za-z]++) *+[=:]? *+({_NUMBER})[\s,;]*+")
_BARE_COUNT = re.compile(rf"(?::|[-=]>) *+({_NUMBER})(?: ++[A-Za-z][-A-Za-z ]*+)?")


class Statement(NamedTuple):
    label: FormulaLabel
    formula: str
    end: int  # where the next line starts


def read_equation(text: str, line: int, sheet: Sheet, stated: Stated) -> bool:
    """Reads the line if it is one count with its label, such as A_3(4) = 86 or a(4) = 86."""
    match = _EQUATION.match(text)
    label = count_label(match[1]) if match else None
    if not match or not label or (label.holds and label.dim is None):
        return False
    cell = _NOTE.sub("", text[match.end() :]).strip(" \t\\$,;")
    if label.holds and label.holds.kind:
        kind = label.holds.kind
        key = tuple(map(value_of, kind.keys, label.key))
        row = (*kind.row(label.size, label.dim, key), numbers.whole(cell))
        sheet.adder(kind.columns(label.holds.proper), Stated(label.holds, part=stated.part))(
            line, row
        )
    else:
        columns = implied_columns(2, stated, sheet.options)
        sheet.adder(columns, stated)(line, (label.size, value_of(columns[1], cell)))
    return True


def read_fields(text: str, line: int, sheet: Sheet, stated: Stated) -> bool:
    """Reads the line if it names each of its numbers: "n=3, count=28", or "n = 3: 28"."""
    text, fields, position = text.strip(), dict[str, str](), 0
    while (field := _FIELD.match(text, position)) and (name := column_named(field[1])):
        if name in fields:
            return False
        fields[name], position = field[2], field.end()
    if "count" not in fields and (count := _BARE_COUNT.fullmatch(text, position)):
        fields["count"], position = count[1], count.end()
    if position < len(text) or len(fields) < 2 or "count" not in fields:
        return False
    sheet.adder(tuple(fields), stated)(line, [value_of(*field) for field in fields.items()])
    return True


def _is_formula(text: str, expected: bool) -> bool:
    """It has no words; and unless a formula is `expected`, it has some sign of being one."""
    start = _NOTE.sub("", text[:2000])
    if len(text) > 2000:
        start = start.rstrip("abcdefghijklmnopqrstuvwxyzABCPR\\")  # a word may have been cut
    plain = _NOT_PROSE.sub("0", start)
    if _PROSE.search(plain):
        return False
    is_polynomial = _POLYNOMIAL.search(plain) and any(map(str.isdigit, plain))
    return expected or bool(is_polynomial or _LIST.match(plain)) or "sigma" in start


def statement_at(text: str, start: int, first: str, stated: Stated) -> Statement | None:
    """The formula or list that begins with the line `first`, at `start`, if one does."""
    equation = _EQUATION.match(first)
    name, skipped = (equation[1], equation.end()) if equation else ("", 0)
    if _CLOSED_FORM.search(first[:2000]):
        raise InputError("it holds a closed form, not its values: write those with `formula --at`")
    if _ESTIMATE.search(first[:2000]):
        raise InputError("it holds no counts, but estimates, which are not exact")
    labelled = formula_label(name, Stated()) is not None
    expected = labelled or is_one_symbol(text) or _noted(first, Stated()) is not None
    if not _is_formula(first[skipped:], expected):
        return None
    formula, notes, end = _extent(text, start + skipped)
    if lattice := _LATTICE_NOTE.match(text, end):
        notes, end = [*notes, lattice[0]], lattice.end() + 1
    for note in notes:
        words = note[:1000].strip("*/) ")
        stated = titles.with_probability(titles.titled(stated, words), words)
    label = formula_label(name, stated) or _noted(first, stated) or FormulaLabel(stated)
    return Statement(label, formula, end)


def _noted(line: str, stated: Stated) -> FormulaLabel | None:
    """Our expressions for series and clusters have their label in a comment."""
    note = _NOTE.search(line)
    label = formula_label(note[0].lstrip("#/(* ").partition(":")[0], stated) if note else None
    return label if label and label.variable in ("p", "sigma") else None


def is_one_symbol(text: str) -> bool:
    """The whole file is a formula as short as `d` or `1`."""
    return len(text) < 10 and re.fullmatch(r"\s*(?:[a-z][0-9]?|[01])\s*", text) is not None


def _extent(text: str, position: int) -> tuple[str, list[str], int]:
    """The lines that belong to a formula, their comments, and where they end."""
    lines: list[str] = []
    notes, depth, is_list = [], 0, _OPENS.match(text, position)
    while position < len(text):
        end = text.index("\n", position)
        line, position = text[position:end], end + 1
        if note := _NOTE.search(line):
            notes.append(note[0].strip() if note[0][0] != " " else f"at {note[0][4:]}")
            line = line[: note.start()]
        lines.append(line)
        depth += sum(map(line.count, "([{")) - sum(map(line.count, ")]}"))
        unfinished = depth > 0 or not line.strip() or line.rstrip()[-1] in "+-*"
        follows = _GOES_ON.match(text, position) or (is_list and _OPENS.match(text, position))
        if not unfinished and not follows:
            break
    return "\n".join(lines), notes[:2], position


def add_statement(statement: Statement, line: int, sheet: Sheet, algebra: Algebra) -> None:
    label, stated = statement.label, statement.label.stated
    value = expressions.parse(statement.formula, algebra)
    items: list[Value] = value if isinstance(value, list) else [value]
    rows = [item for item in items if isinstance(item, list)]
    terms = [item for item in items if not isinstance(item, list | dict)]
    named = stated.holds or sheet.options.named
    by_key = named and named.kind and named.kind.keys and not named.flat
    if rows and len(rows) == len(items):
        lists.add_rows(sheet, line, stated, rows)
    elif (
        len(terms) < len(items)
        or label.variable
        or (by_key and (len(terms) == 1 or not any(terms)))
    ):
        add_polynomials(sheet, algebra, line, label, list(map(terms_of, items)))
    elif (named and named.kind is None) or all(isinstance(term, int) for term in terms):
        lists.add_terms(sheet, line, stated, iter(terms))
    else:
        raise InputError("a count must be a whole number")
