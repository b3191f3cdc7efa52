"""This build beside an earlier release, on the same units of work."""

import json
from pathlib import Path

from measure import Bench, Run, portable, row, same, searching, table

JOBS = (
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


def compare(bench: Bench, binary: Path) -> None:
    pairs = {f"`{job}`": (searching(job, program=binary), searching(job)) for job in JOBS}
    pairs["`perimeter 13`, portable kernels"] = tuple(map(portable, pairs["`perimeter 13`"]))
    table("job, on one thread", "then, CPU s", "now, CPU s", "times as fast")
    for label, pair in pairs.items():
        then, now = bench.on_one_core(*pair)
        same(label, _result(then), _result(now))
        row(label, then.cpu, now.cpu, then.cpu / now.cpu)
