"""Whole processes, timed from outside."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

OURS = Path(sys.executable).with_name("polyperim")


class Run(NamedTuple):
    cpu: float  # seconds, user and system
    wall: float
    megabytes: float  # peak resident memory
    output: str


def run(command: Sequence[object], **environment: str) -> Run:
    """In a new directory, with an empty store."""
    with tempfile.TemporaryDirectory() as scratch:
        start = time.monotonic()
        with subprocess.Popen(
            list(map(str, command)),
            stdout=subprocess.PIPE,
            text=True,
            cwd=scratch,
            env=os.environ | {"POLYPERIM_HOME": scratch} | environment,
        ) as process:
            assert process.stdout
            output = process.stdout.read()
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
        wall = time.monotonic() - start
    if process.returncode:
        sys.exit(f"{command} failed with exit code {process.returncode}")
    megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return Run(usage.ru_utime + usage.ru_stime, wall, megabytes, output)


def polyperim(line: str, *more: object, program: Path = OURS) -> list[object]:
    return [program, *line.split(), *more, "--quiet"]


def same(what: str, *results: object) -> None:
    if any(result != results[0] for result in results):
        sys.exit(f"THE RESULTS DIFFER: {what}")


class Bench:
    """Runs each command once for all the sections that need it."""

    def __init__(self, repeats: int) -> None:
        self.repeats = repeats
        self._done: dict[str, Run] = {}

    def median(self, command: Sequence[object], **environment: str) -> Run:
        key = repr((command, environment))
        if key not in self._done:
            runs = [run(command, **environment) for _ in range(self.repeats)]
            cpu, wall, megabytes, _ = zip(*runs, strict=True)
            self._done[key] = Run(median(cpu), median(wall), max(megabytes), runs[0].output)
        return self._done[key]

    def search(self, job: str, threads: int = 1, program: Path = OURS, **environment: str) -> Run:
        line = f"{job} --recompute --format csv --threads {threads}"
        return self.median(polyperim(line, program=program), **environment)

    def shipped(self, job: str) -> str:
        """From the catalogue, or for a short job from a search on all cores."""
        return run(polyperim(f"{job} --format csv")).output


def table(*header: str) -> None:
    print()
    row(*header)
    row(*["---"] * len(header))


def _shown(cell: object) -> str:
    if not isinstance(cell, float):
        return str(cell)
    return f"{cell:,.0f}" if cell >= 100 else f"{cell:.3g}"


def row(*cells: object) -> None:
    print("| " + " | ".join(map(_shown, cells)) + " |", flush=True)
