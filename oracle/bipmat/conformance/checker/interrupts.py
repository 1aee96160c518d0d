"""Let a signal, such as Ctrl-C, end a run only where the program under test can still be ended.

The program does not get our signals, so we must kill it. An exception raised by a signal handler
could come at any line, for instance after a process has started and before we know its id. So the
handler only notes the signal, and the run looks for it whenever it waits or generates a vector.
"""

import signal
from collections.abc import Iterator
from contextlib import contextmanager

_SIGNALS = [s for s in signal.Signals if s.name in ("SIGINT", "SIGQUIT", "SIGTERM", "SIGHUP")]


class Interrupts:
    """The signals that have arrived and have not yet been acted on."""

    def __init__(self) -> None:
        self._pending: list[int] = []

    @contextmanager
    def noting(self) -> Iterator[None]:
        """Note the signals that arrive in the block. An ignored one stays so, as `nohup` needs."""
        old_handlers = {
            number: signal.signal(number, lambda number, _: self._pending.append(number))
            for number in _SIGNALS
            if signal.getsignal(number) != signal.SIG_IGN
        }
        try:
            yield
        finally:
            for number, handler in old_handlers.items():
                signal.signal(number, handler)
        self.raise_pending()

    def raise_pending(self) -> None:
        """If a signal has arrived, raise a `KeyboardInterrupt` that holds its number."""
        if self._pending:
            raise KeyboardInterrupt(self._pending.pop(0))
