"""From a parsed polynomial to rows. Its variables and its label say what it is."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import comb

from polyperim._errors import InputError, whole_number
from polyperim._kinds import KINDS
from polyperim._kinds.kind import Key, Kind
from polyperim._read.tables.context import Stated
from polyperim._read.tables.errors import ContradictionError
from polyperim._read.tables.headers import value_of
from polyperim._read.tables.holds import HOLDS, Columns
from polyperim._read.tables.labels import FormulaLabel
from polyperim._read.tables.sheet import Sheet
from polyperim._read.tables.terms import MOST_AXES, Algebra, Monomial, Number, Terms

_KEY_OF_VARIABLE = {
    kind.generating_function.variable: kind.keys[-1] for kind in KINDS if kind.generating_function
}


def add_polynomials(
    sheet: Sheet, algebra: Algebra, line: int, label: FormulaLabel, polynomials: Sequence[Terms]
) -> None:
    """One polynomial, or a list of them for consecutive sizes."""
    names = {name for terms in polynomials for monomial in terms for name, _ in monomial}
    variables = {name.removesuffix("^d") for name in names} - {"d"}
    in_d = label.variable == "d" or any(name == "d" or name.endswith("^d") for name in names)
    if label.variable in ("p", "sigma"):
        variables.add(label.variable)
    if len({name.rstrip("0123456789") for name in variables}) > 1 or "n" in variables:
        raise InputError(f"no table is a formula in {' and '.join(sorted(variables))}")
    first = sheet.first_size() if len(polynomials) > 1 else None
    if len(polynomials) > 1 and first is None and not in_d:
        raise InputError("the list does not give its sizes: pass the first as --size")
    is_for_any_dim = label.stated.d is None and sheet.options.d is None
    for offset, terms in enumerate(polynomials):
        stated = label.stated if first is None else label.stated._replace(n=first + offset)
        if variables & {"p", "sigma"}:
            _add_coefficients(sheet, line, label._replace(stated=stated), terms, variables, in_d)
        elif in_d or (is_for_any_dim and terms == {(): 1}):  # the single point
            _add_every_dimension(sheet, algebra, line, stated, terms, variables)
        else:
            _add_one_lattice(sheet, line, stated, terms, variables)


def _add_coefficients(
    sheet: Sheet, line: int, label: FormulaLabel, terms: Terms, variables: set[str], in_d: bool
) -> None:
    stated = label.stated
    named = stated.holds or sheet.options.named
    powers = [(dict(monomial), c) for monomial, c in terms.items()]
    rows: list[tuple[Number, ...]]
    if any(name not in ("d", "p", "sigma") for power, _ in powers for name in power):
        raise InputError("a series cannot have d in an exponent")
    if "sigma" in variables:
        if in_d:
            raise InputError("an expansion is in sigma = 2d - 1 alone")
        columns, rows = "k coefficient", [(-x.get("sigma", 0), c) for x, c in powers]
    elif stated.p is not None and not any(terms):
        columns, rows = "p clusters", [(stated.p, terms.get((), 0))]
    elif in_d or label.order is not None:
        columns = "r power coefficient"
        rows = [(x.get("p", label.order or 0), x.get("d", 0), c) for x, c in powers]
    else:
        has_size = stated.moment is None and (stated.n or sheet.options.n) is not None
        is_clusters = named.signature == HOLDS["clusters"].signature if named else has_size
        columns = "power coefficient" if is_clusters else "r coefficient"
        rows = [(x.get("p", 0), c) for x, c in powers]
    sheet.add_all(tuple(columns.split()), stated, line, rows)


def _key_columns(sheet: Sheet, stated: Stated, variables: set[str]) -> Columns:
    """The column of the exponent, if the polynomial has one."""
    named = stated.holds or sheet.options.named
    if named and named.kind and named.kind.keys:
        return named.kind.keys[-1:]
    if not variables:
        return ()
    name = min(variables)
    return ("t" if name == "x" else _KEY_OF_VARIABLE.get(name.rstrip("0123456789"), "t"),)


def _whole(coefficient: Number) -> int:
    if coefficient.denominator != 1:
        raise InputError("the formula gives a count that is not a whole number")
    return coefficient.numerator


def _add_one_lattice(
    sheet: Sheet, line: int, stated: Stated, terms: Terms, variables: set[str]
) -> None:
    [column] = _key_columns(sheet, stated, variables) or ["t"]
    kind = sheet.holds((column, "count"), stated).kind

    def key(monomial: Monomial) -> object:
        if kind and kind.read_key is not int:  # x1^4 x2^2 is the box 4x2
            return value_of(column, "x".join(str(exponent) for _, exponent in monomial))
        if len(monomial) > 1:
            raise InputError("a term has more than one variable")
        return monomial[0][1] if monomial else 0

    rows = ((key(monomial), _whole(c)) for monomial, c in (terms or {(): 0}).items())
    sheet.add_all((column, "count"), stated, line, rows)


def _add_every_dimension(
    sheet: Sheet, algebra: Algebra, line: int, stated: Stated, terms: Terms, variables: set[str]
) -> None:
    """Lunnon's transform backwards: the factor of C(d,i) gives the proper counts."""
    if sheet.options.d is not None:
        raise ContradictionError("the formula is for every dimension, which contradicts --dim", "d")
    columns = (*_key_columns(sheet, stated, variables), "count")
    found = sheet.holds(columns, stated).kind
    kind = next((each for each in KINDS if each.summary is found), found)
    if kind is None or kind.embedding is None or kind.max_dim or len(variables) > 1:
        raise InputError("these counts are not one formula in d")
    if kind.embedding(kind.size.least).ways is not comb:
        raise InputError(f"the counts of {kind.animals} are not a polynomial in d")
    name = min(variables, default="")
    groups: defaultdict[tuple[int, int], dict[int, Number]] = defaultdict(dict)
    for monomial, c in terms.items():
        x = dict(monomial)
        degree = whole_number("a power of d", x.get("d", 0), 0, MOST_AXES)
        groups[x.get(f"{name}^d", 0), x.get(name, 0)][degree] = c
    size = stated.n if stated.n is not None else sheet.options.n
    if size is None:  # each step from the single point can open one more axis
        size = kind.size.least + max(map(max, groups.values()), default=0)
    whole_number("the size", size, kind.size.least, MOST_AXES)
    rows = {(i, (0,) * len(kind.keys)): 0 for i in range(1, kind.size.most_axes(size) + 1)}
    for (per_axis, exponent), in_d in groups.items():
        algebra.spend(len(in_d) * max(in_d))
        start = _key_start(kind, size, per_axis)
        for i, count in _by_binomial(in_d):
            rows[i, (*start, exponent + per_axis * i) if kind.keys else ()] = count
    sheet.add_proper(kind, line, ((*kind.row(size, i, key), c) for (i, key), c in rows.items()))


def _by_binomial(in_d: dict[int, Number]) -> Iterator[tuple[int, int]]:
    """The nonzero factors of C(d,i), which are the forward differences at d = 0."""
    values = [_whole(sum(c * d**k for k, c in in_d.items())) for d in range(max(in_d) + 1)]
    for i in range(len(values)):
        if values[0]:
            yield i, values[0]
        values = [b - a for a, b in pairwise(values)]


def _key_start(kind: Kind, size: int, per_axis: int) -> Key:
    """All of a key but its exponent, from what an unused axis adds to that."""
    if not kind.keys or kind.embedding is None:
        return ()
    moved = kind.embedding(size).moved
    starts = [(v,) for v in range(size + 2)] if len(kind.keys) > 1 else [()]
    for start in starts:
        if moved((*start, 0), 1)[-1] == per_axis:
            return start
    raise InputError(
        f"the multiple of d in an exponent does not fit {kind.animals} "
        f"{kind.size.phrase.format(size)}: are the options right, or is it for --bond?"
    )
