from dataclasses import replace

import pytest

from polyperim import _methods
from polyperim._api import batch
from polyperim._methods import METHODS, request
from polyperim._methods.method import Weight
from polyperim._methods.perimeter import PERIMETERS
from polyperim._runs import driver
from runs.gate import PATIENCE_SECONDS, Gate
from support import start


@pytest.fixture(autouse=True)
def unhurried(monkeypatch):
    """No task is recalled, and no sample cut short, only because the machine is busy."""
    monkeypatch.setattr(driver, "_PATIENCE_SECONDS", PATIENCE_SECONDS)
    monkeypatch.setattr(batch, "_SAMPLING_SECONDS", PATIENCE_SECONDS)


@pytest.fixture
def gate(tmp_path):
    """A gate that is shut."""
    gate = Gate(tmp_path / "gate")
    gate.allow(0)
    return gate


@pytest.fixture
def launch(gate):
    """Starts a command line behind the gate, saving at every step. None outlives the test."""
    processes = []

    def call(line, *more, **options):
        options = {"POLYPERIM_CHECKPOINT_SECONDS": "0", **gate.environment, **options}
        processes.append(start(line, *more, command=gate.command, **options))
        return processes[-1]

    yield call
    for process in processes:
        with process:
            process.kill()


@pytest.fixture
def weigh(monkeypatch):
    """Makes the only method one whose units have these (seconds, bytes). Its sums are real."""

    def install(*weights):
        method = replace(
            PERIMETERS,
            units=lambda *_: len(weights),
            weights=lambda *_: [Weight(*weight) for weight in weights],
        )
        monkeypatch.setattr(_methods, "METHODS", (method, *METHODS))
        monkeypatch.setattr(request, "METHODS", (method,))
        return method

    return install
