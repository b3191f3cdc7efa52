"""Real processes, killed and resumed."""

import json
import os
import pty
import random
import signal
import time
from contextlib import suppress

import pytest

from support import as_csv, finish, searched, start, wait_for

JOB = "perimeter 13 --recompute --format csv"
OFTEN = {"POLYPERIM_CHECKPOINT_SECONDS": "0.02"}


@pytest.fixture
def expected():
    return as_csv(searched(13))


@pytest.fixture
def checkpoint(home):
    return home / "checkpoints" / "perimeter-n13-d12-checkerboard.json"


def opened(path):
    try:
        return json.loads(path.read_text())["opened"]
    except FileNotFoundError:
        return 0


def test_repeated_kills_and_another_thread_count(expected, checkpoint):
    moments = random.Random(2017)
    for threads in (1, 2, 1, 3):
        process, goal = start(JOB, "--threads", threads, **OFTEN), opened(checkpoint) + 1
        wait_for(lambda goal=goal: opened(checkpoint) >= goal)
        time.sleep(moments.uniform(0, 0.05))
        process.kill()
        assert finish(process)[:2] == (-signal.SIGKILL, "")
    code, out, err = finish(start(JOB, "--threads", 2, POLYPERIM_PORTABLE="1"))
    assert (code, out) == (0, expected)
    assert "resuming" in err
    assert not checkpoint.exists()


@pytest.mark.parametrize(("number", "code"), [(signal.SIGINT, 130), (signal.SIGTERM, 143)])
def test_a_signal_leaves_a_checkpoint(home, number, code):
    process = start("perimeter 16")
    assert "perimeter 16: " in process.stderr.readline()  # a line of progress
    process.send_signal(number)
    found, out, err = finish(process)
    assert (found, out) == (code, "")
    assert "Traceback" not in err
    assert opened(home / "checkpoints" / "perimeter-n16-d15-checkerboard.json") > 0


def test_a_truncated_checkpoint_is_set_aside(expected, checkpoint):
    process = start(JOB, "--threads", 1, **OFTEN)
    wait_for(checkpoint.exists)
    process.kill()
    finish(process)
    checkpoint.write_bytes(checkpoint.read_bytes()[:-40])
    code, out, err = finish(start(JOB))
    assert (code, out) == (0, expected)
    assert f"{checkpoint} is damaged" in err
    assert len(list(checkpoint.parent.glob("*.damaged"))) == 1


def test_two_processes_on_one_job(expected, home):
    for process in [start(JOB, "--threads", 1, **OFTEN) for _ in range(2)]:
        assert finish(process)[:2] == (0, expected)
    code, out, err = finish(start("perimeter 13 --format csv"))
    assert (code, out) == (0, expected)
    assert "from the store" in err


def test_a_terminal_gets_a_bar_with_the_time_left():
    ours, theirs = pty.openpty()
    process = start("perimeter 14 --recompute", stderr=theirs, TERM="xterm")
    os.close(theirs)
    shown = b""
    while b" left" not in shown:
        shown += os.read(ours, 4096)
    process.send_signal(signal.SIGINT)
    with suppress(OSError):
        while os.read(ours, 4096):
            pass
    os.close(ours)
    assert finish(process)[0] == 130
    assert b"\x1b[" in shown
