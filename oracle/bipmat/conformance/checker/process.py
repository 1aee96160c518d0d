"""Exchange lines with a child process, which may hang, crash or flood its output."""

import os
import selectors
import signal
import subprocess
from collections.abc import Callable, Sequence
from contextlib import suppress

from bipmat import InputError
from bipmat.conformance.protocol.jsonlines import MAX_LINE, excerpt

from .judging import NoReplyError

_LOG_BYTES = 1500
"""Bytes kept from each end of standard error: some languages put the message first, some last."""
_SECONDS_TO_DIE = 2.0


class Process:
    """A running command. It gets a process group of its own, so that `close` ends its children."""

    def __init__(
        self, command: Sequence[str], on_wait: Callable[[float], None], now: Callable[[], float]
    ) -> None:
        """Start the command. `exchange` keeps calling `on_wait` with the seconds it has waited.

        `now` is the clock by which it counts them.
        """
        if os.name != "posix":
            raise InputError("cannot_start", "bipmat check needs a POSIX system, such as WSL")
        pipe = subprocess.PIPE
        try:
            self._child = subprocess.Popen(
                command, stdin=pipe, stdout=pipe, stderr=pipe, bufsize=0, start_new_session=True
            )
        except OSError as error:
            reason = f"cannot start {excerpt(command[0])}: {error.strerror}"
            raise InputError("cannot_start", reason) from None
        pipes = self._child.stdin, self._child.stdout, self._child.stderr
        self._stdin, self._stdout, self._stderr = filter(None, pipes)  # for the type checker
        os.set_blocking(self._stdin.fileno(), False)
        self._selector = selectors.DefaultSelector()
        self._selector.register(self._stdout, selectors.EVENT_READ)
        self._selector.register(self._stderr, selectors.EVENT_READ)
        self._unsent = b""
        self._output = bytearray()
        self._log = b""
        self._on_wait = on_wait
        self._now = now

    def has_unread_output(self) -> bool:
        """Return whether `exchange` has read output that it has not returned."""
        return bool(self._output)

    def exchange(self, request: bytes, seconds: float, end_input: bool = False) -> bytes | None:
        """Send `request`, and return the next line of output, or None if none comes in `seconds`.

        With `end_input`, standard input is closed after the request. Raise `NoReplyError` if the
        process exits first. Writing and reading take turns, so a full pipe blocks neither side.
        A line that comes too late is returned by the next call.
        """
        start, waited = self._now(), 0.0
        self._unsent += request
        self._log = b""
        while b"\n" not in self._output:
            self._send(end_input)
            # Both are noted before reading, so that no reply that came before them is missed.
            exited, is_late = self._child.poll() is not None, waited > seconds
            pause = 0.001 if self._unsent else 0.02  # short, while there is more to send
            received = self._receive(0 if exited else pause)
            self._on_wait(waited := self._now() - start)
            if len(self._output) > MAX_LINE:
                raise NoReplyError("bad_reply", f"a line went on for more than {MAX_LINE} bytes")
            if b"\n" in self._output:
                break
            # A child of the process may keep the pipes open, so their end is not waited for.
            if exited and (is_late or not received):
                raise NoReplyError("crash", self._exit_message())
            if is_late:
                return None
        line, _, self._output = self._output.partition(b"\n")
        return bytes(line)

    def _send(self, end_input: bool) -> None:
        """Write as much of the unsent input as the pipe takes without blocking."""
        try:
            if self._unsent:
                self._unsent = self._unsent[os.write(self._stdin.fileno(), self._unsent) :]
        except BlockingIOError:
            return
        except BrokenPipeError:
            self._unsent = b""
        if end_input and not self._unsent:
            self._stdin.close()

    def _receive(self, seconds: float) -> bool:
        """Read standard output and standard error. Return whether either was ready in `seconds`."""
        ready = self._selector.select(seconds)
        for key, _ in ready:
            if not (data := os.read(key.fd, 2**20)):
                self._selector.unregister(key.fileobj)
            elif key.fileobj is self._stdout:
                self._output += data
            else:
                self._log += data
                if len(self._log) > 2 * _LOG_BYTES:
                    self._log = self._log[:_LOG_BYTES] + b"\n...\n" + self._log[-_LOG_BYTES:]
        return bool(ready)

    def _exit_message(self) -> str:
        """Return how the process ended, with its standard error since the last request."""
        status = self._child.returncode
        end = f"was killed by signal {-status}" if status < 0 else f"exited with status {status}"
        log = self._log.decode(errors="replace").expandtabs().splitlines()
        quoted = [f"| {excerpt(line, len(line))}" for line in log if line.strip()]
        when = "before ending its reply with a newline" if self._output else "before replying"
        heading = f"it {end} {when}" + ("; on stderr it wrote:" if quoted else "")
        return "\n".join([heading, *quoted])

    def close(self) -> None:
        """Kill the process and its group, and close the pipes."""
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self._child.pid, signal.SIGKILL)
        # The wait is bounded because we may not be allowed to kill it, as under `sudo`.
        with suppress(subprocess.TimeoutExpired):
            self._child.wait(_SECONDS_TO_DIE)
        self._selector.close()
        for pipe in self._stdin, self._stdout, self._stderr:
            pipe.close()
