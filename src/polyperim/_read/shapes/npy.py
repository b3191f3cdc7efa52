"""NumPy's .npy files, read without NumPy.

A magic number, two bytes of version, the length of the header, the header as a Python dict, and
then the numbers. The header is matched, not evaluated, and arrays of objects are refused.
"""

import re
import struct
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from math import prod

from polyperim._errors import InputError
from polyperim._model.polycube import Cell
from polyperim._read.shapes import grids
from polyperim._read.shapes.grids import Grid
from polyperim._read.shapes.reading import Layout, Piece, Reading, check_size
from polyperim._read.shapes.rows import SAMPLE, lone_cell
from polyperim._read.source import shown

MAGIC = b"\x93NUMPY"

_STRUCT_CODES = {
    "b1": "B",
    "i1": "b",
    "i2": "h",
    "i4": "i",
    "i8": "q",
    "u1": "B",
    "u2": "H",
    "u4": "I",
    "u8": "Q",
    "f2": "e",
    "f4": "f",
    "f8": "d",
}
_TYPE = re.compile(r"'descr': *('[^']*'|\[.*\])")
_ORDER = re.compile(r"'fortran_order': *(True|False)")
_SIDES = re.compile(r"'shape': *\(((?:[0-9]{1,12}L?(?:, *|(?=\)))){0,64})\)")


@dataclass(frozen=True)
class _Array:
    body: bytes
    code: str  # of one number, for `struct`
    sides: tuple[int, ...]
    is_fortran: bool  # whether the first index runs fastest

    def items(self) -> Iterator["_Array"]:
        """The arrays along the first axis."""
        count, size = self.sides[0], struct.calcsize(self.code)
        length = prod(self.sides[1:])
        numbers = memoryview(self.body).cast(_STRUCT_CODES[f"u{size}"])  # type: ignore[call-overload]
        for k in range(count):
            body = numbers[k::count] if self.is_fortran else numbers[k * length : (k + 1) * length]
            yield _Array(bytes(body), self.code, self.sides[1:], self.is_fortran)

    def lists(self) -> Iterator[Piece]:
        """The last two axes as cells and their coordinates."""
        check_size(prod(self.sides[-2:]))
        if len(self.sides) == 2:
            yield Piece("", self._cells)
        else:
            for item in self.items():
                yield from item.lists()

    def _cells(self) -> list[Cell]:
        n, dim = self.sides
        values = struct.unpack(f"{self.code[0]}{n * dim}{self.code[1]}", self.body)
        if isinstance(values[0], float):
            for value in values:
                if not value.is_integer():
                    raise InputError(f"{value} is not a whole coordinate")
            values = tuple(map(int, values))
        if self.is_fortran:
            return [values[k::n] for k in range(n)]
        return [values[k : k + dim] for k in range(0, n * dim, dim)]

    def bits(self) -> str | None:
        """A digit for each number, or None unless they are all 0 or 1.

        The numbers are compared with 0 and 1 by their first bytes, their second bytes and so on,
        which needs no loop over them.
        """
        one = struct.pack(self.code, 1)
        found = set()
        for k, byte in enumerate(one):
            plane = self.body[k :: len(one)]
            if plane.translate(None, bytes([0, byte])):
                return None
            if byte:
                found.add(plane.translate(bytes.maketrans(bytes([0, byte]), b"01")))
        return found.pop().decode() if len(found) == 1 else None

    def grid(self, bits: str) -> Piece:
        if not self.is_fortran:
            return Grid(bits, self.sides).piece()
        transposed = Grid(bits, self.sides[::-1]).piece()
        return Piece("", lambda: [cell[::-1] for cell in transposed.cells()])

    def grids(self) -> Iterator[Piece]:
        return (item.grid(item.bits() or "") for item in self.items())


def _parse(data: bytes) -> tuple[_Array, bool]:
    """The array, and whether it is boolean."""
    start = 10 if data[6:7] == b"\1" else 12
    end = start + int.from_bytes(data[8:start], "little")
    header = data[start : min(end, 10_000)].decode("latin-1")
    descr, order, shape = (pattern.search(header) for pattern in (_TYPE, _ORDER, _SIDES))
    if not (descr and order and shape):
        raise InputError("its .npy header is damaged")
    if "|O" in descr[1]:
        raise InputError(
            "it holds Python objects as a pickle, and pickles are never loaded: "
            "save a plain array of integers"
        )
    byte_order, dtype = descr[1][1:2], descr[1][2:-1]
    if dtype not in _STRUCT_CODES:
        raise InputError(f"its type {shown(descr[1][1:-1])} is not integer, boolean or real")
    code = (">" if byte_order == ">" else "<") + _STRUCT_CODES[dtype]
    sides = tuple(map(int, re.findall("[0-9]+", shape[1])))
    if not sides or 0 in sides:
        raise InputError("its array is empty, or a single number")
    if len(data) - end != (length := prod(sides) * struct.calcsize(code)):
        raise InputError(f"its array should take {length:,} bytes, not {len(data) - end:,}")
    sides = (1, *sides) if len(sides) == 1 else sides
    return _Array(data[end:], code, sides, order[1] == "True"), dtype == "b1"


def readings(data: bytes) -> list[Reading]:
    array, is_boolean = _parse(data)
    *outer, width = array.sides
    doubt = lone_cell([range(width)]) if outer == [1] else ""
    found = [] if is_boolean else [Reading(Layout.CELLS, array.lists, doubt)]
    if (bits := array.bits()) is None:
        if is_boolean:
            raise InputError("its booleans are not all 0 or 1")
        return found

    def as_grid() -> list[Piece]:
        return [array.grid(bits)]

    if len(outer) > 1:
        return [*found, Reading(Layout.GRID, as_grid), Reading(Layout.GRIDS, array.grids)]
    if is_boolean or width > 4:
        return [*found, Reading(Layout.GRID, as_grid)]
    rows = [item.bits() or "" for item in islice(array.items(), SAMPLE)]
    return [*found, grids.reading(Layout.GRID, as_grid, Grid("".join(rows), (len(rows), width)))]
