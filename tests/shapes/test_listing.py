from collections import Counter

import pytest

from polyperim import InputError, free_polycubes, one_sided_polycubes, polycubes
from support import searched


@pytest.mark.parametrize(
    ("n", "dim"), [(1, 1), (1, 3), (2, 4), (5, 1), (7, 2), (5, 3), (4, 4), (3, 6)]
)
def test_listed_shapes_tally_to_the_engine(n, dim):
    table = searched(n)
    for proper, expected in ((False, table.in_dimension(dim)), (True, table.get(dim, {}))):
        fixed = list(polycubes(n, dim, proper=proper))
        assert len(set(fixed)) == len(fixed)
        assert expected == dict(Counter(shape.perimeter() for shape in fixed))
        for classes in (free_polycubes, one_sided_polycubes):
            weighted = Counter()
            for shape, copies in classes(n, dim, proper=proper):
                weighted[shape.perimeter()] += copies
            assert expected == dict(weighted)


@pytest.mark.parametrize(
    ("classes", "n", "dim", "published"),
    [
        (free_polycubes, 8, 2, 369),  # OEIS A000105
        (free_polycubes, 7, 3, 607),  # A038119
        (free_polycubes, 7, 6, 1134),  # A005519
        (one_sided_polycubes, 8, 2, 704),  # A000988
        (one_sided_polycubes, 7, 3, 1023),  # A000162
    ],
)
def test_symmetry_classes(classes, n, dim, published):
    assert sum(1 for _ in classes(n, dim)) == published


@pytest.mark.parametrize("function", [polycubes, free_polycubes, one_sided_polycubes])
@pytest.mark.parametrize("box", ["3x3", 3, (3,), (3, 0), (3, 2.0), ()])
def test_a_bad_box_is_refused_at_once(function, box):
    with pytest.raises(InputError, match="box"):
        function(4, 2, box=box)


def test_a_box_may_be_larger_than_any_shape():
    assert list(polycubes(4, 2, box=[10**30, 4])) == list(polycubes(4, 2))
