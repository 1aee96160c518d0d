"""A process that runs one job at a time, and can be killed whatever it is doing.

The server writes a job and its number to the process's standard input. The process writes back each
value that the job yields, and then None, all with that number. The server takes no reply with
another number, and never again uses a process that left a job unfinished. So a reply cannot reach
the wrong request.

The pools built on `multiprocessing` start Python with the current folder first on its path, and
run the main script again. That is why this one is built on `subprocess`.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from typing import IO, Generic, TypeAlias, TypeVar, cast

_T = TypeVar("_T")

Job: TypeAlias = Callable[[], Iterable[_T]]
"""A function that can be pickled, and that yields ever more complete versions of its result."""

# An interrupt ends the process at once, and does not become an exception that a job could catch.
_PROGRAM = f"""
import signal, sys
signal.signal(signal.SIGINT, signal.SIG_DFL)
sys.path[:] = sys.argv[1:]
from {__name__} import run_jobs
run_jobs()
"""


@dataclass
class JobOutcome(Generic[_T]):
    """The last value that a job yielded, and how the job ended."""

    latest: _T | None = None
    finished: bool = False
    killed: bool = False
    """Whether the server ended the process, as opposed to a crash or a signal from elsewhere."""


class Worker:
    """The server's side of one worker process."""

    def __init__(self) -> None:
        # The process imports from where the server does, but tries the current folder last, so
        # that a math.py there cannot replace the standard module.
        path = sorted(map(str, sys.path), key=_is_current_folder)
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-c", _PROGRAM, *path],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
        )
        self._jobs = cast(IO[bytes], self.process.stdin)
        self._replies = cast(IO[bytes], self.process.stdout)
        self._job_number = 0
        self._killed = False

    def run(self, job: Job[_T]) -> JobOutcome[_T]:
        """Send a job, and block until it has finished or the process has ended."""
        self._job_number += 1
        outcome = JobOutcome[_T]()
        # These errors mean that the process has ended, perhaps in the middle of a reply.
        with suppress(OSError, EOFError, ValueError, pickle.UnpicklingError):
            _send(self._jobs, self._job_number, job)
            while not outcome.finished:
                number, value = pickle.load(self._replies)
                if number != self._job_number:
                    break
                if value is None:
                    outcome.finished = True
                else:
                    outcome.latest = value
        outcome.killed = self._killed
        return outcome

    def kill(self) -> None:
        """End the process. `run` still reads what it has already sent."""
        self._killed = True
        self.process.kill()

    def close(self) -> None:
        """End the process, wait until it is gone, and close its pipes."""
        self.kill()
        self.process.wait()
        self._replies.close()
        with suppress(OSError):
            self._jobs.close()


def run_jobs() -> None:
    """Run each job that arrives, until the server has gone. This is the worker's main loop.

    A job that raises an exception ends the process, with a traceback in the server's log.
    """
    # Whatever a job prints goes to standard error, so that it cannot be taken for a reply.
    replies = os.fdopen(os.dup(1), "wb", closefd=False)
    os.dup2(2, 1)
    with suppress(EOFError, BrokenPipeError):
        while True:
            number, job = pickle.load(sys.stdin.buffer)
            for value in job():
                _send(replies, number, value)
            _send(replies, number, None)


def _send(pipe: IO[bytes], number: int, value: object) -> None:
    pipe.write(pickle.dumps((number, value)))
    pipe.flush()


def _is_current_folder(path: str) -> bool:
    try:
        return os.path.samefile(path or ".", ".")
    except OSError:
        return False
