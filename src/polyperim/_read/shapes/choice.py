"""Which reading of a file to take.

A reading is valid if each of its pieces is a polycube. The first valid one is taken, and the user
is warned of any other that is valid and gives different shapes.
"""

import logging
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from polyperim._errors import InputError
from polyperim._model.polycube import MAX_COORDINATES, Polycube
from polyperim._read.shapes.reading import (
    MEANINGS,
    Layout,
    Reading,
    TooLargeError,
    TooManyShapesError,
    check_count,
)
from polyperim._read.source import shown

_log = logging.getLogger("polyperim")


class NamedShape(NamedTuple):
    name: str  # may be empty
    shape: Polycube


def choose(
    readings: Sequence[Reading], layout: str | None, max_shapes: int | None, file: str
) -> Iterator[NamedShape]:
    """The shapes under the layout asked for, or else under the first valid reading."""
    if layout is not None:
        readings = _asked_for(layout, readings)
    rivals = [reading for reading in readings if reading.likely]
    failures: dict[Layout, InputError] = {}
    for place, reading in enumerate(rivals):
        try:
            shapes, others = _attempt(reading, rivals[place + 1 :], max_shapes)
            first = list(islice(shapes, 1))
            _report(file, reading, others, is_fallback=bool(failures))
            yield from chain(first, shapes)
            return
        except TooManyShapesError:
            raise
        except InputError as error:
            # A copy, since the error's frames may hold many cells.
            failures.setdefault(reading.layout, type(error)(str(error)))
    raise _refusal(readings, failures, max_shapes)


def _asked_for(layout: str, readings: Sequence[Reading]) -> list[Reading]:
    if asked := [Reading(x.layout, x.pieces) for x in readings if x.layout == layout]:
        return asked
    offered = ", ".join(dict.fromkeys(reading.layout for reading in readings))
    raise InputError(f"--layout {layout} does not fit it; those that may are: {offered}")


def _shapes(reading: Reading, max_shapes: int | None) -> Iterator[NamedShape]:
    pieces = reading.pieces()
    if max_shapes is not None:
        pieces = list(islice(pieces, max_shapes + 1))
        check_count(len(pieces), max_shapes)
    for number, piece in enumerate(pieces, 1):
        try:
            shape = Polycube(piece.cells())
        except InputError as error:
            if piece.name:
                raise InputError(f"shape {number} ({shown(piece.name)}): {error}") from None
            raise InputError(f"shape {number}: {error}" if number > 1 else str(error)) from None
        yield NamedShape(piece.name, shape)


def _attempt(
    reading: Reading, rivals: Sequence[Reading], max_shapes: int | None
) -> tuple[Iterator[NamedShape], list[Reading]]:
    """The shapes, and the rivals that give others. Without rivals, they are checked as they go."""
    if not rivals:
        return _shapes(reading, max_shapes), []
    kept = _validate(reading, max_shapes)
    others = [
        rival
        for rival in rivals
        if rival.layout != reading.layout and _is_another_answer(rival, kept, max_shapes)
    ]
    return _shapes(reading, max_shapes) if kept is None else iter(kept), others


def _validate(reading: Reading, max_shapes: int | None) -> list[NamedShape] | None:
    """The shapes, or None if they are too many to keep. Raises InputError if one is not valid."""
    kept = []
    room = MAX_COORDINATES
    for named in _shapes(reading, max_shapes):
        room -= named.shape.n * named.shape.dim
        if room >= 0:
            kept.append(named)
    return kept if room >= 0 else None


def _is_another_answer(
    reading: Reading, kept: list[NamedShape] | None, max_shapes: int | None
) -> bool:
    """Whether the reading is valid, and not known to give the shapes `kept`."""
    try:
        found = _validate(reading, max_shapes)
    except InputError:
        return False
    return kept is None or found is None or [x.shape for x in found] != [x.shape for x in kept]


def _report(file: str, taken: Reading, others: Sequence[Reading], is_fallback: bool) -> None:
    read_as = f"{file}: read as {MEANINGS[taken.layout]}"
    if others:
        meanings = " or ".join(MEANINGS[other.layout] for other in others)
        options = " or ".join(f"--layout {reading.layout}" for reading in (taken, *others))
        _log.warning("%s, but it may be %s; choose with %s", read_as, meanings, options)
    elif taken.doubt:
        _log.warning("%s, but %s; confirm with --layout %s", read_as, taken.doubt, taken.layout)
    elif is_fallback:
        _log.info("%s", read_as)


def _refusal(
    readings: Sequence[Reading], failures: dict[Layout, InputError], max_shapes: int | None
) -> InputError:
    """Why each likely reading failed, and an unlikely one that would not."""
    causes = list(dict.fromkeys(map(str, failures.values()))) or [readings[0].doubt]
    if len(causes) > 1:
        causes = [f"as {MEANINGS[layout]}: {error}" for layout, error in failures.items()]
    if not any(isinstance(error, TooLargeError) for error in failures.values()):  # these are prompt
        valid = (x for x in readings if not x.likely and _is_another_answer(x, None, max_shapes))
        if other := next(valid, None):
            causes.append(f"to read it as {MEANINGS[other.layout]}, give --layout {other.layout}")
    return InputError("; ".join(causes))
