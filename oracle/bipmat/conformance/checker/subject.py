"""The implementation under test, as a process that may do anything at all."""

import os
import selectors
import signal
import subprocess
import time
from collections.abc import Sequence
from contextlib import suppress
from typing import Literal, TypeAlias

from bipmat import Error, InputError
from bipmat.conformance.protocol.jsonlines import MAX_LINE, Object, dumps, excerpt, loads, same

Kind: TypeAlias = Literal[
    "wrong_answer", "rejected", "accepted", "crash", "timeout", "unflushed", "bad_reply"
]

_GRACE = 0.5
"""Seconds in which a process whose input has ended may finish."""
_STDERR_KEPT = 300


class NoReplyError(Exception):
    """The subject gave nothing that the protocol allows."""

    def __init__(self, kind: Kind, detail: str) -> None:
        super().__init__(detail)
        self.kind: Kind = kind


class Subject:
    """Started once, and again after each fault, so that one failure does not cause the next."""

    def __init__(self, command: Sequence[str], timeout: float) -> None:
        self._command = command
        self._timeout = timeout
        self._process: _Process | None = None

    def ask(self, request: Object) -> Object:
        """`{"result": ...}`, `{"error": ...}` or `{"skipped": True}`."""
        process = self._process = self._process or _Process(self._command)
        line = dumps(request).encode() + b"\n"
        try:
            reply = process.exchange(line, self._timeout)
            if reply is None:
                raise self._silence(process, line)
            return _read_reply(reply, request["id"])
        except NoReplyError:
            self._process = None
            process.kill()
            raise

    def _silence(self, process: "_Process", line: bytes) -> NoReplyError:
        """Tell a reply held back from one that is slow: ask anew, and end the input at once."""
        if process.has_output():
            return NoReplyError("unflushed", "the reply was not ended by a newline and flushed")
        with suppress(NoReplyError):
            if process.exchange(b"", _GRACE, last=True) is not None:
                process.kill()
                self._process = _Process(self._command)
                try:
                    if self._process.exchange(line, self._timeout / 2, last=True) is not None:
                        detail = "it replies only once its input ends: flush after each reply"
                        return NoReplyError("unflushed", detail)
                finally:
                    self._process.kill()
        return NoReplyError("timeout", f"no reply within {self._timeout:g} s")

    def close(self) -> None:
        process, self._process = self._process, None
        if process:
            try:
                with suppress(NoReplyError):
                    process.exchange(b"", _GRACE, last=True)
            finally:
                process.kill()


def _read_reply(line: bytes, expected_id: object) -> Object:
    shown = excerpt(line[:400].decode(errors="replace"))
    try:
        reply = loads(line)
    except Error as error:
        raise NoReplyError("bad_reply", f"{error} (logs belong on stderr): {shown}") from None
    if not same(reply.get("id"), expected_id):
        raise NoReplyError("bad_reply", f"the reply must echo the id {dumps(expected_id)}: {shown}")
    # Many serializers write every field of a record, the unused ones as null or false.
    body = {key: reply[key] for key in ("result", "error") if reply.get(key) is not None}
    if reply.get("skipped") is True:
        body["skipped"] = True
    if len(body) != 1:
        raise NoReplyError("bad_reply", f"a reply has one of result, error and skipped: {shown}")
    return body


class _Process:
    """It leads a process group of its own, which is killed with it."""

    def __init__(self, command: Sequence[str]) -> None:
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
        self._stdin, self._stdout, self._stderr = filter(None, pipes)
        os.set_blocking(self._stdin.fileno(), False)
        self._selector = selectors.DefaultSelector()
        self._selector.register(self._stdout, selectors.EVENT_READ)
        self._selector.register(self._stderr, selectors.EVENT_READ)
        self._unsent, self._output, self._log = b"", bytearray(), b""

    def has_output(self) -> bool:
        return bool(self._output)

    def exchange(self, request: bytes, seconds: float, last: bool = False) -> bytes | None:
        """Write and read at once, so that no full pipe can block either side. None if late."""
        deadline = time.monotonic() + seconds
        self._unsent += request
        self._log = b""
        while b"\n" not in self._output:
            self._send(last)
            exited = self._child.poll() is not None
            wait = 0 if exited else 0.001 if self._unsent else 0.02
            busy = self._receive(wait)
            late = time.monotonic() > deadline
            if len(self._output) > MAX_LINE:
                raise NoReplyError("bad_reply", f"a line went on for more than {MAX_LINE} bytes")
            if exited and (late or not busy) and b"\n" not in self._output:
                raise NoReplyError("crash", self._obituary())
            if late and b"\n" not in self._output:
                return None
        line, _, self._output = self._output.partition(b"\n")
        return bytes(line)

    def _send(self, last: bool) -> None:
        try:
            if self._unsent:
                self._unsent = self._unsent[os.write(self._stdin.fileno(), self._unsent) :]
        except BlockingIOError:
            return
        except BrokenPipeError:
            self._unsent = b""
        if last and not self._unsent:
            self._stdin.close()

    def _receive(self, seconds: float) -> bool:
        ready = self._selector.select(seconds)
        for key, _ in ready:
            if not (data := os.read(key.fd, 2**20)):
                self._selector.unregister(key.fileobj)
            elif key.fileobj is self._stdout:
                self._output += data
            else:
                self._log = (self._log + data)[-_STDERR_KEPT:]
        return bool(ready)

    def _obituary(self) -> str:
        status = self._child.returncode
        end = f"was killed by signal {-status}" if status < 0 else f"exited with status {status}"
        log = excerpt(self._log.decode(errors="replace").strip())
        return f"it {end} before replying" + (f"; stderr ends: {log}" if log else "")

    def kill(self) -> None:
        if self._stdout.closed:
            return
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self._child.pid, signal.SIGKILL)
        self._child.wait()
        self._selector.close()
        for pipe in self._stdin, self._stdout, self._stderr:
            pipe.close()
