"""What a command has to show, before a format is chosen."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import ClassVar, NamedTuple

from polyperim._errors import InputError
from polyperim._model.expression import Expression

Cell = int | Fraction | float | str


class Formula(NamedTuple):
    """`name = expression`."""

    name: str
    latex_name: str
    expression: Expression
    note: str = ""  # "conjectured", say: every format carries it as a comment
    exponent_variable: str = ""  # PARI/GP has no symbolic exponents, so it gets a function of this


class IntegerSequence(NamedTuple):
    """The terms of a b-file, from index `offset` on."""

    comments: Sequence[str]
    offset: int
    terms: Sequence[int]


class Report(ABC):
    """Rows serve csv and json. A report offers the other formats by overriding their methods."""

    exact_columns: ClassVar[tuple[str, ...]] = ("count", "coefficient")  # strings in JSON
    user_columns: ClassVar[tuple[str, ...]] = ()  # may hold a user's text

    @property
    @abstractmethod
    def name(self) -> str:
        """What JSON calls the table."""

    @property
    @abstractmethod
    def columns(self) -> tuple[str, ...]:
        """The header of its rows."""

    @abstractmethod
    def rows(self) -> Iterable[tuple[Cell, ...]]:
        """The rows, sorted, with no zero counts."""

    @abstractmethod
    def text(self) -> str:
        """The text for people, without a final newline."""

    def details(self) -> Mapping[str, object]:
        """Further top-level fields of the JSON document."""
        return {}

    def formulas(self) -> Sequence[Formula]:
        """The formulas for LaTeX and the computer algebra systems."""
        raise InputError("this result is not a formula: use --format text, csv or json")

    def sequence(self) -> IntegerSequence:
        raise InputError("this result is not one integer sequence, as a b-file must be")
