import pickle
import random
from itertools import product
from operator import sub

import pytest

from polyperim import InputError, Polycube
from polyperim._model import cell_sets


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ([(0, 0), (0, 1), (5, 5)], r"not connected: \(5, 5\)"),
        ([(0, 0), (1, 1)], "not connected"),
        ([(3, 4), (3, 5), (3, 4)], r"\(3, 4\) is repeated"),
        ([(0, 0), (0, 1, 0)], r"ragged: \(0, 1, 0\)"),
        ([(0, 0.5)], "whole number"),
        ([], "at least one cell"),
        ([(0, 10**19)], "at most"),
        ([(0, True)], "whole number"),
        ([(0,) * 1001], "at most 1000 axes"),
    ],
)
def test_bad_cells_are_named(cells, message):
    with pytest.raises(InputError, match=message):
        Polycube(cells)


def test_translates_are_equal_and_rotations_are_not():
    assert Polycube([(7, -3), (8, -3)]) == Polycube([(0, 0), (1, 0)]) != Polycube([(0, 0), (0, 1)])


def test_a_large_box():
    box = Polycube(product(range(20), range(30), range(10)))
    assert box.perimeter() == 2 * (600 + 200 + 300)
    assert box.loops == 3 * 6000 - 1100 - 6000 + 1
    with pytest.raises(InputError, match="spans 3 axes"):
        box.perimeter(2)


def by_definition(cells):
    """Whether the cells are connected, and their perimeter and edges."""

    def neighbours(cell):
        return {(*cell[:k], x + by, *cell[k + 1 :]) for k, x in enumerate(cell) for by in (-1, 1)}

    reached = {min(cells)}
    while more := set().union(*map(neighbours, reached)) & cells - reached:
        reached |= more
    edges = sum(len(neighbours(cell) & cells) for cell in cells) // 2
    return reached == cells, len(set().union(*map(neighbours, cells)) - cells), edges


@pytest.mark.parametrize(
    "settings",
    [
        {"_PLACES_PER_CELL": 10**6},
        {"_PLACES_PER_CELL": 10**6, "_FLOODED_PER_CELL": 10},
        {"_PLACES_PER_CELL": 0},
        {"_PLACES_PER_CELL": 0, "_BITS_AT_ONCE": 100},
    ],
    ids=["bitboard", "short flood", "set", "set by residues"],
)
def test_each_form_agrees_with_the_definitions(monkeypatch, settings):
    for name, value in settings.items():
        monkeypatch.setattr(cell_sets, name, value)
    generator = random.Random(4)
    outcomes = set()
    for _ in range(200):
        sides = [generator.randint(1, 4) for _ in range(generator.randint(1, 4))]
        places = list(product(*(range(-1, side - 1) for side in sides)))
        cells = generator.sample(places, generator.randint(1, min(len(places), 30)))
        is_connected, perimeter, edges = by_definition(set(cells))
        outcomes.add(is_connected)
        if not is_connected:
            with pytest.raises(InputError, match="not connected"):
                Polycube(cells)
            continue
        shape = Polycube(cells)
        corner = [min(column) for column in zip(*cells, strict=True)]
        assert list(shape.cells) == sorted(tuple(map(sub, cell, corner)) for cell in cells)
        assert (shape.perimeter(), shape.loops + shape.n - 1) == (perimeter, edges), cells
        assert len(list(shape.edges())) == edges
    assert outcomes == {True, False}


# As release 0.1.0 wrote it.
RELEASED_PICKLE = (
    b"\x80\x02cpolyperim._model.polycube\nPolycube\nq\x00)\x81q\x01}q\x02(X\x07\x00\x00\x00_extent"
    b"q\x03K\x02K\x02\x86q\x04X\x06\x00\x00\x00_cellsq\x05K\x00K\x00\x86q\x06K\x00K\x01\x86q\x07K"
    b"\x01K\x00\x86q\x08\x87q\tX\x06\x00\x00\x00_stepsq\n}q\x0b(K\x00K\x01K\x01K\x05uX\x06\x00\x00"
    b"\x00_indexq\x0c}q\r(K\x00K\x00K\x05K\x01K\x01K\x02uX\x11\x00\x00\x00_proper_perimeterq\x0eK"
    b"\x07ub."
)


def test_pickles():
    ell = Polycube([(0, 0), (0, 1), (1, 0)])
    for loaded in (pickle.loads(RELEASED_PICKLE), pickle.loads(pickle.dumps(ell))):
        assert loaded in {ell}
        assert (loaded.perimeter(3), list(loaded.edges())) == (13, [(0, 2, 0), (0, 1, 1)])
