"""Workers can be killed, interrupted and abandoned, and a reply still belongs to its request."""

import os
import signal
import sys
import time
from contextlib import suppress
from functools import partial

import anyio
import pytest

from bipmat.web import pool as pool_module
from bipmat.web.messages import RequestError
from bipmat.web.pool import WorkerPool
from bipmat.web.worker import JobOutcome, Worker, _send

AMPLE = 600
"""Seconds that no job here needs, however busy the machine."""


@pytest.fixture
def pool(started, monkeypatch):
    monkeypatch.setattr(pool_module, "GRACE_SECONDS", 0)
    return WorkerPool()


# Jobs that are built in, such as `partial(list, [1])`, spare a worker from importing this module.
def echo(value):
    return partial(list, [value])


def yield_and_hang(marker):
    yield "found so far"
    marker.touch()
    time.sleep(AMPLE)


async def appears(marker):
    with anyio.fail_after(AMPLE):
        while not marker.exists():
            await anyio.sleep(0.02)


def refusal(*call):
    with pytest.raises(RequestError) as caught:
        anyio.run(*call)
    return caught.value


def running(workers):
    return [worker for worker in workers if worker.process.poll() is None]


def test_an_idle_worker_that_is_interrupted_costs_nothing(pool, started):
    assert anyio.run(pool.run, echo(0), AMPLE) == 0
    started[0].process.send_signal(signal.SIGINT)
    assert [anyio.run(pool.run, echo(k), AMPLE) for k in range(1, 6)] == [1, 2, 3, 4, 5]
    assert running(started) == [started[1]]


def test_a_reply_with_another_number_is_not_taken(pool, started):
    anyio.run(pool.run, echo(0), AMPLE)
    [worker] = started
    _send(worker._jobs, 0, echo("for another request"))
    assert anyio.run(pool.run, echo(1), AMPLE) == 1
    assert worker not in running(started)


def test_a_job_is_killed_at_its_limit(pool, started):
    stopped = refusal(pool.run, partial(time.sleep, AMPLE), 0.1)
    assert (stopped.status, "time limit of 0.1 s" in stopped.message) == (422, True)
    assert running(started) == []


def test_a_stuck_job_holds_up_no_other_and_a_kill_keeps_what_it_found(pool, started, tmp_path):
    async def reader():
        await appears(tmp_path / "marker")
        others.append(await pool.run(echo("other"), AMPLE))

    others = []
    stuck = partial(yield_and_hang, tmp_path / "marker")
    assert anyio.run(pool.run, stuck, AMPLE, reader) == "found so far"
    assert others == ["other"]
    assert running(started) == started[1:]


def test_starting_a_worker_is_no_part_of_the_time_of_a_job(pool, monkeypatch):
    """A stand-in takes the place of the process, and is slow to start but answers at once."""

    class SlowToStart:
        killed = False

        def run(self, job):
            if job is pool_module._empty_job:
                time.sleep(0.2)
                self.killed_while_starting = self.killed
            return JobOutcome(self, finished=True)

        def kill(self):
            self.killed = True

    monkeypatch.setattr(pool_module, "Worker", SlowToStart)
    assert not anyio.run(pool.run, echo(1), 0.01).killed_while_starting


@pytest.mark.parametrize("cancelled", [False, True], ids=["reader leaves", "request is cancelled"])
def test_leaving_during_start_up_leaves_no_process(pool, started, cancelled):
    async def left():
        pass

    async def scenario():
        async with anyio.create_task_group() as tasks:
            tasks.start_soon(request)
            while not started:
                await anyio.sleep(0)
            if cancelled:
                tasks.cancel_scope.cancel()

    async def request():
        with suppress(RequestError):
            await pool.run(partial(time.sleep, AMPLE), AMPLE, left)

    anyio.run(scenario)
    assert (len(started), running(started)) == (1, [])


def test_a_full_server_says_that_it_is_busy(monkeypatch):
    monkeypatch.setattr(pool_module, "MAX_WORKERS", 0)
    busy = refusal(WorkerPool().run, echo(1), 0.01)
    assert (busy.status, "busy" in busy.message) == (503, True)


def test_a_job_that_fails_is_logged_and_costs_only_its_request(pool, capfd, caplog):
    assert refusal(pool.run, partial(int, "x"), AMPLE).status == 503
    assert "ValueError" in capfd.readouterr().err
    assert "a worker process ended" in caplog.text
    prints_and_yields = partial(map, partial(os.write, 1), [b"noise"])
    assert anyio.run(pool.run, prints_and_yields, AMPLE) == len("noise")


def test_a_worker_that_cannot_be_started_costs_only_its_request(pool, monkeypatch, caplog):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "executable", "/no/such/python")
        assert refusal(pool.run, echo(1), AMPLE).status == 503
    assert "/no/such/python" in caplog.text
    assert anyio.run(pool.run, echo(2), AMPLE) == 2


def test_files_in_the_current_folder_replace_no_standard_module(pool, tmp_path, monkeypatch):
    for name in ("math", "operator", "signal", "pickle"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit(3)")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", ["", str(tmp_path), *sys.path])
    assert anyio.run(pool.run, echo(1), AMPLE) == 1


def test_a_worker_ends_when_its_server_is_gone():
    worker = Worker()
    worker.process.stdin.close()
    assert worker.process.wait(AMPLE) == 0
    worker.close()
