"""A Dask cluster that lacks racelife is told what to install where."""

import json
import os
import subprocess
import sys
import time
from concurrent.futures import Executor, Future
from contextlib import ExitStack
from importlib.metadata import version

import pytest

from racelife.app.sweep.workers import cluster, outcomes, require_racelife
from racelife.common.errors import SetupError


class Client:
    """Its scheduler is this process, and its one worker gives `answer`."""

    def __init__(self, answer):
        self.answer = answer

    def run_on_scheduler(self, function):
        return function()

    def run(self, function):
        return {"node-7": self.answer}


def test_a_cluster_with_this_release_passes():
    require_racelife(Client(f"has racelife {version('racelife')}"))


def test_a_worker_with_another_release_is_named():
    with pytest.raises(SetupError, match=r"worker at node-7 has racelife 0\.0\.1.*scheduler and on every worker"):
        require_racelife(Client("has racelife 0.0.1"))


def test_a_worker_that_joins_later_without_racelife_is_told_the_same():
    class Lacking(Executor):
        def submit(self, *arguments):
            future = Future()
            future.set_exception(ModuleNotFoundError("No module named 'racelife'"))
            return future

    with pytest.raises(SetupError, match="on every worker"):
        list(outcomes(["a task"], Lacking()))


@pytest.fixture
def start(tmp_path):
    """Start one of Dask's programs on the loopback address."""
    (tmp_path / "bare").mkdir()
    (tmp_path / "bare/racelife.py").write_text("raise ModuleNotFoundError(\"No module named 'racelife'\")")
    with ExitStack() as stack:

        def run(program, *options, has_racelife):
            local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
            command = [sys.executable, "-m", f"distributed.cli.{program}", *options, *local]
            environment = os.environ | ({} if has_racelife else {"PYTHONPATH": str(tmp_path / "bare")})
            process = stack.enter_context(subprocess.Popen(command, cwd=tmp_path, env=environment))
            stack.callback(process.kill)

        yield run


def scheduler_address(start, file, has_racelife):
    start("dask_scheduler", "--port", "0", "--scheduler-file", file, has_racelife=has_racelife)
    for _ in range(600):
        if file.exists() and file.read_text().endswith("}"):
            break
        time.sleep(0.1)
    return json.loads(file.read_text())["address"]


@pytest.mark.slow
def test_a_scheduler_without_racelife_is_named(start, tmp_path):
    address = scheduler_address(start, tmp_path / "scheduler.json", has_racelife=False)
    with pytest.raises(SetupError, match="the Dask scheduler cannot import racelife"), cluster(address):
        pass


@pytest.mark.slow
def test_a_worker_without_racelife_is_named(start, tmp_path):
    import distributed

    address = scheduler_address(start, tmp_path / "scheduler.json", has_racelife=True)
    start("dask_worker", address, "--no-nanny", "--nthreads", "1", has_racelife=False)
    with distributed.Client(address, set_as_default=False) as client:
        client.wait_for_workers(1, timeout=60)
    with pytest.raises(SetupError, match=r"worker at \S+ cannot import racelife"), cluster(address):
        pass


@pytest.mark.slow
def test_the_wait_for_a_first_worker_is_announced(start, tmp_path):
    said = []
    with cluster(scheduler_address(start, tmp_path / "scheduler.json", has_racelife=True), said.append):
        assert "no workers yet" in said[0]
