"""Compute the entries that the shipped catalogue lacks.

    python scripts/make_catalogue.py src/polyperim/_store/catalogue

Run it with polyperim installed from a clean checkout, so that each entry names its commit. It can
be interrupted at any time, and resumes. Delete an entry to have it made again; never edit one.
"""

import argparse
import logging
from pathlib import Path

from polyperim import SearchOptions
from polyperim._api.produce import produce
from polyperim._files import atomic_write
from polyperim._methods.job import Job
from polyperim._methods.perimeter import PERIMETERS
from polyperim._methods.totals import TOTALS

JOBS = [
    *(Job(PERIMETERS, n, n - 1) for n in range(2, 16)),
    Job(PERIMETERS, 16, 4),
    *(Job(PERIMETERS, n, 3) for n in range(17, 20)),
    *(Job(PERIMETERS, n, 2) for n in range(20, 25)),
    Job(TOTALS, 17, 16),
    Job(TOTALS, 19, 4),
    Job(TOTALS, 23, 3),
    Job(TOTALS, 27, 2),
]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("directory", type=Path)
    parser.add_argument("--threads", type=int)
    parser.add_argument("--double-check", action="store_true")
    arguments = parser.parse_args()
    logging.basicConfig(level=logging.INFO, format="%(asctime)s %(message)s")
    arguments.directory.mkdir(parents=True, exist_ok=True)
    for job in sorted(JOBS, key=lambda job: job.cost):
        path = arguments.directory / f"{job.name}.json"
        if not path.exists():
            options = SearchOptions(threads=arguments.threads, double_check=arguments.double_check)
            record = produce(job, options).record
            with atomic_write(path) as stream:
                stream.write(record.encode())


if __name__ == "__main__":
    main()
