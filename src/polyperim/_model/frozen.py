"""The read-only, sorted mapping that every table is."""

from collections.abc import Hashable, Iterator, Mapping
from typing import TypeVar

V = TypeVar("V")


class FrozenMap(Mapping[int, V]):
    """Equal to a plain dict with the same items, and to its own class if the labels match too."""

    def __init__(self, items: Mapping[int, V], labels: tuple[Hashable, ...]) -> None:
        self._items = dict(sorted(items.items()))
        self._labels = labels

    def __getitem__(self, key: int) -> V:
        return self._items[key]

    def __iter__(self) -> Iterator[int]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, FrozenMap):
            mine, theirs = (type(self), self._labels), (type(other), other._labels)
            return mine == theirs and self._items == other._items
        return super().__eq__(other)

    def __hash__(self) -> int:
        return hash((self._labels, tuple(self._items.items())))
