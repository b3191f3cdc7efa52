"""A real Dask scheduler and workers, on loopback."""

import json
import signal
import socket
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from distributed import Client

import polyperim
from polyperim import InputError, RunError
from polyperim._methods.engine import ENGINE
from polyperim._runs import roster
from runs.gate import DASK_LIMITS, PATIENCE_SECONDS, Gate
from runs.loopback import Loopback
from support import finish, read_until, searched, wait_for

JOB = "perimeter 10 --recompute --format csv"  # it has 4 units


@pytest.fixture(autouse=True)
def patient(monkeypatch):
    """No worker is left out only because the machine is busy."""
    for limit in DASK_LIMITS:
        monkeypatch.setattr(limit, PATIENCE_SECONDS)


@pytest.fixture(scope="module")
def shared(tmp_path_factory):
    gate = Gate(tmp_path_factory.mktemp("gate"))
    with closing(Loopback()) as cluster:
        cluster.add_worker(*gate.preload, "--memory-limit", "2GB", **gate.environment)
        yield cluster, gate


@pytest.fixture
def steady_gate(shared):
    """That of the worker which all tests share. It is open."""
    _, gate = shared
    gate.open()
    yield gate
    gate.open()


@pytest.fixture
def cluster(shared, steady_gate):
    return shared[0]


@pytest.fixture
def client(cluster):
    with Client(cluster.address, set_as_default=False, timeout=120) as client:
        yield client


@pytest.fixture
def add_worker(cluster, client):
    """Starts a further worker, for this test only."""
    added = []

    def add(*options, **environment):
        added.append(cluster.add_worker(*options, **environment))
        return added[-1]

    yield add
    for node in added:
        node.process.kill()
    wait_for(lambda: len(client.nthreads()) == 1)


@pytest.fixture
def begin():
    """Begins the search for P_10 on an executor, and gives its future."""
    threads = ThreadPoolExecutor()
    yield lambda executor: threads.submit(
        polyperim.proper_table, 10, executor=executor, recompute=True
    )
    threads.shutdown(wait=False)


def tasks_in_flight(client):
    return sum(map(len, client.processing().values()))


def test_a_client_or_its_executor_will_do(client, begin):
    for executor in (client, client.get_executor(pure=False), client.get_executor(retries=1)):
        assert begin(executor).result(120) == searched(10)


def test_a_worker_is_killed_while_it_holds_a_task(client, add_worker, begin, gate, caplog):
    doomed = add_worker(*gate.preload, **gate.environment)
    run = begin(client)
    wait_for(lambda: gate.holds(doomed.process))
    assert not run.done()
    doomed.process.kill()
    assert run.result(120) == searched(10)
    assert f"lost the worker {doomed.address}; handing out" in caplog.text


def test_a_stopped_worker_blocks_neither_a_run_nor_a_start(
    cluster, client, add_worker, begin, gate, cli, caplog, monkeypatch
):
    stopped = add_worker(*gate.preload, **gate.environment)
    complaint = f"the worker {stopped.address} does not answer"
    run = begin(client)
    wait_for(lambda: gate.holds(stopped.process))
    stopped.process.send_signal(signal.SIGSTOP)
    monkeypatch.setattr(roster, "_WORKER_SILENCE_SECONDS", 2)
    assert run.result(120) == searched(10)
    assert complaint in caplog.text

    monkeypatch.setattr(roster, "_GREETING_SECONDS", 0)
    outcome = cli(JOB, "--scheduler", cluster.address)
    assert (outcome.code, outcome.out) == (0, cli(JOB).out)
    assert complaint in outcome.err


