"""The perimeter engine: its kernels, its pieces, and the check on single coefficients."""

import hashlib
from collections import Counter
from pathlib import Path

import pytest

from polyperim import _core
from polyperim._api.produce import produce
from polyperim._errors import CheckError
from polyperim._methods.engine import ENGINE
from polyperim._methods.job import Job
from polyperim._methods.perimeter import PERIMETERS
from polyperim._runs import worker
from polyperim._runs.checkpoint import Checkpoint
from polyperim._runs.ledger import Ledger
from polyperim._runs.plan import WHOLE, Plan
from polyperim._store import sealed

CHECK = "the exchange of colours"
OLD_SHARD = Path(__file__).parents[1] / "fixtures" / "format-1" / "shard.json"  # of `perimeter 10`
VECTOR_CODES = [code for code in _core.Code if code != _core.Code.PLAIN]


def run(search):
    return search.run([(0, ())], 1e9, _core.StopFlag())


@pytest.mark.parametrize(("n", "axes"), [(6, 5), (7, 6), (7, 3), (10, 2)])
def test_every_instruction_set_equals_the_plain_kernel(n, axes):
    plain, _, _ = run(_core.PerimeterSearch(n, axes, 1, _core.Code.PLAIN))
    for code in VECTOR_CODES:
        assert run(_core.PerimeterSearch(n, axes, 1, code))[0] == plain


@pytest.mark.parametrize(("n", "axes"), [(11, 10), (11, 4), (13, 3), (15, 2)])
def test_every_instruction_set_gives_the_same_sums(n, axes):
    """The lanes are filled differently, and so other partials are counted in bulk."""
    first, *others = (run(_core.PerimeterSearch(n, axes, 1, code)) for code in VECTOR_CODES)
    assert others == [first] * len(others)


# From a cursor to the next pause, with a digest of that tally from the build of commit 8f4e227.
@pytest.mark.parametrize(
    ("n", "axes", "units", "reverse", "unit", "cursor", "pause", "digest"),
    [
        (17, 16, 1, False, 0, [32, 0, 3], [32, 0, 4], "9ac2c65ef291"),
        (15, 14, 3072, True, 0, [30, 0, 1], [32, 0, 1], "5d68c85346a7"),
        (16, 4, 4096, False, 5, [34, 19, 1], [34, 19, 2], "4236896eef8e"),
        (19, 4, 64, False, 0, [14, 0, 5], [23, 0, 1], "86491e18e6ff"),
        (17, 3, 512, True, 3, [46, 4, 1], [46, 10, 1], "879969e588a6"),
        (20, 3, 64, True, 0, [14, 0, 5], [27, 2, 1], "c2d2c02190ee"),
    ],
)
def test_the_pieces_are_those_of_division_1(n, axes, units, reverse, unit, cursor, pause, digest):
    for code in VECTOR_CODES:
        search = _core.PerimeterSearch(n, axes, units, code, reverse)
        tally, _, rest = search.run([(unit, cursor)], 0, _core.StopFlag())
        assert rest == [(unit, pause)]
        assert hashlib.sha256(repr(sorted(tally.items())).encode()).hexdigest()[:12] == digest


def test_the_check_sums_of_four_cells_in_the_plane():
    """The square has overlaps 2 and 2; each bar 1 and 1; each S 2 and 2; each L 1 and 2.

    A T has three cells of one colour.
    """
    _, sums, _ = run(_core.PerimeterSearch(4, 2, 1))
    assert sums == {(1, 1, 1): 2, (2, 2, 2): 2 * (1 + 4), (2, 1, 2): 8, (2, 2, 1): 8}


@pytest.mark.parametrize(("n", "dim"), [(2, 1), (8, 7), (9, 8), (10, 3), (14, 2)])
def test_the_record_of_an_even_size_names_the_check(n, dim):
    assert (CHECK in produce(Job(PERIMETERS, n, dim), {}).record.checks) == (n % 2 == 0)


@pytest.fixture
def one_count_moved(monkeypatch):
    """The run with unit 0 gives one polycube an overlap(O) that is one too large."""
    real = worker.work

    def work(engine, plan, tasks, *rest):
        outcome = real(engine, plan, tasks, *rest)
        if (0, ()) not in tasks:
            return outcome
        n, tally, sums = plan["job"]["n"], Counter(outcome.tally), Counter(outcome.check_sums)
        i, of_skeleton, of_others = next(key for key in sums if key[0] == 4)
        for overlap, change in ((of_others, -outcome.scale), (of_others + 1, outcome.scale)):
            sums[i, of_skeleton, overlap] += change
            tally[i, 2 * i * n - n - of_skeleton - overlap] += change
        return outcome._replace(tally=tally, check_sums=sums)

    monkeypatch.setattr(worker, "work", work)


@pytest.mark.usefixtures("one_count_moved")
def test_one_count_moved_is_caught():
    with pytest.raises(CheckError, match=r"in 4 dimensions, .* the other way round"):
        produce(Job(PERIMETERS, 10, 9), {"threads": 1})


def merged(cli, tmp_path):
    paths = [tmp_path / f"{index}.json" for index in range(3)]
    for index, path in enumerate(paths):
        assert cli(f"perimeter 10 --shard {index}/3 --output", path).code == 0
    return cli("merge", *paths)


def test_shards_are_checked_together(cli, tmp_path):
    outcome = merged(cli, tmp_path)
    assert outcome.code == 0
    assert CHECK in outcome.err


@pytest.mark.usefixtures("one_count_moved")
def test_one_count_moved_in_a_shard_is_caught(cli, tmp_path):
    outcome = merged(cli, tmp_path)
    assert (outcome.code, outcome.out) == (1, "")
    assert "the other way round" in outcome.err


def test_an_old_shard_goes_without_the_check(cli, tmp_path):
    cli("perimeter 10 --shard 1/2 --output", tmp_path / "new.json")
    outcome = cli("merge", OLD_SHARD, tmp_path / "new.json")
    assert outcome.code == 0
    assert CHECK not in outcome.err


def test_an_old_checkpoint_goes_without_the_check(caplog):
    plan = Plan.of(Job(PERIMETERS, 10, 9))
    ledger, units = Ledger(plan).open(1)
    fields = ledger.enter(units, worker.work(ENGINE, plan.to_json(), [(0, ())], 1e9)).to_json()
    assert fields.pop("check_sums")
    path = Checkpoint(plan, WHOLE).path
    path.parent.mkdir(parents=True)
    path.write_bytes(sealed.seal("checkpoint", {"engine": "0.1.0", **fields}))
    with caplog.at_level("INFO", "polyperim"):
        record = produce(plan.job, {}).record
    assert "resuming" in caplog.text
    assert "stored tables" in record.checks
    assert CHECK not in record.checks
