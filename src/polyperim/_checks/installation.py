"""The installed engine, and the catalogue that came with it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from polyperim._checks import direct
from polyperim._checks.audit import audit
from polyperim._checks.finding import Finding, compare
from polyperim._checks.recompute import CHEAP, recomputed, search
from polyperim._checks.verdict import Verdict
from polyperim._errors import CheckError
from polyperim._formulas import closed_forms
from polyperim._kinds import brute_force
from polyperim._methods.job import Job
from polyperim._model.entry import Entry, Table, Total, entries_of
from polyperim._runs.options import SearchOptions
from polyperim._runs.plan import Plan
from polyperim._store.library import Holding, Library


def _engine(options: SearchOptions) -> Verdict:
    """Each method against the next slower one, down to the definition."""
    findings: list[Finding] = []

    def agree(check: str, fast: Table, slow: Table) -> None:
        pairs = zip(entries_of(fast), entries_of(slow), strict=False)
        findings.extend(compare(check, a, b, check) for a, b in pairs)

    def run(job: Job, second_route: bool = False) -> Table:
        return search(Plan.routes(job, True)[second_route], options)[job.n]

    agree("brute force", run(Job("perimeter", 5, 4)), brute_force.proper_table(5))
    for n, dim in ((7, 6), (10, 3), (14, 2)):
        job = Job("perimeter", n, dim)
        agree("Redelmeier's search", run(job), run(replace(job, method="redelmeier")))
    job = Job("perimeter", 11, 10)
    table = run(job)
    agree("the portable kernels", table, run(job, second_route=True))
    agree("the totals engine", table, run(replace(job, kind="count")))
    findings += direct.against_formulas(list(entries_of(table)))
    return Verdict.of("the engine", list(dict.fromkeys(f.entry for f in findings)), findings)


def _fitted_forms(entries: Sequence[Entry], library: Library) -> Iterator[Finding]:
    """A form fitted to n <= 2k predicts every larger n."""
    try:
        forms = closed_forms.all_forms(library.proper_total, library.largest)
    except CheckError as error:
        yield Finding("fitted closed forms", entries[-1], "bound", (str(error),))
        return
    for entry in entries:
        k = entry.n - entry.dim
        if k <= len(forms) and entry.n > 2 * k and not forms[k - 1].proved:
            total = Total(entry.n, entry.dim, forms[k - 1](entry.n), proper=True)
            yield compare("fitted closed forms", entry, total, f"the form fitted for k = {k}")


def verify_record(holding: Holding, library: Library, options: SearchOptions) -> Verdict:
    """Against the other records, the formulas, the sum rule and the literature."""
    tables = holding.record.tables.values() if holding.record else ()
    entries = [entry for table in tables for entry in entries_of(table)]
    others = Library([other for other in library.holdings if other is not holding])
    findings = list(audit(entries, others))
    if holding.job.kind == "count":
        findings += _fitted_forms(entries, Library([holding]))
    elif holding.job.cost <= CHEAP:
        findings += recomputed(entries, options)
    return Verdict.of(f"catalogue: {holding.job}", entries, findings)


def verify_installation(options: SearchOptions) -> list[Verdict]:
    shipped = Library([holding for holding in Library().holdings if holding.shipped])
    if not shipped.holdings:
        raise CheckError("the catalogue is missing; reinstall polyperim")
    in_order = sorted(shipped.holdings, key=lambda holding: (holding.job.kind, holding.job.n))
    return [_engine(options), *(verify_record(holding, shipped, options) for holding in in_order)]
