"""A job that never looks at its deadline is killed, and holds up no other."""

import os
import time
from functools import partial

import anyio
import pytest

from bipmat.web import workers
from bipmat.web.query import Refusal
from bipmat.web.workers import Workers


def stuck(path):
    path.with_suffix(".new").write_text(str(os.getpid()))
    path.with_suffix(".new").rename(path)
    time.sleep(600)


def ready():
    """Loads this module in a worker, which may take longer than a short limit."""
    return True


def interrupted():
    raise KeyboardInterrupt


async def started(path):
    with anyio.fail_after(60):
        while not path.exists():
            await anyio.sleep(0.02)


async def refusal(run):
    with pytest.raises(Refusal) as caught:
        await run
    return caught.value


def assert_gone(path):
    with pytest.raises(ProcessLookupError):
        os.kill(int(path.read_text()), 0)


def test_a_job_is_killed_at_its_limit(tmp_path):
    async def scenario():
        await Workers(60).run(ready)
        stopped = await refusal(Workers(0.1).run(partial(stuck, tmp_path / "pid")))
        assert "time limit of 0.1 s" in stopped.message
        assert_gone(tmp_path / "pid")

    anyio.run(scenario)


def test_a_stuck_job_holds_up_no_other_and_is_killed_when_its_reader_leaves(tmp_path):
    async def scenario():
        pool, left = Workers(600), anyio.Event()
        async with anyio.create_task_group() as group:
            group.start_soon(refusal, pool.run(partial(stuck, tmp_path / "pid"), left.wait))
            await started(tmp_path / "pid")
            assert await pool.run(os.getpid) != int((tmp_path / "pid").read_text())
            left.set()
        assert_gone(tmp_path / "pid")

    anyio.run(scenario)


def test_a_full_server_says_that_it_is_busy(monkeypatch):
    monkeypatch.setattr(workers, "MAX_WORKERS", 0)
    busy = anyio.run(refusal, Workers(0.01).run(os.getpid))
    assert (busy.status, "busy" in busy.message) == (503, True)


def test_a_worker_that_dies_or_is_interrupted_costs_only_its_request(monkeypatch):
    monkeypatch.setattr(workers, "MAX_WORKERS", 1)

    async def scenario():
        pool = Workers(60)
        for job in (interrupted, partial(os._exit, 1)):
            assert (await refusal(pool.run(job))).status == 503
        assert await pool.run(os.getpid) != os.getpid()

    anyio.run(scenario)
