"""Each request computes in a process of its own, which can be killed whatever it is doing."""

from collections.abc import Awaitable, Callable
from functools import partial
from typing import TypeVar

import anyio
from anyio import to_process

from .query import Refusal

MAX_WORKERS = 8

_GRACE = 1
"""Seconds for a job to notice its deadline, or to end after its reader has left. Then it is killed,
and the next job has to wait for a new process."""

_T = TypeVar("_T")


class Workers:
    """Jobs of at most so many seconds each."""

    def __init__(self, seconds: float) -> None:
        self._seconds = seconds
        self._places = anyio.Semaphore(MAX_WORKERS)

    async def run(
        self, job: Callable[[], _T], unwanted: Callable[[], Awaitable[None]] = anyio.sleep_forever
    ) -> _T:
        """The job's result, unless `unwanted` returns first."""
        with anyio.move_on_after(self._seconds / 2) as waiting:
            await self._places.acquire()
        if waiting.cancelled_caught:
            raise Refusal(503, "The server is busy with other requests. Try again in a moment.")
        try:
            result = await self._in_process(job, unwanted)
        finally:
            self._places.release()
        if result is None:
            raise Refusal(503, "The computation was ended before it had an answer. Try again.")
        if isinstance(result, Refusal):
            raise result
        return result

    async def _in_process(
        self, job: Callable[[], _T], unwanted: Callable[[], Awaitable[None]]
    ) -> _T | Refusal | None:
        async def watch() -> None:
            await unwanted()
            await anyio.sleep(_GRACE)
            group.cancel_scope.cancel()

        result: _T | Refusal | None = Refusal(422, out_of_time(self._seconds))
        # The places are the limit. Without one of its own, anyio allows only a job for each core.
        run = partial(to_process.run_sync, cancellable=True, limiter=anyio.CapacityLimiter(1))
        async with anyio.create_task_group() as group:
            group.cancel_scope.deadline = anyio.current_time() + self._seconds + _GRACE
            group.start_soon(watch)
            try:
                result = await run(_unless_interrupted, job)
            except anyio.BrokenWorkerProcess:
                result = None
            group.cancel_scope.cancel()
        return result


def out_of_time(seconds: float) -> str:
    return (
        f"This was stopped at the page's time limit of {seconds:g} s. "
        "The bipmat command can go on for longer."
    )


def _unless_interrupted(job: Callable[[], _T]) -> _T | None:
    """Ctrl-C reaches the workers too, and must not be raised again inside the server."""
    try:
        return job()
    except (KeyboardInterrupt, MemoryError):
        return None
