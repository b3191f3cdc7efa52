"""The reports of `perimeter`, `count`, `merge` and `assemble`."""

from collections.abc import Sequence

from polyperim._kinds.table import Table
from polyperim._write.report import Report
from polyperim._write.reports.every_dimension import EveryDimensionReport
from polyperim._write.reports.lattices import LatticeReport


def report_of(tables: Sequence[Table], dims: Sequence[int] = ()) -> Report:
    """The report of tables of one kind, in these lattices or, with none, in every dimension."""
    if dims:
        return LatticeReport([table.entry(dim) for table in tables for dim in dims])
    return EveryDimensionReport(tables)
