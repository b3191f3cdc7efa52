"""All that the checks say about one table."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from polyperim._checks.finding import Finding
from polyperim._kinds.table import Entry
from polyperim._model.entry import Coefficient

_OWN_SEARCH = {"stored tables", "recomputation"}


class Evidence:
    """Findings, by what they are about.

    The bulk of a large table was only `compared` with stored tables. A finding for each of its
    entries would double the time and memory, so there are just their errors, by id.
    """

    def __init__(
        self, findings: Iterable[Finding], compared: Mapping[int, Sequence[str]] | None = None
    ) -> None:
        self.compared = compared or {}
        self.about: defaultdict[Entry | Coefficient, list[Finding]] = defaultdict(list)
        for finding in findings:
            self.about[finding.entry].append(finding)

    def is_wrong(self, entry: Entry) -> bool:
        if id(entry) in self.compared:
            return bool(self.compared[id(entry)])
        return any(finding.errors for finding in self.about.get(entry, ()))


@dataclass(frozen=True)
class Verdict:
    name: str
    size: int  # the number of entries
    checks: Mapping[str, int]  # how many entries each check reached
    errors: Sequence[str]
    sums_only: Sequence[str]  # entries whose single coefficients no check could see
    unchecked: Sequence[str]
    engine_only: Sequence[str]  # seen in full only by a comparison with our own search
    read: Sequence[str] = ()  # what a user's file was taken to hold
    cause: str | None = None  # a usual mistake that would explain the errors

    @classmethod
    def of(
        cls, name: str, entries: Sequence[Entry | Coefficient], findings: Iterable[Finding]
    ) -> "Verdict":
        return cls.drawn(name, list(dict.fromkeys(entries)), Evidence(findings))

    @classmethod
    def drawn(
        cls, name: str, entries: Sequence[Entry | Coefficient], evidence: Evidence
    ) -> "Verdict":
        """The verdict on distinct entries."""
        checks: list[str] = []
        errors: list[str] = []
        sums_only: list[str] = []
        unchecked: list[str] = []
        engine_only: list[str] = []
        for entry in entries:
            if (differences := evidence.compared.get(id(entry))) is not None:
                checks.append("stored tables")
                errors += differences
                if not differences:
                    engine_only.append(entry.label)
                continue
            if not (found := evidence.about.get(entry)):
                unchecked.append(entry.label)
                continue
            checks += {f.check: None for f in found}
            if failed := [f for f in found if f.errors]:
                errors += min(failed, key=lambda f: f.depth != "all").errors  # the most telling
            elif not (in_full := {f.check for f in found if f.depth == "all"}):
                (sums_only if any(f.depth == "sums" for f in found) else unchecked).append(
                    entry.label
                )
            elif in_full <= _OWN_SEARCH:
                engine_only.append(entry.label)
        return cls(
            name, len(entries), dict(Counter(checks)), errors, sums_only, unchecked, engine_only
        )

    @property
    def status(self) -> str:
        if self.errors:
            return "failed"
        if len(self.unchecked) == self.size:
            return "unchecked"
        return "partly checked" if self.unchecked or self.sums_only else "passed"
