"""A clock that leaves out the time that the checker spends suspended, as after Ctrl-Z."""

import time

_LONGEST_PAUSE = 0.25
"""While it waits for a program, the checker reads the clock far more often than this."""


class Clock:
    """Counts the seconds in which this process computes, or waits and keeps reading the clock.

    A process is not told of every suspension. So between two readings, the clock advances by at
    most the processor time that was used and one short pause.
    """

    def __init__(self) -> None:
        self._seconds = 0.0
        self._wall, self._processor = time.monotonic(), time.process_time()

    def now(self) -> float:
        """Return the seconds counted since the clock was made."""
        wall, processor = time.monotonic(), time.process_time()
        self._seconds += min(wall - self._wall, processor - self._processor + _LONGEST_PAUSE)
        self._wall, self._processor = wall, processor
        return self._seconds
