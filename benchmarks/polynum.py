"""Knuth's transfer matrix for the plane, built by the user.

For each width, POLYNUM writes a file of instructions, and POLYSLAVE carries them out modulo a
number. Exact counts take several moduli. Only one is timed, which favours the peer.
"""

import csv
import re
import sys
import tempfile
from pathlib import Path
from statistics import median

from measure import Bench, row, run, same, table

MODULUS = 2**31 - 1

Boxes = dict[tuple[int, int, int], int]  # by size, length and width


def _sweep(binary: Path, slave: Path, n: int) -> tuple[float, Boxes]:
    """The CPU seconds for all widths from 2 on, and the counts in both orientations."""
    configurations = round(20_000 * 1.45 ** (n - 24))  # twice its need: far more would slow it
    counters = 3 * configurations
    seconds, boxes = 0.0, {}
    for width in range(2, (n + 1) // 2 + 1):
        with tempfile.TemporaryDirectory() as scratch:
            stem = Path(scratch, "p")
            seconds += run([binary, n, width, configurations, counters, stem]).cpu
            seconds += run([slave, stem, MODULUS]).cpu
            output = Path(f"{stem}-{MODULUS}.m").read_text()
        for length, counts in re.findall(r"p\[([0-9]+),[0-9,]+\]=\{([0-9,]+)\}", output):
            orientations = 1 if int(length) == width else 2
            for size, count in enumerate(map(int, counts.split(",")), 1):
                if count:
                    boxes[size, int(length), width] = orientations * count % MODULUS
    return seconds, boxes


def _ours(bench: Bench, n: int) -> Boxes:
    boxes = {}
    output = bench.search(f"count 1..{n} --dim 2 --by box --method transfer").output
    for line in csv.DictReader(output.splitlines()):
        length, width = map(int, line["box"].split("x"))
        if width > 1:
            boxes[int(line["n"]), length, width] = int(line["count"]) % MODULUS
    return boxes


def polynum(bench: Bench, binary: Path, n: int = 32) -> None:
    """Prints both times, once every box agrees. `polyslave` must lie beside the binary."""
    slave = binary.with_name("polyslave")
    if not slave.is_file():
        sys.exit(f"{slave} does not exist")
    runs = [_sweep(binary, slave, n) for _ in range(bench.repeats)]
    same("POLYNUM", _ours(bench, n), *(boxes for _, boxes in runs))
    seconds = median(seconds for seconds, _ in runs)
    job = f"count {n} --dim 2"
    ours = bench.search(f"{job} --method transfer")
    table("job", "POLYNUM, CPU s", "polyperim, CPU s", "ratio")
    row(f"`{job}`", seconds, ours.cpu, seconds / ours.cpu)
