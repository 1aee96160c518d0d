"""Signs of life on standard error, while the report on standard output is still to come."""

import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import suppress
from shutil import get_terminal_size

from bipmat.conformance.corpus.vectors import Vector
from bipmat.conformance.protocol.jsonlines import excerpt

from .results import HEADINGS, Failure

_PAUSE_IN_A_LOG = 5


class Progress:
    """A terminal gets one line that is written over, and a log gets a new one now and then."""

    def __init__(self, stored: int, fuzzing: bool) -> None:
        self._total = f"{stored}{' and the fuzz' if fuzzing else ''}"
        self._on_terminal = sys.stderr.isatty()
        self._pause = 0.2 if self._on_terminal else _PAUSE_IN_A_LOG
        self._due = time.monotonic() + max(self._pause, 1)
        self._asked, self._current, self._drawn = 0, "", False

    def through(self, vectors: Iterable[Vector]) -> Iterator[Vector]:
        for self._asked, vector in enumerate(vectors, 1):
            self._current = vector.id
            yield vector

    def tick(self, waited: float = 0) -> None:
        if time.monotonic() < self._due:
            return
        self._due = time.monotonic() + self._pause
        waiting = f"no reply for {waited:.0f} s at" if waited >= 1 else "at"
        line = f"vector {self._asked} of {self._total}, {waiting} {excerpt(self._current, 100)}"
        if self._on_terminal:
            self._write(line[: get_terminal_size().columns - 1])
            self._drawn = True
        else:
            self._write(line + "\n")

    def failed(self, failure: Failure) -> None:
        self._write(f"failed {excerpt(failure.vector.id)}: {HEADINGS[failure.kind]}\n")

    def warn(self, warning: str) -> None:
        self._write(f"bipmat: warning: {warning}\n")

    def close(self) -> None:
        self._write("")

    def _write(self, text: str) -> None:
        erase, self._drawn = "\r\x1b[K" if self._drawn else "", False
        # A verdict must not be lost for want of somewhere to show progress.
        with suppress(OSError, ValueError):
            print(erase + text, end="", file=sys.stderr, flush=True)
