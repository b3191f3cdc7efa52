"""The report of `verify`."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass

from polyperim._checks.verdict import Verdict
from polyperim._words import counted, first_few
from polyperim._write.report import Cell, Report

_MOST_NAMED = 8


@dataclass(frozen=True)
class VerdictReport(Report):
    name = "verify"
    columns = ("table", "status", "entries", "errors", "sums_only", "unchecked")
    user_columns = ("table",)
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
                f"{v.name}: {v.status.upper()}, {counted(v.size, 'entry', 'entries')}",
                f"  checks: {ran or 'none could reach it'}",
                *(f"  wrong: {error}" for error in v.errors),
            ]
            open_points = {
                "match only our own search": v.engine_only,
                "only sums checked": v.sums_only,
                "unchecked": v.unchecked,
            }
            lines += [f"  {k}: {first_few(x, _MOST_NAMED)}" for k, x in open_points.items() if x]
        if len(self.verdicts) > 1:
            tally = Counter(v.status for v in self.verdicts)
            lines.append("\nIn all: " + ", ".join(f"{k} {status}" for status, k in tally.items()))
        return "\n".join(lines)
