import json
import shutil
from dataclasses import replace

import pytest

from polyperim import diagonal
from polyperim._api.values import entry_of
from polyperim._checks import definitions, diagonals, installation, published, stored, sum_rule
from polyperim._checks.audit import audit
from polyperim._checks.engine import agreement
from polyperim._kinds import COUNT, PERIMETER
from polyperim._kinds.table import Entry, Table
from polyperim._store import library, sealed
from polyperim._store.library import Library


@pytest.fixture
def verify(cli, tmp_path):
    def call(text, options=""):
        (path := tmp_path / "table.txt").write_text(text)
        return cli(f"verify {options}", path)

    return call


@pytest.mark.parametrize("options", ["", "--recompute"])
def test_the_error_that_stood_for_14_years(verify, options):
    outcome = verify("n,d,count\n13,6,227093585071305\n", options)
    assert outcome.code == 1
    assert "A_6(13) is 227093585071305, but should be 216696065279573" in outcome.out


@pytest.mark.parametrize(
    "line",
    [
        "perimeter 1..6", "perimeter 7 --dim 1000", "count 1..9", "count 3..9 --dim 4",
        "diagonal 30 3", "formula 4 --at 5..9", "formula 2 --at 5000", "series 9 --dim 3",
        "series 6", "expansion threshold --order 3", "expansion growth", "clusters 4 --dim 2",
    ],
)  # fmt: skip
@pytest.mark.parametrize("format", ["csv", "json"])
def test_our_own_tables_pass(cli, verify, line, format):
    outcome = verify(cli(line, "--format", format).out)
    assert (outcome.code, "PASSED" in outcome.out) == (0, True), outcome


def test_wrong_entries_are_named_with_the_right_value(cli, verify):
    outcome = verify("15 8\n16 52\n18 3\n", "--size 4 --dim 3")
    assert "g(3; 4,16) is 52, but should be 51" in outcome.out
    assert "g(3; 4,17) is 0, but should be 24" in outcome.out
    assert "should be 24" in verify("d,r,coefficient\n2,3,25\n").out


@pytest.mark.parametrize(
    ("line", "row"),
    [("series 4", "2,1,-2"), ("clusters 3 --dim 2", "3,2,5,140"), ("series 4 --dim 2", "2,2,12")],
)
def test_a_missing_coefficient_is_wrong(cli, verify, line, row):
    outcome = verify(cli(line, "--format", "csv").out.replace(f"\n{row}\n", "\n"))
    assert f"is 0, but should be {row.split(',')[-1]}" in outcome.out


@pytest.mark.parametrize("line", ["diagonal 1..6 2", "diagonal 1..6 4", "formula 3 --at 1..7"])
def test_our_b_files_pass_from_size_1(cli, verify, line):
    assert "PASSED" in verify(cli(line, "--format", "bfile").out).out


def test_assembly_checks_the_data_where_no_formula_overlaps(cli, tmp_path):
    (path := tmp_path / "g.csv").write_text(cli("perimeter 7 --dim 2 --format csv").out)
    assert cli("assemble --format csv", path).out == cli("perimeter 7 --format csv").out
    path.write_text(path.read_text().replace("7,2,10,22", "7,2,10,23"))
    outcome = cli("assemble", path)
    assert (outcome.code, outcome.out) == (1, "")
    assert "g(2; 7,10) is 23, but should be 22" in outcome.err


def test_what_no_check_reaches_is_not_passed(verify):
    outcome = verify("n,d,count\n40,3,123456789\n")
    assert outcome.code == 1
    assert "UNCHECKED" in outcome.out
    outcome = verify("n,d,count\n40,3,123456789\n4,3,86\n")
    assert "PARTLY CHECKED" in outcome.out
    assert "unchecked: A_3(40)" in outcome.out


def test_a_match_with_the_catalogue_alone_says_so(cli, verify):
    outcome = verify(cli("count 22..23 --dim 3 --format csv").out)
    assert outcome.out.endswith("match only our own search: A_3(23)\n")


def test_a_row_whose_sum_fails(verify):
    assert (
        "g(2; 25,t) has the total 5, but the smaller sizes require 20457802016011"
        in verify("n,d,t,count\n25,2,40,5").out
    )


def failed(findings):
    return {finding.check for finding in findings if finding.errors}


def changed(entry):
    high = max(entry.counts)
    return replace(entry, counts={**entry.counts, high: entry.counts[high] + 1})


