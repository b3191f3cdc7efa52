"""One fixed polycube."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain
from typing import Any, TypeGuard

from polyperim._errors import InputError, whole_number
from polyperim._model.polynomial import MAX_DIM
from polyperim._words import first_few

Cell = tuple[int, ...]

MAX_AXES = 1000
MAX_COORDINATES = 2_000_000  # cells times axes
FARTHEST = 10**18  # the largest coordinate

_BITS_AT_ONCE = 2**29  # of the keys of neighbours that are held while the perimeter is counted


def _checked(cells: Iterable[Sequence[int]]) -> list[Cell]:
    found: dict[Cell, None] = {}
    dim = None
    for given in cells:
        if isinstance(given, str) or not isinstance(given, Iterable):
            raise InputError(f"a cell must be a sequence of whole numbers, not {given!r}")
        cell = tuple(whole_number("a coordinate", x, -FARTHEST, FARTHEST) for x in given)
        dim = len(cell) if dim is None else dim
        if dim > MAX_AXES or (len(found) + 1) * dim > MAX_COORDINATES:
            raise InputError(
                f"a shape may have at most {MAX_AXES} axes and {MAX_COORDINATES:,} coordinates"
            )
        if len(cell) != dim:
            raise InputError(
                f"the cells are ragged: {cell} has {len(cell)} coordinates, but "
                f"{next(iter(found))} has {dim}"
            )
        if cell in found:
            raise InputError(f"the cell {cell} is repeated")
        found[cell] = None
    if not found:
        raise InputError("a polycube needs at least one cell")
    return list(found)


def _is_plain(cells: object) -> TypeGuard[list[Cell]]:
    """Whether it is a list of equally long tuples of ints, which needs no check cell by cell."""
    return (
        isinstance(cells, list)
        and set(map(type, cells)) == {tuple}
        and len(set(map(len, cells))) == 1
        and len(cells[0]) <= MAX_AXES
        and len(cells) * len(cells[0]) <= MAX_COORDINATES
        and set(map(type, chain.from_iterable(cells))) == {int}
    )


class Polycube:
    """A set of cells of Z^dim, connected by unit steps. Translates are equal; rotations are not.

    >>> ell = Polycube([(0, 0), (0, 1), (0, 2), (1, 0)])
    >>> ell.n, ell.proper_dim, ell.perimeter(), ell.perimeter(3), ell.loops
    (4, 2, 9, 17, 0)

    Raises InputError for cells that are ragged, repeated or not connected.
    """

    # A cell is held as one integer, its key, whose digits in a mixed radix are its coordinates.
    # Keys sort as cells do, and a step along an axis adds a constant.

    def __init__(self, cells: Iterable[Sequence[int]]) -> None:
        given = cells if _is_plain(cells) else _checked(cells)
        keys = [0] * len(given)
        extent = []
        is_far = False
        for column in zip(*given, strict=True):
            low, high = min(column), max(column)
            is_far = is_far or low < -FARTHEST or high > FARTHEST
            extent.append(high - low + 1)
            if high > low and not is_far:
                radix = _radix(extent[-1])
                keys = [key * radix + (x - low) for key, x in zip(keys, column, strict=True)]
        self._extent = tuple(extent)
        self._steps = _steps(extent)
        self._keys = frozenset(keys)
        if is_far or len(self._keys) < len(keys):
            _checked(given)  # raises, and names the cell
        if apart := self._cut_off():
            cell_at = dict(zip(keys, given, strict=True))
            named = first_few([cell_at[key] for key in sorted(apart)], 3)
            raise InputError(
                f"the cells are not connected: {named} cannot be reached from {min(given)}"
            )

    def _cut_off(self) -> set[int]:
        """The keys that no path joins to the first."""
        moves = self._moves()
        reached = [min(self._keys)]
        rest = set(self._keys)
        rest.remove(reached[0])
        for key in reached:  # it grows as we go
            if not rest:
                break
            for move in moves:
                if (neighbour := key + move) in rest:
                    rest.remove(neighbour)
                    reached.append(neighbour)
        return rest

    def _moves(self) -> list[int]:
        return [move for step in self._steps.values() for move in (-step, step)]

    @property
    def cells(self) -> tuple[Cell, ...]:
        """The cells, sorted, and moved so that every axis starts at 0.

        >>> Polycube([(5, 8), (5, 7)]).cells
        ((0, 0), (0, 1))
        """
        return self._cells

    @cached_property
    def _cells(self) -> tuple[Cell, ...]:
        keys = sorted(self._keys)
        columns = [[0] * self.n] * self.dim
        for axis in reversed(self._steps):
            radix = _radix(self._extent[axis])
            columns[axis] = [key % radix for key in keys]
            keys = [key // radix for key in keys]
        return tuple(zip(*columns, strict=True)) or ((),)  # Z^0 has one cell

    @property
    def n(self) -> int:
        """The number of cells.

        >>> Polycube([(5, 7, 0), (5, 8, 0)]).n
        2
        """
        return len(self._keys)

    @property
    def dim(self) -> int:
        """The number of coordinates of a cell.

        >>> Polycube([(5, 7, 0), (5, 8, 0)]).dim
        3
        """
        return len(self._extent)

    @property
    def extent(self) -> tuple[int, ...]:
        """The sides of the bounding box.

        >>> Polycube([(5, 7, 0), (5, 8, 0)]).extent
        (1, 2, 1)
        """
        return self._extent

    @property
    def proper_dim(self) -> int:
        """The number of coordinates that vary.

        >>> Polycube([(5, 7, 0), (5, 8, 0)]).proper_dim
        1
        """
        return len(self._steps)

    @property
    def loops(self) -> int:
        """The number of independent cycles in the adjacency graph.

        >>> Polycube([(0, 0), (0, 1), (1, 0), (1, 1)]).loops
        1
        """
        keys = self._keys
        edges = sum(1 for step in self._steps.values() for key in keys if key + step in keys)
        return edges - len(keys) + 1

    def edges(self) -> Iterator[tuple[int, int, int]]:
        """(u, v, axis) wherever cells[v] is one step up that axis from cells[u].

        >>> list(Polycube([(0, 0), (0, 1), (1, 1)]).edges())
        [(0, 1, 1), (1, 2, 0)]
        """
        index = {key: u for u, key in enumerate(sorted(self._keys))}
        for key, u in index.items():
            for axis, step in self._steps.items():
                if (v := index.get(key + step)) is not None:
                    yield u, v, axis

    def perimeter(self, dim: int | None = None) -> int:
        """The number of empty neighbours in Z^dim; by default in the lattice of its coordinates.

        >>> domino = Polycube([(0, 0), (0, 1)])
        >>> domino.perimeter(), domino.perimeter(1), domino.perimeter(3)
        (6, 2, 10)
        """
        dim = self.dim if dim is None else whole_number("the dimension", dim, 0, MAX_DIM)
        if dim < self.proper_dim:
            raise InputError(f"the shape spans {self.proper_dim} axes, so it is not in Z^{dim}")
        return self._proper_perimeter + 2 * self.n * (dim - self.proper_dim)

    @cached_property
    def _proper_perimeter(self) -> int:
        keys, moves = self._keys, self._moves()
        bits = len(keys) * len(moves) * max(moves, default=0).bit_length()
        if bits <= _BITS_AT_ONCE:
            return len({key + move for move in moves for key in keys} - keys)
        # With hundreds of axes the neighbours would fill the memory, so count them by residue.
        modulus = 2 ** (bits // _BITS_AT_ONCE).bit_length()  # prime to the steps, which are odd
        return sum(len(sites - keys) for sites in _sums_by_residue(keys, moves, modulus))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Polycube):
            return False
        return self._extent == other._extent and self._keys == other._keys

    def __hash__(self) -> int:
        return hash((self._extent, self._keys))

    def __repr__(self) -> str:
        return f"Polycube({list(self.cells)})"

    def __getstate__(self) -> dict[str, Any]:
        return {"_cells": self.cells}  # the field that the pickles of every release have

    def __setstate__(self, state: dict[str, Any]) -> None:
        Polycube.__init__(self, list(state["_cells"]))


def _radix(length: int) -> int:
    """It has room for a step past either end, and is odd: powers of 2 collide in Python's hash."""
    return (length + 2) | 1


def _steps(extent: Sequence[int]) -> dict[int, int]:
    """For each axis that varies, in order, what one step up it adds to a key."""
    steps = []
    step = 1
    for axis in reversed(range(len(extent))):
        if extent[axis] > 1:
            steps.append((axis, step))
            step *= _radix(extent[axis])
    return dict(reversed(steps))


def _sums_by_residue(keys: Iterable[int], moves: Sequence[int], modulus: int) -> Iterator[set[int]]:
    """Every key + move, one residue class at a time."""
    classes = defaultdict(list)
    for key in keys:
        classes[key % modulus].append(key)
    for residue in range(modulus):
        yield {key + move for move in moves for key in classes[(residue - move) % modulus]}
