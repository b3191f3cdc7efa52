"""The polycubes that a user asks for. Each function checks its arguments at once, then streams."""

from collections.abc import Iterator, Sequence

from polyperim._model.polycube import Polycube
from polyperim._shapes.batches import batches, decoded
from polyperim._shapes.request import Listed, Request, Symmetry, checked_request

__all__ = ["Listed", "free_polycubes", "one_sided_polycubes", "polycubes"]


def polycubes(
    n: int,
    dim: int,
    *,
    perimeter: int | None = None,
    proper: bool = False,
    box: Sequence[int] | None = None,
) -> Iterator[Polycube]:
    """The fixed polycubes of size n <= 30 in Z^dim, dim <= 64, as a stream.

    With `perimeter`, only those that have it; with `proper`, only those that use every axis; with
    `box`, a side for each axis, only those that fit it in some orientation.

    >>> sum(1 for _ in polycubes(4, 2, perimeter=9))
    8
    >>> sorted(shape.extent for shape in polycubes(6, 2, box=(3, 2)))
    [(2, 3), (3, 2)]
    """
    request = checked_request(n, dim, Symmetry.FIXED, perimeter, proper, box)
    return (Polycube(shape.cells) for shape in decoded(batches(request)))


def _classes(request: Request) -> Iterator[tuple[Polycube, int]]:
    for shape in decoded(batches(request)):
        assert shape.multiplicity is not None
        yield Polycube(shape.cells), shape.multiplicity


def free_polycubes(
    n: int,
    dim: int,
    *,
    perimeter: int | None = None,
    proper: bool = False,
    box: Sequence[int] | None = None,
) -> Iterator[tuple[Polycube, int]]:
    """One polycube of each class under rotations and reflections, and how many fixed ones it has.

    The filters are those of `polycubes`. The shapes may span at most 8 axes.

    >>> sorted(copies for _, copies in free_polycubes(4, 2))
    [1, 2, 4, 4, 8]
    """
    return _classes(checked_request(n, dim, Symmetry.FREE, perimeter, proper, box))


def one_sided_polycubes(
    n: int,
    dim: int,
    *,
    perimeter: int | None = None,
    proper: bool = False,
    box: Sequence[int] | None = None,
) -> Iterator[tuple[Polycube, int]]:
    """One polycube of each class under the rotations of Z^dim, and how many fixed ones it has.

    This is the list of `free_polycubes`, with each chiral shape followed by its mirror image.

    >>> sorted(copies for _, copies in one_sided_polycubes(4, 2))
    [1, 2, 2, 2, 4, 4, 4]
    """
    return _classes(checked_request(n, dim, Symmetry.ONE_SIDED, perimeter, proper, box))
