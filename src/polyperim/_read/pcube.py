"""The .pcube format of github.com/mikepound/opencubes.

A magic number, an orientation byte, a compression byte (1: the body is gzip), and the number of
shapes in LEB128, 0 for "until the end". Each shape is three sides x, y, z and then its cells as
bits, last index fastest, low bit first.
"""

import gzip
import io
import zlib
from collections.abc import Iterator
from math import prod

from polyperim._errors import InputError
from polyperim._model.polycube import MAX_COORDINATES, Cell

MAGIC = b"\xcb\xec\xcb\xec"
MAX_DECOMPRESSED = 256 * 2**20


def _body(data: bytes) -> tuple[int, bytes]:
    """The number of shapes declared, and their bytes."""
    end = next((k for k in range(6, min(len(data), 16)) if data[k] < 0x80), None)
    if end is None:
        raise InputError("its header is cut short")
    declared = sum((byte & 0x7F) << 7 * k for k, byte in enumerate(data[6 : end + 1]))
    body = data[end + 1 :]
    if data[5] > 1:
        raise InputError(f"it has the unknown compression {data[5]}")
    if data[5] == 1:
        try:
            body = gzip.GzipFile(fileobj=io.BytesIO(body)).read(MAX_DECOMPRESSED + 1)
        except (OSError, EOFError, zlib.error):
            raise InputError("its compressed body is damaged") from None
        if len(body) > MAX_DECOMPRESSED:
            raise InputError(
                f"it decompresses to more than the limit of {MAX_DECOMPRESSED >> 20} MiB"
            )
    return declared, body


def read(data: bytes) -> Iterator[list[Cell]]:
    declared, body = _body(data)
    at = found = 0
    while at < len(body):
        found += 1
        sides = body[at : at + 3]
        length = (prod(sides) + 7) // 8
        bits = body[at + 3 : at + 3 + length]
        at += 3 + length
        if at > len(body):
            raise InputError(f"shape {found} is cut short")
        if 3 * int.from_bytes(bits, "little").bit_count() > MAX_COORDINATES:
            raise InputError(f"shape {found} has over {MAX_COORDINATES:,} coordinates, the limit")
        x, y, z = sides
        places = [
            8 * k + b for k, byte in enumerate(bits) if byte for b in range(8) if byte >> b & 1
        ]
        if places and places[-1] >= x * y * z:
            raise InputError(f"shape {found} has a cell outside its box")
        yield [(place // (y * z), place // z % y, place % z) for place in places]
    if declared not in (0, found):
        raise InputError(f"it declares {declared} shapes, but holds {found}")
