"""Asking z3 within a time limit."""

import time
from collections.abc import Iterable
from math import ceil

import z3

from bipmat_reference.values import LimitError

_MAX_MILLISECONDS = 2**32 - 2


class Session:
    """A context of its own, since z3's shared one is not safe across threads, and a deadline."""

    def __init__(self, timeout: float) -> None:
        self.context = z3.Context()
        self._timeout = timeout
        self.restart_clock()

    def restart_clock(self) -> None:
        self._deadline = time.monotonic() + self._timeout

    def script(self, commands: Iterable[str]) -> str:
        """Join commands. Writing a huge query counts against the time too."""
        lines = []
        for command in commands:
            self._milliseconds_left()
            lines.append(command)
        return "\n".join(lines)

    def model(self, solver: z3.Solver | z3.Optimize) -> z3.ModelRef | None:
        """A model, or None if z3 shows that there is none. `unknown` is never either."""
        solver.set("timeout", self._milliseconds_left())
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
        left = self._deadline - time.monotonic()
        if left <= 0:
            raise self._gave_up("timeout")
        return ceil(min(left * 1000, _MAX_MILLISECONDS))

    def _gave_up(self, cause: str) -> LimitError:
        return LimitError(
            "timeout",
            f"z3 gave no answer within {self._timeout:g} s ({cause}); "
            "the fast engine can go on, or raise the timeout",
        )
