"""The worker processes of one application, and the limits on their number and their time."""

import logging
from collections.abc import Awaitable, Callable
from typing import TypeAlias, TypeVar

import anyio
from anyio import to_thread

from .messages import RequestError, out_of_time
from .worker import Job, JobOutcome, Worker

MAX_WORKERS = 8
GRACE_SECONDS = 1
"""How long a job may go on after its deadline, or after its reader has left, until it is killed."""
START_SECONDS = 60
"""How long a new process may take to start. This is not part of any job's time."""

_T = TypeVar("_T")
_Wait: TypeAlias = Callable[[], Awaitable[None]]

_log = logging.getLogger("bipmat.web")


class WorkerPool:
    """At most `MAX_WORKERS` processes, started when they are needed.

    Each process is either idle or held by one call of `run`. A new one is started only when none
    is idle, and a call closes its process or makes it idle before the next call may begin.
    """

    def __init__(self) -> None:
        self._slots = anyio.Semaphore(MAX_WORKERS)
        self._idle: list[Worker] = []

    async def run(
        self, job: Job[_T], seconds: float, reader_leaves: _Wait = anyio.sleep_forever
    ) -> _T:
        """Return the last value that the job yields in `seconds`, or raise `RequestError`.

        The job is also stopped if `reader_leaves` returns.
        """
        with anyio.move_on_after(seconds / 2) as waiting:
            await self._slots.acquire()
        if waiting.cancelled_caught:
            raise RequestError(503, "The server is busy with other requests. Try again shortly.")
        try:
            worker = await self._ready_worker()
            outcome = await _run_or_close(worker, job, seconds, reader_leaves)
            if outcome.finished:
                self._idle.append(worker)
        finally:
            self._slots.release()
        if not outcome.finished and not outcome.killed:
            raise _worker_failed()
        if outcome.latest is None:
            raise RequestError(422, out_of_time(seconds))
        return outcome.latest

    def close(self) -> None:
        """End the idle processes."""
        while self._idle:
            self._idle.pop().close()

    async def _ready_worker(self) -> Worker:
        """Return a worker that has just finished an empty job, and so is started and alive."""
        while self._idle:
            worker = self._idle.pop()
            if (await _run_or_close(worker, _empty_job, START_SECONDS)).finished:
                return worker
        try:
            worker = Worker()
        except OSError as error:
            _log.warning("bipmat: %s", error)
            raise _worker_failed() from None
        if (await _run_or_close(worker, _empty_job, START_SECONDS)).finished:
            return worker
        raise _worker_failed()


async def _run_or_close(
    worker: Worker, job: Job[_T], seconds: float, reader_leaves: _Wait = anyio.sleep_forever
) -> JobOutcome[_T]:
    """Run a job, killing it if it is overdue. Close the worker unless the job finishes."""

    async def kill_when_overdue() -> None:
        with anyio.move_on_after(seconds):
            await reader_leaves()
        await anyio.sleep(GRACE_SECONDS)
        worker.kill()

    outcome = JobOutcome[_T]()
    try:
        async with anyio.create_task_group() as tasks:
            tasks.start_soon(kill_when_overdue)
            outcome = await to_thread.run_sync(worker.run, job, abandon_on_cancel=True)
            tasks.cancel_scope.cancel()
    except BaseException:
        worker.close()
        raise
    if not outcome.finished:
        worker.close()
    return outcome


def _empty_job() -> list[object]:
    return []


def _worker_failed() -> RequestError:
    _log.warning("bipmat: a worker process ended or failed to start, so a request got status 503")
    return RequestError(503, "The computation was ended before it had an answer. Try again.")
