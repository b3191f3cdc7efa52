from polyperim._api.counting import (
    count,
    counts_up_to,
    perimeter_polynomial,
    proper_counts,
    proper_table,
)
from polyperim._api.formulas import assemble, closed_form
from polyperim._api.reading import read_table
from polyperim._errors import CheckError, InputError, PolyperimError, RunError
from polyperim._formulas.diagonals import diagonal
from polyperim._model.closed_form import ClosedForm
from polyperim._model.entry import Total
from polyperim._model.polycube import Polycube
from polyperim._model.polynomial import PerimeterPolynomial
from polyperim._model.tables import ProperCounts, ProperTable
from polyperim._read.shapes import read_shapes
from polyperim._runs.options import SearchOptions
from polyperim._shapes.listing import free_polycubes, polycubes
from polyperim._version import __version__

__all__ = [
    "CheckError",
    "ClosedForm",
    "InputError",
    "PerimeterPolynomial",
    "Polycube",
    "PolyperimError",
    "ProperCounts",
    "ProperTable",
    "RunError",
    "SearchOptions",
    "Total",
    "__version__",
    "assemble",
    "closed_form",
    "count",
    "counts_up_to",
    "diagonal",
    "free_polycubes",
    "perimeter_polynomial",
    "polycubes",
    "proper_counts",
    "proper_table",
    "read_shapes",
    "read_table",
]
