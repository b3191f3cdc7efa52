"""One process: the searches, the formulas and the small jobs."""

import csv
import json
import tempfile
from pathlib import Path

from measure import Bench, Run, polyperim, row, same, table

BASELINE = "perimeter 13 --dim 3 --method redelmeier"
YARDSTICK = "count 17"
JOBS = (
    YARDSTICK,
    "count 15",
    "count 17 --dim 3",
    "perimeter 12",
    "perimeter 13",
    "perimeter 14",
    "perimeter 15 --dim 3",
    "perimeter 14 --bond",
    "perimeter 16 --bond",
    "perimeter 16 --bond --dim 3",
    "count 17 --by contacts",
    "count 15 --free",
    "count 17 --one-sided --dim 3",
    "count 17 --dim 3 --by box",
    "count 32 --dim 2",
    "perimeter 28 --dim 2",
)
ESTIMATED = ("perimeter 14", "perimeter 16 --bond", "count 15 --free", "perimeter 28 --dim 2")


def total(output: str) -> int:
    return sum(int(line["count"]) for line in csv.DictReader(output.splitlines()))


def searches(bench: Bench) -> None:
    y = bench.search(YARDSTICK).cpu
    table("job, on one thread", "CPU s", "in units of Y", "MB")

    def report(label: str, found: Run) -> None:
        row(label, found.cpu, found.cpu / y, found.megabytes)

    for job in JOBS:
        same(job, bench.search(job).output, bench.shipped(job))
        report(f"`{job}`", bench.search(job))
    portable = bench.search("perimeter 13", POLYPERIM_PORTABLE="1")
    same("the portable kernels", portable.output, bench.search("perimeter 13").output)
    report("`perimeter 13`, portable kernels", portable)
    base = bench.search(BASELINE)
    same(BASELINE, base.output, bench.shipped("perimeter 13 --dim 3"))
    report(f"`{BASELINE}`", base)
    listing = "shapes 11 --dim 3 --one-sided --output x.pcube"
    report(f"`{listing}`", bench.median(polyperim(listing)))
    print(f"\nRedelmeier's search counts {total(base.output) / base.cpu:.3g} polycubes a second.")


def others(bench: Bench) -> None:
    table("command", "CPU s", "wall s", "MB")
    with tempfile.TemporaryDirectory() as scratch:
        block = Path(scratch, "block.json")
        block.write_text(json.dumps([(k // 2000, k // 40 % 50, k % 40) for k in range(100_000)]))
        commands = {
            f"`{line}`": polyperim(line)
            for line in (
                "perimeter 8 --recompute",
                "perimeter 6 --dim 12 --method redelmeier",
                "diagonal 200 2",
                "diagonal 100 3",
                "diagonal 50 4",
                "verify",
            )
        }
        commands["`shape`, 100,000 cells"] = polyperim("shape", block)
        for name, command in commands.items():
            found = bench.median(command)
            row(name, found.cpu, found.wall, found.megabytes)


def estimates(bench: Bench) -> None:
    table("`--dry-run` of", "wall s", "estimated CPU s", "estimated / measured")
    for job in (*ESTIMATED, "perimeter 16", "perimeter 20 --dim 3", "count 19"):
        found = bench.search(f"{job} --dry-run")
        [line] = csv.DictReader(found.output.splitlines())
        seconds = float(line["cpu_seconds"])
        ratio = seconds / bench.search(job).cpu if job in ESTIMATED else "not run"
        row(f"`{job}`", found.wall, seconds, ratio)
