"""A measure of work that is the same on every run."""

import sys
from pathlib import Path

from bipmat import fast

ENGINE = str(Path(fast.__file__).parent)


class Steps:
    """Counts the lines of the fast engine that run inside a `with`."""

    count = 0

    def __enter__(self):
        self._before = sys.gettrace()
        sys.settrace(self._enter)
        return self

    def __exit__(self, *raised):
        sys.settrace(self._before)

    def _enter(self, frame, event, argument):
        return self._step if frame.f_code.co_filename.startswith(ENGINE) else None

    def _step(self, frame, event, argument):
        self.count += 1
        return self._step
