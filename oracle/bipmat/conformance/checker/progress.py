"""Show the progress of a run on standard error. The report itself goes to standard output."""

import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import suppress
from shutil import get_terminal_size

from bipmat.conformance.corpus.vectors import Vector
from bipmat.conformance.protocol.jsonlines import excerpt

from .results import HEADINGS, Failure

_SECONDS_BETWEEN_LOG_LINES = 5


class StatusLine:
    """A status line, which is overwritten on a terminal and repeated every few seconds in a log."""

    def __init__(self, stored: int, fuzzing: bool) -> None:
        """Take the number of stored vectors, and whether generated ones will follow them."""
        self._total = f"{stored}{' and the fuzz' if fuzzing else ''}"
        self._on_terminal = sys.stderr.isatty()
        self._interval = 0.2 if self._on_terminal else _SECONDS_BETWEEN_LOG_LINES
        self._due = time.monotonic() + max(self._interval, 1)
        self._asked = 0
        self._current_id = ""
        self._status_on_screen = False

    def track(self, vectors: Iterable[Vector]) -> Iterator[Vector]:
        """Yield the vectors, and note which one is being asked."""
        for vector in vectors:
            self._asked += 1
            self._current_id = vector.id
            yield vector

    def show_status(self, waited: float) -> None:
        """Write the status line if it is due. `waited` is the time that the reply has taken."""
        if time.monotonic() < self._due:
            return
        self._due = time.monotonic() + self._interval
        waiting = f"no reply for {waited:.0f} s at" if waited >= 1 else "at"
        line = f"vector {self._asked} of {self._total}, {waiting} {excerpt(self._current_id, 100)}"
        if self._on_terminal:
            self._write(line[: get_terminal_size().columns - 1])
            self._status_on_screen = True
        else:
            self._write(line + "\n")

    def show_failure(self, failure: Failure) -> None:
        self._write(f"failed {excerpt(failure.vector.id)}: {HEADINGS[failure.kind]}\n")

    def warn(self, warning: str) -> None:
        self._write(f"bipmat: warning: {warning}\n")

    def close(self) -> None:
        """Erase the status line."""
        self._write("")

    def _write(self, text: str) -> None:
        erase = "\r\x1b[K" if self._status_on_screen else ""
        self._status_on_screen = False
        # The run must go on even if standard error is closed.
        with suppress(OSError, ValueError):
            print(erase + text, end="", file=sys.stderr, flush=True)
