"""Boxes on skeletons against brute force, the transfer matrix, the plain route and the totals."""

import pytest

from polyperim._checks.literature import fixed
from polyperim._checks.recompute import search
from polyperim._errors import CheckError
from polyperim._kinds.box import BOX
from polyperim._methods import transfer
from polyperim._methods.boxes import BOXES
from polyperim._methods.job import Job
from polyperim._runs.plan import Plan
from support import by_brute_force


def tables(method, n, dim, second_route=False):
    return search(Plan.of(Job(method, n, dim), second_route), {})


@pytest.mark.parametrize(("n", "dim"), [(7, 2), (6, 3), (5, 4)])
def test_boxes_equal_the_definition(n, dim):
    assert tables(BOXES, n, dim)[n].entry(dim) == by_brute_force(BOX, n, dim, False)


def test_the_plane_equals_the_transfer_matrix():
    assert tables(BOXES, 18, 2) == tables(transfer.BOXES, 18, 2)


@pytest.mark.parametrize(("n", "dim"), [(13, 3), (11, 4)])
def test_the_routes_agree_and_add_up_to_the_published_totals(n, dim):
    found = tables(BOXES, n, dim)
    assert found == tables(BOXES, n, dim, second_route=True)
    for size in range(dim + 1, n + 1):
        published, source = next(fixed.totals(size, dim, False))
        assert found[size].entry(dim).total == published[()], source


def test_a_box_that_differs_between_orientations_is_an_error():
    with pytest.raises(CheckError, match="2x1x1 at size 2"):
        BOXES.rows(4, 3, {(2, 2, 1, 1): 4})
