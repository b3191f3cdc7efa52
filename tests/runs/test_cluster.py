"""A real Dask scheduler and workers, on loopback."""

import json
import socket
import subprocess
import sys

import pytest

from support import as_csv, finish, searched, start, wait_for

LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


@pytest.fixture
def dask(tmp_path):
    """Starts a scheduler; gives its address, and a function that starts a worker."""
    processes = []

    def spawn(*arguments):
        log = tmp_path / f"dask{len(processes)}.log"
        with log.open("w") as stream:
            command = [sys.executable, "-m", "dask", *map(str, arguments), *LOOPBACK]
            processes.append(subprocess.Popen(command, stderr=stream, cwd=tmp_path))
        return processes[-1], log

    def worker(*more):
        process, log = spawn("worker", address, "--nthreads", 1, "--no-nanny", *more)
        wait_for(lambda: "Registered to" in log.read_text())
        return process

    try:
        file = tmp_path / "scheduler.json"
        spawn("scheduler", "--port", 0, "--scheduler-file", file)
        wait_for(lambda: file.exists() and file.read_text().endswith("}"))
        address = json.loads(file.read_text())["address"]
        yield address, worker
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_a_worker_is_killed_in_mid_run(dask, home):
    address, worker = dask
    doomed, _ = worker(), worker()
    job = "perimeter 13 --recompute --format csv --scheduler"
    driver = start(job, address, POLYPERIM_CHECKPOINT_SECONDS="0.02")
    path = home / "checkpoints" / "perimeter-n13-d12-checkerboard.json"
    wait_for(lambda: path.exists() and json.loads(path.read_text())["opened"] > 8)
    assert driver.poll() is None
    doomed.kill()
    code, out, err = finish(driver)
    assert (code, out) == (0, as_csv(searched(13))), err


def test_a_worker_with_another_engine_is_refused(dask, tmp_path):
    address, worker = dask
    preload = tmp_path / "older.py"
    preload.write_text("from polyperim._runs import worker\nworker.ENGINE = '0.0.1+old'\n")
    worker("--preload", preload)
    code, out, err = finish(start("perimeter 8 --scheduler", address))
    assert (code, out) == (1, "")
    assert "has engine 0.0.1+old" in err


def test_an_unreachable_scheduler():
    with socket.socket() as reserved:  # ours, and not listening
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        code, _, err = finish(start("perimeter 8 --scheduler", address))
    assert (code, err) == (1, f"error: cannot reach a Dask scheduler at {address}\n")
