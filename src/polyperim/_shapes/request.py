"""Which shapes to list, and what is told of each."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from polyperim._core import Symmetry
from polyperim._errors import InputError, whole_number
from polyperim._model.polycube import Cell
from polyperim._words import counted

__all__ = ["Listed", "Request", "Symmetry", "checked_request"]

MAX_SIZE, MAX_DIM, MAX_FREE_AXES = 30, 64, 8


class Request(NamedTuple):
    n: int
    dim: int
    symmetry: Symmetry
    perimeter: int | None
    proper: bool
    box: tuple[int, ...] | None  # dim sides of at most n, in decreasing order


class Listed(NamedTuple):
    cells: list[Cell]  # sorted, from 0 on every axis
    perimeter: int
    multiplicity: int | None = None  # of a symmetry class: the fixed polycubes in it


def _checked_box(box: Sequence[int], n: int, dim: int) -> tuple[int, ...]:
    if isinstance(box, str | bytes) or not isinstance(box, Iterable):
        raise InputError(f"the box must be a sequence of sides such as (3, 3, 2), not {box!r}")
    sides = [min(whole_number("a side of the box", side), n) for side in box]
    if len(sides) != dim:
        raise InputError(
            f"a box in Z^{dim} has {counted(dim, 'side')}, not {len(sides)}; "
            "a side of 1 keeps the shapes flat along an axis"
        )
    return tuple(sorted(sides, reverse=True))


def checked_request(
    n: int,
    dim: int,
    symmetry: Symmetry,
    perimeter: int | None = None,
    proper: bool = False,
    box: Sequence[int] | None = None,
) -> Request:
    """The request, or an InputError if it is malformed or past a limit."""
    n = whole_number("the size n", n, 1, MAX_SIZE)
    dim = whole_number("the dimension", dim, 1, MAX_DIM)
    if perimeter is not None:
        perimeter = whole_number("the perimeter", perimeter)
    if symmetry is not Symmetry.FIXED and min(n - 1, dim) > MAX_FREE_AXES:
        raise InputError(f"symmetry classes are listed for shapes of at most {MAX_FREE_AXES} axes")
    sides = None if box is None else _checked_box(box, n, dim)
    return Request(n, dim, symmetry, perimeter, bool(proper), sides)