def test_another_engine_is_left_out_if_late_and_refused_at_the_start(
    cluster, client, add_worker, begin, steady_gate, cli, caplog
):
    steady_gate.allow(0)
    run = begin(client)
    wait_for(lambda: tasks_in_flight(client))
    older = add_worker("--preload", "from polyperim._runs import worker; worker.ENGINE = '0.0+old'")
    complaint = f"the worker {older.address} has engine 0.0+old, not {ENGINE}"
    wait_for(lambda: complaint in caplog.text)
    steady_gate.open()
    assert run.result(120) == searched(10)

    outcome = cli(JOB, "--scheduler", cluster.address)
    assert (outcome.code, outcome.out) == (1, "")
    assert outcome.err == f"error: {complaint}: install one build everywhere\n"


def test_an_adaptive_cluster_sees_work_to_grow_for(client, steady_gate):
    def interrupt_once_full(_name, _fraction):
        if tasks_in_flight(client) > 5:  # at a second each, more than Dask's target for a thread
            raise KeyboardInterrupt

    steady_gate.allow(1)
    with pytest.raises(KeyboardInterrupt):
        polyperim.proper_table(12, executor=client, recompute=True, progress=interrupt_once_full)
    wait_for(lambda: tasks_in_flight(client) == 0)


def test_a_unit_must_fit_the_limit_of_a_worker(client, weigh, begin):
    expected = searched(10)
    weigh((1, 10**6), (2, 10**7))
    assert begin(client).result(120) == expected
    weigh((1, 10**6), (2, 19 * 10**8))
    with pytest.raises(InputError, match=r"needs about 1\.9 GB .* but the worker tcp://"):
        begin(client).result(120)


def test_the_transfer_matrix_runs_on_a_worker(client):
    table = polyperim.proper_table(16, 2, method="transfer", executor=client, double_check=True)
    assert table == searched(16, 2)


def test_ctrl_c_prints_no_traceback_and_frees_the_worker(cluster, client, steady_gate, launch):
    steady_gate.allow(1)
    process = launch(JOB, "--scheduler", cluster.address)
    wait_for(lambda: tasks_in_flight(client) == 3)
    process.send_signal(signal.SIGINT)
    code, out, err = finish(process)
    assert (code, out) == (130, "")
    assert err.endswith("checkpoint saved; the same command resumes from it\n")
    assert "Traceback" not in err
    assert client.submit(abs, -1).result(120) == 1  # on its one thread, with the gate still shut


def test_a_scheduler_with_no_worker_that_is_then_lost(launch, gate, cli, begin, monkeypatch):
    with closing(Loopback()) as cluster:
        lost = f"lost the Dask scheduler at {cluster.address}"
        outcome = cli("perimeter 10 --dry-run --format json --scheduler", cluster.address)
        assert json.loads(outcome.out)["rows"][0]["sampled"] == 4
        assert "no worker to use; sampling on this machine" in outcome.err

        with Client(cluster.address, set_as_default=False, timeout=120) as client:
            cluster.scheduler.process.send_signal(signal.SIGSTOP)
            monkeypatch.setattr(roster, "_SCHEDULER_SILENCE_SECONDS", 0.2)
            with pytest.raises(RunError, match=lost):
                begin(client).result(120)
            cluster.scheduler.process.send_signal(signal.SIGCONT)

        process = launch(JOB, "--threads", 1, "--scheduler", cluster.address)
        read_until(process.stderr.fileno(), "has no worker to use; waiting for one")
        gate.allow(1)
        worker = cluster.add_worker(*gate.preload, **gate.environment)
        wait_for(lambda: gate.holds(worker.process))
        cluster.scheduler.process.kill()
        code, out, err = finish(process)
    assert (code, out) == (1, "")
    assert err.endswith(f"the same command resumes from it\nerror: {lost}\n")
    assert "Traceback" not in err
    assert "resuming at 25.0%" in cli(JOB).err


def test_an_unreachable_scheduler(cli, monkeypatch):
    monkeypatch.setattr("polyperim._runs.cluster._CONNECT_SECONDS", 0.2)
    with socket.socket() as reserved:  # ours, and not listening
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        outcome = cli("perimeter 8 --scheduler", address)
    assert outcome.code == 1
    assert outcome.err == f"error: cannot reach a Dask scheduler at {address}\n"
