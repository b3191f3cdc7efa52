import gzip
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from polyperim import InputError, Polycube
from polyperim._read import pcube
from polyperim._read.shapes import parse_shapes
from polyperim._shapes.listing import Listed
from polyperim._write.shape_streams import stream

ELL = Polycube([(0, 0), (1, 0), (1, 1), (1, 2)])
BODY = bytes([2, 3, 1, 0b111001])  # the same, as .pcube has it
HEADER = pcube.MAGIC + b"\0"


def read(data):
    return list(parse_shapes(data if isinstance(data, bytes) else data.encode()))


@pytest.mark.parametrize(
    "text",
    [
        "0 0\n1 0\n\n1 1\n1 2\n",
        "# an L\r\nx,y\r\n5,-1\r\n6,-1\r\n6,0\r\n6,1\r\n",
        "Shape 1\n0.00e+00 9.00e+00\n1.00e+00 9.00e+00\n1.00e+00 1.00e+01\n1.00e+00 1.10e+01",
        "0,0;1,0;1,1;1,2\n",
        "cells = [0 0; 1 0;\n 1 1; 1 2];",
        "(0, 0)\n(1, 0)\n(1, 1)\n(1, 2)",
        "cells = [(0, 0), (1, 0), (1, 1), (1, 2),]  # mine",
        "Polyomino: [(0, 0), (1, 0), (1, 1), (1, 2)], Color: gray",
        "Polyomino([vector([0, 0]), vector([1, 0]), vector([1, 1]), vector([1, 2])])",
        "frozenset({(0, 0), (1, 0), (1, 1), (1, 2)})",
        "{{0, 0}, {1, 0}, {1, 1}, {1, 2}}",
        '{\n"name": "L 4",\n"cells": [[0, 0], [1, 0], [1, 1], [1, 2]]\n}',
        "#\n###\n",
        "# an L of 4\n  #..\n  ###",
        "# . .\n# # #",
    ],
)
def test_ways_to_write_one_shape(text):
    assert read(text) == read(text.encode("utf-16")) == [ELL]


def test_variants_of_pcube():
    flat = [Polycube((*cell, 0) for cell in ELL.cells)]
    assert read(HEADER + b"\0\x01" + BODY) == flat
    assert read(HEADER + b"\0\x81\x80\x80\x00" + BODY) == flat
    assert read(HEADER + b"\1\0" + gzip.compress(BODY * 2)) == flat * 2


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("0 0\n2 2", r"not connected: \(2, 2\)"),
        ("[[(0,0)], [(0,0),(0,0)]]", r"shape 2: the cell \(0, 0\) is repeated"),
        ("0 0\n0 1 0", "ragged"),
        ("0,0;0,0\n0,0;1,0", "mix `;`"),
        ("XX\nX.", "drawing made of `#`"),
        ("NaN,0\n0,1", "line 1: 'NaN'"),
        ("O,0,0\n0,0,1", "line 1: 'O'"),
        ("0,0\n#REF!,1", "line 2: #REF! is a spreadsheet's error"),
        ("0 0\n0 x", "line 2: 'x'"),
        ("[(0, 0), (0, 0.5)]", "'0.5' is not a whole coordinate"),
        ("[(0, 0), (0, 1)", "missing at the end"),
        ("##\n#x", "line 2"),
        ("", "no coordinates"),
        (HEADER + b"\0\2" + BODY, "declares 2 shapes, but holds 1"),
        (HEADER + b"\0\0" + BODY[:3], "cut short"),
        (HEADER + b"\1\0" + BODY, "damaged"),
        (HEADER + b"\7\0", "unknown compression"),
        (HEADER + b"\0\0\1\1\1\3", "outside its box"),
    ],
)
def test_bad_shapes_are_named(data, message):
    with pytest.raises(InputError, match=message):
        read(data)


def test_a_compressed_file_past_the_limit(monkeypatch):
    monkeypatch.setattr(pcube, "MAX_DECOMPRESSED", 2**20)
    with pytest.raises(InputError, match="decompresses to more than"):
        read(HEADER + b"\1\0" + gzip.compress(BODY * 2**19))


def grown(dim, steps):
    cells = [(0,) * dim]
    for index, axis, by in steps:
        cell = list(cells[index % len(cells)])
        cell[axis % dim] += by
        cells.append(tuple(cell))
    return Polycube(set(cells))


steps = st.lists(st.tuples(st.integers(0, 99), st.integers(0, 9), st.sampled_from([-1, 1])))


@given(
    st.sampled_from([("json", 1), ("json", 6), ("drawing", 2), ("drawing", 3), ("pcube", 3)]),
    st.lists(steps, min_size=1, max_size=3),
)
def test_what_we_write_is_read_back(kind, walks):
    format, dim = kind
    shapes = [grown(dim, walk) for walk in walks]
    assert (
        read(b"".join(stream((Listed(x.cells, x.perimeter()) for x in shapes), format))) == shapes
    )


def test_fuzz(mutations):
    listed = [Listed(ELL.cells, 9)] * 2
    seeds = [b"".join(stream(listed, format)) for format in ("json", "drawing", "pcube")]
    seeds += [b"0 0\n0 1\n1 1\n", b"[(0, 0), (0, 1)]", HEADER + b"\1\0" + gzip.compress(BODY)]
    outcomes = set()
    for data in mutations(seeds, random.Random(2), 8000):
        try:
            outcomes.update(type(shape) for shape in read(data))
        except InputError:
            outcomes.add("refused")
    assert outcomes == {Polycube, "refused"}
