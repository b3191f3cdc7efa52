"""A list as it comes from the C++: encoded, and in batches that each take some milliseconds."""

import json
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from polyperim import _core
from polyperim._core import Encoding
from polyperim._shapes.bounds import surely_empty
from polyperim._shapes.request import Listed, Request

__all__ = ["Batch", "Encoding", "batches", "decoded", "estimated_ticks"]


class Batch(NamedTuple):
    data: bytes
    shapes: int  # may be 0
    ticks: int  # the work that it took: a tick is about one site tried


def _for_core(request: Request) -> _core.ListingRequest:
    n, dim, symmetry, perimeter, proper, box = request
    return _core.ListingRequest(n, dim, symmetry, perimeter, proper, box or ())


def batches(request: Request, encoding: Encoding = Encoding.JSON) -> Iterator[Batch]:
    """The whole list, in order."""
    if surely_empty(request):
        return
    listing = _core.Listing(_for_core(request), encoding)
    while not listing.done:
        yield Batch(*listing.next())


def decoded(json_batches: Iterable[Batch]) -> Iterator[Listed]:
    """The shapes in those batches, one by one."""
    for batch in json_batches:
        for fields in map(json.loads, batch.data.splitlines()):
            cells = [tuple(cell) for cell in fields["cells"]]
            yield Listed(cells, fields["perimeter"], fields.get("multiplicity"))


def estimated_ticks(request: Request) -> float:
    """The rough work of a list that is not `surely_empty`, from a sample of its search."""
    return _for_core(request).estimated_ticks()
