"""From a tree with directions to its polycube, and back."""

from collections.abc import Hashable, Sequence

from polyperim._errors import InputError, whole_number
from polyperim._model.polycube import MAX_AXES, Polycube
from polyperim.trees._tree import EdgeLabelledTree


def to_polycube(
    tree: EdgeLabelledTree, signs: Sequence[int] | None = None, axes: Sequence[int] | None = None
) -> Polycube:
    """Returns the polycube in which edge k = (u, v) leads from u to v by signs[k] along axes[k].

    By default every sign is +1 and the labels are the axes, which gives a polycube proper in n - 1
    dimensions. For n - 2 dimensions, pass `axes=[*range(n - 2), 0]`. Raises InputError if two
    vertices then fall on one cell.

    >>> to_polycube(EdgeLabelledTree(["ab", "bc"]), signs=[1, -1])
    Polycube([(0, 1), (1, 0), (1, 1)])
    """
    signs = [1] * (tree.n - 1) if signs is None else signs
    axes = range(tree.n - 1) if axes is None else axes
    if len(signs) != tree.n - 1 or any(sign not in (1, -1) for sign in signs):
        raise InputError(f"give {tree.n - 1} signs, each +1 or -1")
    if len(axes) != tree.n - 1:
        raise InputError(f"give {tree.n - 1} axes, one for each edge")
    dim = 1 + max(whole_number("an axis", axis, 0, MAX_AXES - 1) for axis in axes)

    place: dict[Hashable, list[int]] = {}
    holder: dict[tuple[int, ...], Hashable] = {}
    for vertex, (label, parent) in tree._parents(tree.edges[0][0]).items():
        place[vertex] = cell = list(place.get(parent, [0] * dim))
        if vertex != parent:
            cell[axes[label]] += signs[label] if tree.edges[label][1] == vertex else -signs[label]
        if (other := holder.setdefault(tuple(cell), vertex)) != vertex:
            raise InputError(f"the vertices {other!r} and {vertex!r} fall on the same cell")
    return Polycube(holder)


def spanning_tree(polycube: Polycube) -> tuple[EdgeLabelledTree, tuple[int, ...]]:
    """Returns a spanning tree and its edges' axes, if the proper dimension is n - 1 or n - 2.

    Vertices are indices into `polycube.cells`, and edges point up their axes, so that
    `to_polycube(tree, axes=axes)` gives the polycube back. In n - 2 dimensions the edges 0 and
    n - 2 share an axis. Of the four trees around a square, one is chosen.

    >>> spanning_tree(Polycube([(0, 0), (0, 1), (1, 0), (1, 1)]))
    (EdgeLabelledTree([(0, 2), (0, 1), (1, 3)]), (0, 1, 0))
    """
    n, i = polycube.n, polycube.proper_dim
    if n < 2 or i < n - 2:
        raise InputError(
            f"the shape has {n} cells and is proper in {i} dimensions: only those of two or more "
            "cells, proper in n - 1 or n - 2, have such a tree"
        )
    by_axis: dict[int, list[tuple[int, int]]] = {}
    for u, v, axis in polycube.edges():
        by_axis.setdefault(axis, []).append((u, v))
    # A square has two repeated axes. Keeping one edge of the second opens it into an xyx.
    shared = sorted(axis for axis, edges in by_axis.items() if len(edges) > 1)[:1]
    axes = shared + sorted(by_axis.keys() - shared)
    edges = [by_axis[axis][0] for axis in axes] + [by_axis[axis][1] for axis in shared]
    return EdgeLabelledTree(edges), (*axes, *shared)


def _between_the_x_edges(polycube: Polycube) -> tuple[int, bool]:
    """How many edges lie between the two along the shared axis, and whether these two cancel."""
    n, i = polycube.n, polycube.proper_dim
    if n < 3 or i != n - 2:
        raise InputError(
            f"patterns belong to polycubes proper in n - 2 dimensions, but this has n = {n} and "
            f"is proper in {i}"
        )
    tree, axes = spanning_tree(polycube)
    return len(tree.path(0, n - 2)) - 2, polycube.extent[axes[0]] == 2


def pattern(polycube: Polycube) -> str:
    """Returns "xx", "xyx", "xyzx" or "none", for a polycube proper in n - 2 dimensions.

    The name depends only on the distance of the two x edges; see also `is_folded`.

    >>> pattern(Polycube([(0, 0), (0, 1), (1, 0), (1, 1)]))
    'xyx'
    """
    between, _ = _between_the_x_edges(polycube)
    return ("xx", "xyx", "xyzx", "none")[min(between, 3)]


def is_folded(polycube: Polycube) -> bool:
    """Returns whether the two x steps cancel along the path through both, in n - 2 dimensions.

    A folded xyx closes a square. Straight xyx and xyzx have the same perimeter as no pattern.

    >>> is_folded(Polycube([(0, 0), (0, 1), (1, 0), (1, 1)]))
    True
    """
    return _between_the_x_edges(polycube)[1]
