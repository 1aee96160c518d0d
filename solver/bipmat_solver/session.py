"""Asking z3 within a time limit, in a way that can be interrupted."""

import time
from collections.abc import Callable, Iterable
from concurrent.futures import Future
from math import ceil
from threading import Lock, Thread
from traceback import clear_frames
from typing import TypeVar

import z3

from bipmat_reference.values import LimitError
from bipmat_reference.values.deadline import check_deadline

_MAX_MILLISECONDS = 2**32 - 2
_POLL_SECONDS = 0.02
"""Seconds between two looks at the deadline."""

_T = TypeVar("_T")


class Session:
    """A time limit and a z3 context. z3's shared context is not safe across threads."""

    def __init__(self, timeout: float, context: z3.Context | None = None) -> None:
        self._context = context
        self._timeout = timeout
        self._abandoned = False
        self.restart_clock()

    @property
    def context(self) -> z3.Context:
        """The context. It is made on first use, and so on the thread of `run`."""
        if self._context is None:
            self._context = z3.Context()
        return self._context

    def restart_clock(self) -> None:
        self._due = time.monotonic() + self._timeout

    def run(self, work: Callable[[], _T], keep_context: bool = False) -> _T:
        """Return `work()`, run on another thread while this one heeds Ctrl-C and the deadline.

        Python handles no signal while its main thread is in z3, and loses a `KeyboardInterrupt`
        that lands in one of z3's finalizers. So the other thread frees the context too.
        """
        outcome: Future[_T] = Future()
        # Ctrl-C in a wait on the future could leave its lock held, and the other thread stuck.
        busy = Lock()
        busy.acquire()

        def attempt() -> None:
            try:
                outcome.set_result(work())
            except BaseException as error:
                _release_locals(error)
                outcome.set_exception(error)
            finally:
                if not keep_context:
                    self._context = None
                busy.release()

        worker = Thread(target=attempt, name="bipmat-z3")
        try:
            worker.start()
            while not busy.acquire(timeout=_POLL_SECONDS):
                check_deadline()
        except BaseException:
            self._abandon(worker)
            raise
        worker.join()
        check_deadline()
        return outcome.result()

    def _abandon(self, worker: Thread) -> None:
        """Interrupt z3 several times, since an interrupt just before it starts is lost.

        z3 heeds none while it parses. The thread is then left to end by itself, at its next step.
        """
        self._abandoned = True
        for _ in range(5):
            if worker.is_alive():
                self._interrupt()
                worker.join(_POLL_SECONDS)

    def _interrupt(self) -> None:
        if (context := self._context) is not None:
            context.interrupt()

    def script(self, commands: Iterable[str]) -> str:
        """Return the commands as one script. Writing a huge query counts against the time too."""
        lines = []
        for command in commands:
            self._milliseconds_left()
            lines.append(command)
        return "\n".join(lines)

    def model(self, solver: z3.Solver | z3.Optimize) -> z3.ModelRef | None:
        """Return a model, or None if z3 shows that there is none. `unknown` raises `LimitError`."""
        solver.set("timeout", self._milliseconds_left())
        # Otherwise z3 takes SIGINT for itself, and reports it as it does a time-out.
        solver.set("ctrl_c", False)
        try:
            verdict = solver.check()
        except z3.Z3Exception as error:  # Optimize may report a time-out in this way
            raise self._gave_up(str(error)) from None
        if verdict == z3.sat:
            return solver.model()
        if verdict == z3.unsat:
            return None
        raise self._gave_up(solver.reason_unknown())

    def _milliseconds_left(self) -> int:
        left = self._due - time.monotonic()
        if left <= 0 or self._abandoned:
            raise self._gave_up("timeout")
        return ceil(min(left * 1000, _MAX_MILLISECONDS))

    def _gave_up(self, cause: str) -> LimitError:
        """Return the error for a query without an answer. Its code is the same for every cause.

        Only the clock tells whether time ran out: z3 says "canceled" for that and for `rlimit` too.
        """
        if time.monotonic() >= self._due:
            event, remedy = f"gave no answer within {self._timeout:g} s", "raise the timeout"
        else:
            event, remedy = "gave up", "lift any limit that was set in z3 itself, such as rlimit"
        reason = f"z3 {event} ({cause}); the fast engine can go on, or {remedy}"
        return LimitError("timeout", reason)


def _release_locals(error: BaseException | None) -> None:
    """Clear the error's frames, which would keep z3's objects to be freed on another thread."""
    while error is not None:
        clear_frames(error.__traceback__)
        error = error.__context__