def moved(entry):
    low = min(entry.counts)
    return replace(entry, counts={**changed(entry).counts, low: entry.counts[low] - 1})


def test_each_check_can_fail():
    shipped, nothing = Library(), Library([])
    row, lattice = entry_of(diagonal(14, 3)), shipped.entry(PERIMETER, 17, 2)
    assert failed(audit([row, lattice], shipped)) == set()
    assert failed(audit([changed(row)], nothing, [diagonals.ALL])) == {"diagonals", "closed forms"}
    assert failed(audit([moved(row)], nothing, [diagonals.ALL])) == {"diagonals"}
    checks = {stored.ANY_KIND: "stored tables", sum_rule.CHECK: "sum rule"}
    for spoil in (changed, moved):
        for check, name in checks.items():
            assert failed(check.on([spoil(lattice)], shipped)) == {name}
        assert failed(published.CHECK.on([spoil(lattice)], nothing)) == {"published values"}
    two_lines, one_polyomino = (
        Entry(COUNT, 50, 1, False, {(): 2}),
        Entry(COUNT, 50, 2, False, {(): 1}),
    )
    assert failed(definitions.CHECK.on([two_lines], nothing)) == {"definitions"}
    assert failed(audit([one_polyomino], nothing)) == {"non-negative proper counts"}


def test_the_self_check_notices_a_missing_row():
    whole = Table(COUNT, 3, 2, {1: {(): 1}, 2: {(): 4}})
    short = replace(whole, rows={1: {(): 1}})
    assert failed(agreement("it", whole, whole)) == set()
    assert failed(agreement("it", short, whole)) == failed(agreement("it", whole, short)) == {"it"}


UNCHECKED = {
    "count 17": ["DX(17,5)", "DX(17,6)", "DX(17,7)", "DX(17,8)"],
    "count 19 --dim 4": ["DX(18,4)", "DX(19,4)"],
    "count 23 --dim 3": ["DX(23,3)"],
}
SUMS_ONLY = {}


def test_the_installation_passes(cli):
    outcome = cli("verify --format json")
    verdicts = {
        v["name"].removeprefix("catalogue: "): v for v in json.loads(outcome.out)["verdicts"]
    }
    assert outcome.code == 0
    assert [v["errors"] for v in verdicts.values()] == [[]] * (1 + len(Library().holdings))
    # Exactly what docs/results.md leaves open.
    assert {name: v["unchecked"] for name, v in verdicts.items() if v["unchecked"]} == UNCHECKED
    assert {
        name: len(v["sums_only"]) for name, v in verdicts.items() if v["sums_only"]
    } == SUMS_ONLY


def test_the_catalogue_holds_every_size():
    shipped = Library()
    assert [shipped.reach(PERIMETER, d) for d in (None, 4, 3, 2)] == [15, 16, 19, 24]
    assert all(h.record.commit and "dirty" not in h.record.commit for h in shipped.holdings)


@pytest.mark.parametrize(
    ("name", "place", "move"),
    [
        ("perimeter-n15-d14", (15, 12), False),
        ("perimeter-n15-d14", (15, 12), True),
        ("perimeter-n15-d14", (15, 7), False),
        ("perimeter-n15-d14", (15, 7), True),
        ("perimeter-n18-d3", (18, 3), True),
        ("count-n17-d16", (16, 6), False),
        ("count-n17-d16", (17, 10), False),
        ("count-n17-d16", (17, 14), False),
        ("count-n27-d2", (27, 2), False),
    ],
)
def test_a_changed_entry_is_caught_with_its_checksum_repaired(
    tmp_path, monkeypatch, name, place, move
):
    folder = shutil.copytree(library.CATALOGUE, tmp_path / "catalogue")
    monkeypatch.setattr(library, "CATALOGUE", folder)
    monkeypatch.setattr(installation, "CHEAP", -99)  # no recomputation
    path = folder / f"{name}-checkerboard.json"
    document = json.loads(path.read_text())
    rows = [row for row in document["rows"] if tuple(row[:2]) == place]
    rows[-1][-1] = str(int(rows[-1][-1]) - 1)
    rows[0][-1] = str(int(rows[0][-1]) + move)
    path.write_bytes(sealed.seal("result", document))
    everything = Library()
    [holding] = (h for h in everything.holdings if h.path == path)
    assert installation.verify_record(holding, everything, {}).status == "failed"
