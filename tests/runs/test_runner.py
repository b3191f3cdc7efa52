import json
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

import polyperim
from polyperim import RunError
from polyperim._methods.job import Job
from polyperim._methods.perimeter import PERIMETERS
from polyperim._runs import checkpoint, worker
from polyperim._runs.ledger import Ledger
from polyperim._runs.plan import WHOLE, Plan
from support import searched


class Unreliable(ThreadPoolExecutor):
    """Loses the outcome of every few tasks, after the work is done."""

    def __init__(self, period):
        super().__init__(2)
        self.period, self.calls, self.futures, self.most_in_flight = period, 0, [], 0

    def submit(self, function, *arguments):
        self.calls += 1

        def call(lose=self.calls % self.period == 0):
            outcome = function(*arguments)
            if lose:
                raise ConnectionError("worker lost")
            return outcome

        self.futures.append(super().submit(call))
        self.most_in_flight = max(self.most_in_flight, sum(not f.done() for f in self.futures))
        return self.futures[-1]


def test_lost_tasks_count_exactly_once():
    with Unreliable(5) as executor:
        assert polyperim.proper_table(12, executor=executor, recompute=True) == searched(12)
    assert executor.calls > 5
    assert executor.most_in_flight <= 4


def test_a_task_that_always_fails_ends_the_run():
    with Unreliable(1) as executor, pytest.raises(RunError, match="worker lost"):
        polyperim.proper_table(6, executor=executor)


def test_a_worker_refuses_another_engine():
    with pytest.raises(RunError, match=r"not 0\.0\+other"):
        worker.work("0.0+other", {}, [], 1)


def test_a_foreign_checkpoint_is_never_counted(home, caplog):
    ours, other = (Plan.routes(Job(PERIMETERS, n, 4))[0] for n in (7, 8))
    path = checkpoint.Checkpoint(ours, WHOLE).path
    path.parent.mkdir(parents=True)
    path.write_bytes(checkpoint.encode(Ledger(other, opened=1, tally={(2, 12): 2})))
    assert polyperim.count(7, 4, method="redelmeier") == polyperim.perimeter_polynomial(7, 4).total
    assert "belongs to `perimeter 8 --dim 4`" in caplog.text


def test_a_checkpoint_of_a_later_release_is_left_alone(cli):
    plan = Plan.routes(Job(PERIMETERS, 7, 6))[0]
    path = checkpoint.Checkpoint(plan, WHOLE).path
    path.parent.mkdir(parents=True)
    path.write_bytes(data := checkpoint.encode(Ledger(replace(plan, division=99))))
    outcome = cli("perimeter 7")
    assert (outcome.code, path.read_bytes()) == (2, data)
    assert "upgrade" in outcome.err


def test_a_dry_run_estimates_and_leaves_nothing(cli, home):
    outcome = cli("perimeter 11 --dry-run --format json")
    [row] = json.loads(outcome.out)["rows"]
    assert row["units"] == row["sampled"] == Plan.routes(Job(PERIMETERS, 11, 10))[0].units
    assert row["cpu_seconds"] > 0
    assert "at hand" in cli("perimeter 15 --dry-run").out
    assert not home.exists()
