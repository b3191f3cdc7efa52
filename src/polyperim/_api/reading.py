"""Users' tables as public values."""

from polyperim._api.values import READABLE
from polyperim._errors import InputError
from polyperim._model.entry import Coefficient, Total
from polyperim._model.polynomial import PerimeterPolynomial
from polyperim._read.rows import Context
from polyperim._read.source import Source, name_of
from polyperim._read.table_files import read_entries


def read_table(
    source: Source,
    *,
    dim: int | None = None,
    size: int | None = None,
    holds: str | None = None,
    diagonal: int | None = None,
) -> list[PerimeterPolynomial | Total]:
    """Returns the counts in a file: a PerimeterPolynomial or a Total for each size and dimension.

    It reads CSV, JSON, b-files and loose columns (docs/formats.md); "-" is standard input. The
    keywords supply what the file leaves out. Raises InputError, naming the line, for anything that
    is ambiguous, rounded or contradictory.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     _ = pathlib.Path(folder, "a.txt").write_text("4 86")
    ...     read_table(pathlib.Path(folder, "a.txt"), holds="count", dim=3)
    [Total(n=4, dim=3, total=86, proper=False)]
    """
    found: list[PerimeterPolynomial | Total] = []
    for entry in read_entries(source, Context(holds, size, dim, diagonal)):
        if isinstance(entry, Coefficient):
            raise InputError(f"{name_of(source)} holds coefficients of a series, not counts")
        if entry.kind not in READABLE:
            raise InputError(f"{name_of(source)} holds {entry.label}, which only `verify` reads")
        found.append(READABLE[entry.kind](entry))
    return found
