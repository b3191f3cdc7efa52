"""Which units have been counted, and their sum.

A ledger is immutable and is replaced in one assignment, so an interrupt can never catch a unit
that is both in the tally and still to do.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from polyperim._errors import CheckError, InputError, whole_number
from polyperim._model import lunnon
from polyperim._model.entry import Table
from polyperim._model.tables import ProperCounts, ProperTable
from polyperim._runs.plan import WHOLE, Plan, Shard
from polyperim._runs.worker import Cursor, Outcome, Tally

START: Cursor = (0, 0, 0)


def _sum(*tallies: Tally) -> Tally:
    total: Counter[tuple[int, ...]] = Counter()
    for tally in tallies:
        total.update(tally)
    return total


@dataclass(frozen=True)
class Ledger:
    plan: Plan
    shard: Shard = WHOLE
    opened: int = 0  # the first this many units of the shard are done, unless pending
    pending: Mapping[int, Cursor] = field(default_factory=dict)  # unit -> where it goes on
    tally: Tally = field(default_factory=dict)
    scale: int = 1
    cpu_seconds: float = 0.0

    @property
    def size(self) -> int:
        return len(self.shard.units(self.plan))

    @property
    def done(self) -> int:
        return self.opened - len(self.pending)

    @property
    def finished(self) -> bool:
        return self.done == self.size

    def open(self, count: int) -> tuple["Ledger", range]:
        """The next units, as pending."""
        units = self.shard.units(self.plan)[self.opened : self.opened + count]
        pending = {**self.pending, **dict.fromkeys(units, START)}
        return replace(self, opened=self.opened + len(units), pending=pending), units

    def enter(self, units: Iterable[int], outcome: Outcome) -> "Ledger":
        """With the outcome of a run on these units. Each must be pending: none counts twice."""
        pending = dict(self.pending)
        for unit in units:
            del pending[unit]
        return replace(
            self,
            pending={**pending, **outcome.unfinished},
            tally=_sum(self.tally, outcome.tally),
            scale=outcome.scale,
            cpu_seconds=self.cpu_seconds + outcome.cpu_seconds,
        )

    @classmethod
    def joined(cls, shards: list["Ledger"]) -> "Ledger":
        """The whole job, from one finished ledger of each shard."""
        plan = shards[0].plan
        return cls(
            plan,
            opened=plan.units,
            tally=_sum(*(shard.tally for shard in shards)),
            scale=max(shard.scale for shard in shards),  # a shard with no unit has 1
            cpu_seconds=sum(shard.cpu_seconds for shard in shards),
        )

    def tables(self) -> dict[int, Table]:
        """The result of a finished job, by size."""
        job = self.plan.job
        rows: defaultdict[int, dict[int, int]] = defaultdict(dict)
        for (major, minor), scaled in self.tally.items():
            rows[major][minor], remainder = divmod(scaled, self.scale)
            if remainder:
                raise CheckError(f"the fractions at {major, minor} do not add up to a whole number")
        try:
            if job.kind == "count":
                return {n: ProperCounts(n, rows[n], job.max_dim) for n in range(2, job.n + 1)}
            if job.method == "redelmeier":
                rows.update({i: lunnon.extract(job.n, rows, i) for i in range(1, job.max_dim + 1)})
            return {job.n: ProperTable(job.n, rows, job.max_dim)}
        except InputError as error:
            raise CheckError(f"the sums are no table: {error}") from None

    def to_json(self) -> dict[str, Any]:
        return {
            "plan": self.plan.to_json(),
            "shard": [self.shard.index, self.shard.count],
            "opened": self.opened,
            "pending": [[unit, *cursor] for unit, cursor in sorted(self.pending.items())],
            "cpu_seconds": round(self.cpu_seconds, 3),
            "scale": self.scale,
            "tally": [[*key, str(count)] for key, count in sorted(self.tally.items())],
        }

    @classmethod
    def from_json(cls, fields: dict[str, Any]) -> "Ledger":
        plan, shard = Plan.from_json(fields["plan"]), Shard(*fields["shard"])
        opened = whole_number("opened", fields["opened"], 0, len(shard.units(plan)))
        pending = {
            unit: tuple(whole_number("a cursor", part, 0, 2**64 - 1) for part in (a, b, c))
            for unit, a, b, c in fields["pending"]
        }
        if not all(type(unit) is int and unit in shard.units(plan)[:opened] for unit in pending):
            raise InputError("a pending unit was never opened")
        tally: Tally = {(int(a), int(b)): int(count) for a, b, count in fields["tally"]}
        scale = whole_number("the scale", fields["scale"])
        return cls(plan, shard, opened, pending, tally, scale, float(fields["cpu_seconds"]))
