"""What a file was taken to hold, in a line for each kind: "A_3(n), n = 1..12"."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from polyperim._kinds.kind import Kind
from polyperim._kinds.table import Entry
from polyperim._model.entry import Coefficient
from polyperim._words import span

_Values = defaultdict[str, set[int]]


def describe(items: Iterable[Entry | Coefficient]) -> Iterator[str]:
    counts: defaultdict[tuple[Kind, bool], tuple[set[int], set[int]]]
    counts = defaultdict(lambda: (set(), set()))
    coefficients: defaultdict[str, _Values] = defaultdict(lambda: defaultdict(set))
    for item in items:
        if isinstance(item, Entry):
            sizes, dims = counts[item.kind, item.proper]
            sizes.add(item.size)
            dims.add(item.dim)
        else:
            for name, value in item.place:
                coefficients[item.quantity][name].add(value)
    for (kind, proper), (sizes, dims) in counts.items():
        yield _of_counts(kind, proper, sizes, dims)
    for quantity, values in coefficients.items():
        yield f"{quantity}, {_ranges(values)}"


def _of_counts(kind: Kind, proper: bool, sizes: set[int], dims: set[int]) -> str:
    n, d = kind.size.symbol, "i" if proper else "d"
    label = kind.label(n, d if len(dims) > 1 else min(dims), proper)
    ranges = _ranges({n: sizes, d: dims} if len(dims) > 1 else {n: sizes})
    sorted_by = f" by {kind.sorted_by}" if kind.sorted_by else ""
    return f"{label}, {ranges} ({'proper ' if proper else ''}{kind.animals}{sorted_by})"


def _ranges(values: Mapping[str, set[int]]) -> str:
    return ", ".join(f"{name} = {span(sorted(numbers))}" for name, numbers in values.items())
