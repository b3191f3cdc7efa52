"""What is known about rows from elsewhere: from the options, and from the file's own words."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from polyperim._errors import InputError, whole_number
from polyperim._kinds import KINDS
from polyperim._read.tables.errors import ContradictionError, UnsaidError
from polyperim._read.tables.holds import (
    CHOICES,
    HOLDS,
    Columns,
    Holds,
    holds_of_kind,
    plainest,
    signature,
    total_of,
)


class Stated(NamedTuple):
    """What titles, comments and labels say."""

    holds: Holds | None = None
    n: int | None = None
    d: int | None = None
    k: int | None = None
    moment: int | None = None
    p: Fraction | None = None
    size_symbol: str = ""
    proper: bool = False
    part: str = ""  # the name of one part of a run

    def updated(self, other: "Stated") -> "Stated":
        """With all that `other` says."""
        pairs = zip(other._fields, other, Stated(), strict=True)
        said: dict[str, Any] = {name: x for name, x, unsaid in pairs if x != unsaid}
        return self._replace(**said)


@dataclass(frozen=True)
class Options:
    """What the user says. It supplies what a file leaves out, and must agree with the rest."""

    holds: str | None = None
    n: int | None = None
    d: int | None = None
    k: int | None = None
    moment: int | None = None
    flags: frozenset[str] = frozenset()  # such as "--bond"

    def check(self) -> None:
        """Refuses options that no file could agree with."""
        if self.holds is not None and self.holds not in HOLDS:
            raise InputError(f"a file cannot hold {self.holds!r}: choose from {CHOICES}")
        if not any(holds.flags >= self.flags for holds in HOLDS.values()):
            raise InputError(f"nothing is counted with {self}")
        if self.holds is not None and self.named is None:
            raise InputError(f"nothing is counted with {self}")
        for name, value, least in (("size", self.n, 0), ("dimension", self.d, 1)):
            if value is not None:
                whole_number(f"the {name}", value, least)
        if self.k is not None:
            whole_number("the diagonal", self.k)

    def __str__(self) -> str:
        """The options that say what a file holds."""
        holds = [f"--holds {self.holds}"] if self.holds else []
        return " ".join([*holds, *sorted(self.flags)])

    @cached_property
    def named(self) -> Holds | None:
        """What `--holds` names, as the flags qualify it."""
        if self.holds is None:
            return None
        holds = HOLDS[self.holds]
        if holds.flags >= self.flags:
            return holds
        if holds.name == "growth":  # it has the columns of a threshold
            return None
        return plainest(holds.signature, holds.flags | self.flags, holds.proper, holds.form)

    def without(self, option: str) -> "Options":
        """Less one of its fields. The flags go with `holds`."""
        unsaid: dict[str, Any] = {option: None}
        return replace(self, **unsaid, flags=frozenset() if option == "holds" else self.flags)

    def admit(self, holds: Holds) -> bool:
        """Whether a file may hold this. A listing may end in its total."""
        if (named := self.named) is None:
            return holds.flags >= self.flags
        total = holds_of_kind(total_of(named.kind), named.proper) if named.kind else named
        return named.is_about(holds) or total.is_about(holds)


def holds_of(columns: Columns, stated: Stated, options: Options) -> Holds:
    """What rows with these columns hold, or an InputError if the file and the options disagree."""
    if stated.holds and not options.admit(stated.holds):
        raise ContradictionError(f"the file holds {stated.holds.name}, which contradicts {options}")
    named = stated.holds or options.named
    wanted, symbols = signature(columns), {stated.size_symbol, *columns}
    # Anyone may call a size n, but another symbol says what kind of size it is.
    sized = [kind for kind in KINDS if kind.size.symbol in symbols - {"n"}]
    flags = options.flags.union(sized[0].options if sized else ())
    proper = stated.proper or "i" in columns
    if named is None:
        found = plainest(wanted, flags, proper)
    elif (proper and named.kind and not named.proper) or not named.flags >= flags:
        found = None
    elif named.signature == wanted:
        found = named
    else:
        fitting = (each for each in HOLDS.values() if each.signature == wanted)
        found = next((each for each in fitting if each.is_about(named)), None)
    if found is None:
        source = f"its title ({stated.holds.name})" if stated.holds else str(options)
        problem = f"contradict {source}" if source else "are those of no table that we know"
        raise ContradictionError(f"the columns `{' '.join(columns)}` {problem}")
    return found


def implied_columns(width: int, stated: Stated, options: Options, oeis: bool = False) -> Columns:
    """The columns of a table that has no header."""
    holds = stated.holds or options.named or _by_default(width, stated, options, oeis)
    for layout in holds.layouts:
        if len(layout) == width:
            return layout
    expected = " or ".join(f"`{' '.join(layout)}`" for layout in holds.layouts)
    raise InputError(
        f"it has {width} columns, and no header calls one of them `count` or `coefficient`; "
        f"expected {expected}"
    )


def _by_default(width: int, stated: Stated, options: Options, oeis: bool) -> Holds:
    has_size = (stated.n is not None or options.n is not None) and not oeis
    has_dim = stated.d is not None or options.d is not None
    by_perimeter = plainest(frozenset(["t", "count"]), options.flags, stated.proper)
    if options.flags:
        if by_perimeter and (has_size or (width == 3 and has_dim)):
            return by_perimeter
        return sequence_holds(stated, options)
    if width == 4 and not stated.proper:
        raise InputError(
            "four columns with no header could hold g or G: pass --holds perimeter or "
            "--holds proper-perimeter"
        )
    if by_perimeter is None or (width == 2 and not has_size):
        raise UnsaidError(
            "two columns with no header could be `t count` or `n a(n)`: pass --size N and "
            "--holds perimeter for the first, or --holds count (or free, one-sided, trees, "
            "bond-count) for the second"
        )
    return by_perimeter


def sequence_holds(stated: Stated, options: Options) -> Holds:
    """What a plain list of numbers holds."""
    holds = stated.holds or options.named
    if holds is None and options.flags:
        holds = plainest(frozenset(["count"]), options.flags, stated.proper)
    if holds is None:
        raise UnsaidError("the file does not say what it counts: pass --holds count, for example")
    return holds
