"""From rows of named numbers to entries."""

import logging
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from polyperim._errors import InputError, whole_number
from polyperim._kinds.box import Box
from polyperim._kinds.kind import Key, Kind
from polyperim._kinds.table import Entry
from polyperim._model.polynomial import MAX_DIM
from polyperim._read.tables.context import Stated
from polyperim._read.tables.flat import Flat
from polyperim._read.tables.holds import SIZE_COLUMNS, Columns, Holds, total_of
from polyperim._read.tables.limits import MAX_SIZE
from polyperim._read.tables.places import Places

Add = Callable[[int, Sequence[Any]], None]  # takes the number of a line, and the row in it

_log = logging.getLogger("polyperim")


class _Group(NamedTuple):
    kind: Kind
    proper: bool
    part: str


# By size and dimension: the counts, and the line of each in the same order.
_Found = dict[tuple[int, int], tuple[dict[Key, int], list[int]]]


class CountRows:
    """The rows of counts in one file. Repeated rows must agree, and the parts of a run add up."""

    def __init__(self, places: Places) -> None:
        self._places = places
        self._groups: defaultdict[_Group, _Found] = defaultdict(dict)
        self._boxes: dict[tuple[int, Box], Box] = {}  # as first given, by size

    def adder(self, kind: Kind, holds: Holds, columns: Columns, stated: Stated) -> Add:
        if holds.flat and "index" in columns:
            add_row = self.adder(kind, holds, kind.columns(holds.proper), stated)
            return self._flat_adder(kind, holds.flat, add_row)
        places, found = self._places, self._groups[_Group(kind, holds.proper, stated.part)]
        at = {"n" if name in SIZE_COLUMNS else name: k for k, name in enumerate(columns)}
        at_size, at_dim, at_count = at.get("n"), at.get("i", at.get("d")), at["count"]
        at_keys, at_t = [at[key] for key in kind.keys], at.get("t")
        only_key = at_keys[0] if len(at_keys) == 1 else None
        size = None if at_size is not None else places.settle("n", stated.n)
        k = dim = None
        if at_dim is None and holds.form == "diagonal" and stated.d is None:
            k = places.settle("k", stated.k)
        elif at_dim is None:
            dim = places.settle("d", stated.d)
        least = kind.size.least
        empty = (0, 1) if holds.proper else (1,)  # what the OEIS gives for the size before that

        def add(line: int, row: Sequence[Any]) -> None:  # once for every row, so it must be quick
            n: Any = size if at_size is None else row[at_size]
            d: Any = row[at_dim] if at_dim is not None else dim if k is None else n - k
            count = row[at_count]
            if count < 0:
                raise InputError("a count cannot be negative: did a signed integer overflow?")
            if (entry := found.get((n, d))) is None:
                if (n == least - 1 and count in empty) or (d < 0 and count == 0):
                    return  # before a b-file's sequence starts: the empty animal, or n < k
                self._check_place(kind, holds.proper, n, d)
                entry = found[n, d] = {}, []
            if at_t is not None and count and not 0 <= row[at_t] <= 2 * d * (n - least + 1):
                raise _no_such_perimeter(kind, n, d, row[at_t])
            key = (row[only_key],) if only_key is not None else tuple([row[j] for j in at_keys])
            if key and isinstance(key[0], Box):
                self._check_orientation(n, key[0])
            counts, lines = entry
            if key not in counts:
                counts[key] = count
                lines.append(line)
            elif counts[key] != count:
                raise places.conflict(lines[list(counts).index(key)])

        return add

    def _flat_adder(self, kind: Kind, flat: Flat, add_row: Add) -> Add:
        if not kind.keys and "d" in self._places.given:
            del self._places.given["d"]
            _log.warning("--dim is not used: this layout has every dimension")

        def add(line: int, row: Sequence[Any]) -> None:
            index, count = row
            if (index, count) != (flat.offset - 1, 1):
                whole_number("the index", index, flat.offset, MAX_SIZE**2)
                add_row(line, (*flat.row(index - flat.offset), count))

        return add

    def _check_orientation(self, size: int, box: Box) -> None:
        """Two orientations have equal counts, so the second would pass for a repeated row."""
        if self._boxes.setdefault((size, box), box).orientation != box.orientation:
            raise InputError(
                f"the box {box} is given in two orientations: add them up in one row, as a box "
                "stands for all of them"
            )

    def _check_place(self, kind: Kind, proper: bool, size: int, dim: int) -> None:
        places, most = self._places, kind.max_dim or MAX_DIM
        if not (kind.size.least <= size <= MAX_SIZE and 0 <= dim <= most):
            whole_number("the size", size, kind.size.least, MAX_SIZE)
            whole_number("the dimension", dim, 0, most)
        places.count_entry()
        if places.given:
            places.settle("n", size)
            places.settle("d", dim)
            if proper:
                places.settle("k", size - dim)

    def entries(self) -> list[Entry]:
        """Polynomials and then totals, each by size and dimension."""
        self._add_up_parts()
        found = {
            (kind, proper): {
                place: Entry(kind, *place, proper, rows.pop(place)[0]) for place in sorted(rows)
            }
            for (kind, proper, _), rows in self._groups.items()
        }
        for (kind, proper), entries in found.items():
            totals = found.get((total_of(kind), proper)) if kind.keys else None
            for place, entry in entries.items():  # a total below its own rows says nothing new
                if totals and place in totals and totals[place].total == entry.total:
                    del totals[place]
        everything = [entry for entries in found.values() for entry in entries.values()]
        if len(found) > 1:
            everything.sort(key=lambda e: (not e.kind.keys, e.size, e.dim, e.proper))
        return everything

    def _add_up_parts(self) -> None:
        parts = [group for group in self._groups if group.part]
        for whole, place, counts in self._sums(parts):
            given, _ = self._groups[whole].setdefault(place, (counts, []))
            if given != counts:
                label = whole.kind.label(*place, whole.proper)
                raise InputError(f"the parts of {label} conflict with the whole")
        if (number := len({group.part for group in parts})) > 1:
            _log.info("added up the %d parts of a run", number)

    def _sums(self, parts: list[_Group]) -> Iterator[tuple[_Group, tuple[int, int], Counter[Key]]]:
        sums: defaultdict[tuple[_Group, tuple[int, int]], Counter[Key]] = defaultdict(Counter)
        for group in parts:
            for place, (counts, _) in self._groups.pop(group).items():
                sums[group._replace(part=""), place].update(counts)
        return ((whole, place, counts) for (whole, place), counts in sums.items())


def _no_such_perimeter(kind: Kind, size: int, dim: int, t: int) -> InputError:
    perimeter = f"the perimeter t = {t}" if abs(t) < 10**30 else "so large a perimeter"
    return InputError(
        f"no {kind.animals} {kind.size.phrase.format(size)} in Z^{dim} have {perimeter}: are the "
        "columns and options right?"
    )
