"""This build beside an earlier release, on the same units of work."""

import json
from pathlib import Path

from measure import Bench, Run, row, same, table

JOBS = (
    "count 17",
    "perimeter 13",
    "perimeter 14 --shard 0/3",
    "perimeter 15 --shard 0/13",
    "perimeter 17 --dim 3 --shard 0/3",
    "perimeter 15 --dim 4 --shard 0/3",
)


def _result(run: Run) -> object:
    """The csv of a whole job, or the sums of a shard."""
    if not run.output.startswith("{"):
        return run.output
    return [(part["scale"], sorted(part["tally"])) for part in json.loads(run.output)["parts"]]


def _row(bench: Bench, binary: Path, job: str, label: str, **environment: str) -> None:
    then, now = bench.search(job, program=binary, **environment), bench.search(job, **environment)
    same(job, _result(then), _result(now))
    row(label, then.cpu, now.cpu, then.cpu / now.cpu)


def compare(bench: Bench, binary: Path) -> None:
    table("job, on one thread", "then, CPU s", "now, CPU s", "times as fast")
    for job in JOBS:
        _row(bench, binary, job, f"`{job}`")
    _row(bench, binary, "perimeter 13", "`perimeter 13`, portable kernels", POLYPERIM_PORTABLE="1")
