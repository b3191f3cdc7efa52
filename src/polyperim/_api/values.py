"""Between the entries and tables of any kind, and the public values."""

from collections.abc import Callable

from polyperim._errors import InputError
from polyperim._kinds import BOND_PERIMETER, BOND_POLYNOMIAL, COUNT, PERIMETER
from polyperim._kinds.kind import Kind
from polyperim._kinds.table import Entry, Table
from polyperim._model.entry import Total
from polyperim._model.polynomial import BondPolynomial, PerimeterPolynomial
from polyperim._model.tables import ProperTable

_POLYNOMIALS = {
    PERIMETER: PerimeterPolynomial,
    BOND_PERIMETER: BondPolynomial,
    BOND_POLYNOMIAL: BondPolynomial,
}


def polynomial(entry: Entry) -> PerimeterPolynomial:
    """The perimeter polynomial of an entry that has one."""
    if entry.kind not in _POLYNOMIALS:
        raise InputError(f"{entry.label} is no perimeter polynomial")
    return _POLYNOMIALS[entry.kind](entry.size, entry.dim, entry.by_last_key(), proper=entry.proper)


def total(entry: Entry) -> Total:
    return Total(entry.size, entry.dim, entry.total, entry.proper)


# What `read_table` gives for each kind.
READABLE: dict[Kind, Callable[[Entry], PerimeterPolynomial | Total]] = {
    PERIMETER: polynomial,
    COUNT: total,
}


def entry_of(p: PerimeterPolynomial) -> Entry:
    return Entry(PERIMETER, p.n, p.dim, p.proper, {(t,): count for t, count in p.items()})


def proper_table(table: Table) -> ProperTable:
    rows = {entry.dim: entry.by_last_key() for entry in table.entries()}
    return ProperTable(table.size, rows, table.max_dim)


def table_from(table: ProperTable) -> Table:
    rows = {i: entry_of(row).counts for i, row in table.items()}
    return Table(PERIMETER, table.n, table.max_dim, rows)
