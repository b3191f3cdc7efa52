"""All that the checks say about one table."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from polyperim._checks.finding import Finding
from polyperim._kinds.table import Entry
from polyperim._model.entry import Coefficient

_OWN_SEARCH = {"stored tables", "recomputation"}


@dataclass(frozen=True)
class Verdict:
    name: str
    size: int  # the number of entries
    checks: Mapping[str, int]  # how many entries each check reached
    errors: Sequence[str]
    sums_only: Sequence[str]  # entries whose single coefficients no check could see
    unchecked: Sequence[str]
    engine_only: Sequence[str]  # seen in full only by a comparison with our own search

    @classmethod
    def of(
        cls, name: str, entries: Sequence[Entry | Coefficient], findings: Iterable[Finding]
    ) -> "Verdict":
        about: dict[Entry | Coefficient, list[Finding]] = {entry: [] for entry in entries}
        for finding in findings:
            about.get(finding.entry, []).append(finding)
        checks: Counter[str] = Counter()
        errors: list[str] = []
        sums_only: list[str] = []
        unchecked: list[str] = []
        engine_only: list[str] = []
        for entry, found in about.items():
            checks.update(dict.fromkeys((f.check for f in found), 1))
            depths = {f.depth for f in found}
            if failed := [f for f in found if f.errors]:
                errors += min(failed, key=lambda f: f.depth != "all").errors  # the most telling
            elif "all" not in depths:
                (sums_only if "sums" in depths else unchecked).append(entry.label)
            elif {f.check for f in found if f.depth == "all"} <= _OWN_SEARCH:
                engine_only.append(entry.label)
        return cls(name, len(about), dict(checks), errors, sums_only, unchecked, engine_only)

    @property
    def status(self) -> str:
        if self.errors:
            return "failed"
        if len(self.unchecked) == self.size:
            return "unchecked"
        return "partly checked" if self.unchecked or self.sums_only else "passed"
