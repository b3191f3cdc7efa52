"""The report of `verify`."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass

from polyperim._checks.verdict import Verdict
from polyperim._write.report import Cell, Report

_MOST_NAMED = 8


def _some(names: Sequence[str]) -> str:
    more = f" and {len(names) - _MOST_NAMED} more" * (len(names) > _MOST_NAMED)
    return ", ".join(names[:_MOST_NAMED]) + more


@dataclass(frozen=True)
class VerdictReport(Report):
    kind = "verify"
    columns = ("table", "status", "entries", "errors", "sums_only", "unchecked")
    verdicts: Sequence[Verdict]

    def rows(self) -> Iterator[tuple[Cell, ...]]:
        for v in self.verdicts:
            yield v.name, v.status, v.size, len(v.errors), len(v.sums_only), len(v.unchecked)

    def details(self) -> dict[str, object]:
        return {"verdicts": [asdict(verdict) for verdict in self.verdicts]}

    def text(self) -> str:
        lines = []
        for v in self.verdicts:
            ran = ", ".join(f"{check} ({count})" for check, count in v.checks.items())
            lines += [
                f"{v.name}: {v.status.upper()}, {v.size} {'entry' if v.size == 1 else 'entries'}",
                f"  checks: {ran or 'none could reach it'}",
                *(f"  wrong: {error}" for error in v.errors),
                *[f"  match only our own search: {_some(v.engine_only)}"] * bool(v.engine_only),
                *[f"  only sums checked: {_some(v.sums_only)}"] * bool(v.sums_only),
                *[f"  unchecked: {_some(v.unchecked)}"] * bool(v.unchecked),
            ]
        if len(self.verdicts) > 1:
            tally = Counter(v.status for v in self.verdicts)
            lines.append("\nIn all: " + ", ".join(f"{k} {status}" for status, k in tally.items()))
        return "\n".join(lines)
