"""Listed shapes as JSON lines, drawings or .pcube."""

import json
from collections.abc import Iterable, Iterator, Sequence

from polyperim._model.polycube import Cell
from polyperim._read.pcube import MAGIC
from polyperim._shapes.listing import Listed


def _drawing(shape: Sequence[Cell]) -> str:
    """For cells that start at 0 on at most three axes."""
    dim = len(shape[0])
    cells = {(0, *cell, 0) if dim == 1 else (*cell, 0)[:3] for cell in shape}
    x, y, z = (max(column) + 1 for column in zip(*cells, strict=True))
    closing = "|" if dim == 3 else ""

    def row(i: int, k: int) -> str:
        return "".join("#" if (i, j, k) in cells else "." for j in range(y)) + closing

    return "\n".join("".join(row(i, k) for k in range(z)) for i in range(x))


def _pcube(shapes: Iterable[Sequence[Cell]]) -> Iterator[bytes]:
    """For cells that start at 0 on at most three axes, with sides up to 255."""
    yield MAGIC + bytes(3)
    for shape in shapes:
        cells = [(*cell, 0, 0, 0)[:3] for cell in shape]
        x, y, z = (max(column) + 1 for column in zip(*cells, strict=True))
        bits = sum(1 << ((i * y + j) * z + k) for i, j, k in cells)
        yield bytes([x, y, z]) + bits.to_bytes((x * y * z + 7) // 8, "little")


def stream(shapes: Iterable[Listed], format: str) -> Iterator[bytes]:
    if format == "pcube":
        yield from _pcube(shape.cells for shape in shapes)
        return
    for shape in shapes:
        fields = {name: value for name, value in shape._asdict().items() if value is not None}
        if format == "drawing":
            caption = ", ".join(f"{name} {value}" for name, value in list(fields.items())[1:])
            yield f"# {caption}\n{_drawing(shape.cells)}\n\n".encode()
        else:
            yield json.dumps(fields).encode() + b"\n"
