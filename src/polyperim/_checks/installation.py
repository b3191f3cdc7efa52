"""The verdicts on the installed engine, and on the catalogue that came with it."""

from polyperim._checks import bond_sum_rules, fitted_forms
from polyperim._checks.audit import audit
from polyperim._checks.engine import engine_findings
from polyperim._checks.recompute import CHEAP, recomputed
from polyperim._checks.verdict import Verdict
from polyperim._errors import CheckError
from polyperim._kinds.bond_perimeter import BOND_PERIMETER
from polyperim._runs.options import SearchOptions
from polyperim._store.library import Holding, Library


def verify_record(holding: Holding, library: Library, options: SearchOptions) -> Verdict:
    """The verdict of the other records, the formulas, the sum rules and the literature."""
    tables = holding.record.tables.values() if holding.record else ()
    entries = [entry for table in tables for entry in table.entries()]
    others = Library([other for other in library.holdings if other is not holding])
    itself = Library([holding])
    findings = [*audit(entries, others), *fitted_forms.CHECK.on(entries, itself)]
    if holding.job.kind is BOND_PERIMETER:
        # The sum rules in Z^d start from the sizes below d, which no other file need hold.
        findings += audit(entries, itself, [bond_sum_rules.CHECK])
    if holding.job.cost <= CHEAP:
        findings += recomputed(entries, options)
    return Verdict.of(f"catalogue: {holding.job}", entries, findings)


def verify_installation(options: SearchOptions) -> list[Verdict]:
    """The verdict on the engine, and then one for each file of the catalogue."""
    shipped = Library([holding for holding in Library().holdings if holding.shipped])
    if not shipped.holdings:
        raise CheckError("the catalogue is missing; reinstall polyperim")
    findings = list(engine_findings(options))
    engine = Verdict.of("the engine", list(dict.fromkeys(f.entry for f in findings)), findings)
    in_order = sorted(shipped.holdings, key=lambda each: (each.job.kind.name, each.job.size))
    return [engine, *(verify_record(holding, shipped, options) for holding in in_order)]
