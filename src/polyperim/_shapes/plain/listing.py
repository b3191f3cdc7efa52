"""The shapes of a request, by filtering whole lists."""

from collections.abc import Iterator

from polyperim._model.polycube import Cell, Polycube
from polyperim._shapes.plain.fixed import at_corner, fixed
from polyperim._shapes.plain.free import free
from polyperim._shapes.request import Listed, Request, Symmetry


def _is_chiral(cells: list[Cell]) -> bool:
    """Whether no rotation gives its mirror image. Quarter turns generate the rotations."""
    orbit = [at_corner(cells)]
    for shape in orbit:
        for a in range(len(cells[0]) - 1):
            turned = at_corner([(*c[:a], -c[a + 1], c[a], *c[a + 2 :]) for c in shape])
            if turned not in orbit:
                orbit.append(turned)
    return _mirrored(cells) not in orbit


def _mirrored(cells: list[Cell]) -> list[Cell]:
    return at_corner([(*cell[:-1], -cell[-1]) for cell in cells])


def _unfiltered(request: Request) -> Iterator[Listed]:
    if request.symmetry is Symmetry.FIXED:
        for cells, perimeter in fixed(request.n, request.dim, request.proper):
            yield Listed(at_corner(cells), perimeter)
        return
    for cells, copies in free(request.n, request.dim, request.proper):
        perimeter = Polycube(cells).perimeter()
        if request.symmetry is Symmetry.ONE_SIDED and _is_chiral(cells):
            yield Listed(at_corner(cells), perimeter, copies // 2)
            yield Listed(_mirrored(cells), perimeter, copies // 2)
        else:
            yield Listed(at_corner(cells), perimeter, copies)


def passes(shape: Listed, request: Request) -> bool:
    """Whether it has the requested perimeter and fits the requested box."""
    if request.perimeter not in (None, shape.perimeter):
        return False
    if request.box is None:
        return True
    sides = sorted(Polycube(shape.cells).extent, reverse=True)
    return all(side <= room for side, room in zip(sides, request.box, strict=True))


def listed(request: Request) -> Iterator[Listed]:
    """What the C++ lists, and in its order, except that a box may reorder symmetry classes."""
    return (shape for shape in _unfiltered(request) if passes(shape, request))
