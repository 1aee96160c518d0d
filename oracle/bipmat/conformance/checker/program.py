"""The implementation under test: one request, one reply, and the reason if there is none."""

import shlex
import time
from collections.abc import Callable, Sequence
from contextlib import closing, suppress
from functools import partial

from bipmat import Error, InputError
from bipmat.conformance.protocol.jsonlines import Object, dumps, excerpt, loads, same

from .differences import BOXED
from .process import Process
from .results import NoReplyError

_GRACE = 0.5
"""Seconds in which a process whose input has ended may finish."""
_MOST_LINES = 40


class Program:
    """Started once, and again after each fault, so that one failure does not cause the next."""

    def __init__(
        self, command: Sequence[str], timeout: float, tick: Callable[[float], None] = lambda _: None
    ) -> None:
        """`tick` hears, many times a second, how long a reply has been awaited."""
        self._start = partial(Process, command, tick)
        self._name = excerpt(shlex.join(command))
        self._timeout = timeout
        self._process: Process | None = None
        self._first = True

    def ask(self, request: Object) -> Object:
        """`{"result": ...}`, `{"error": ...}` or `{"skipped": True}`."""
        began, first, self._first = time.monotonic(), self._first, False
        process = self._process = self._process or self._start()
        line = dumps(request).encode() + b"\n"
        try:
            reply = process.exchange(line, self._timeout)
            if reply is None:
                raise self._silence(process, line)
            return _read_reply(reply, request["id"])
        except NoReplyError as fault:
            self._process = None
            process.close()
            if first and fault.kind in ("crash", "bad_reply"):
                self._require_start(2 * (time.monotonic() - began) + _GRACE)
            raise

    def _require_start(self, seconds: float) -> None:
        """Was the first request to blame? Not if it also ends when it is asked nothing."""
        printed: list[str] = []
        with closing(self._start()) as process:
            try:
                while len(printed) < _MOST_LINES:
                    if (line := process.exchange(b"", seconds)) is None:
                        return
                    printed.append(f"| {_shown(line)}")
            except NoReplyError as fault:
                if fault.kind == "crash":
                    lines = [f"cannot start {self._name}: {fault}"]
                    lines += ["on stdout it wrote:", *printed] if printed else []
                    raise InputError("cannot_start", "\n".join(lines)) from None

    def _silence(self, process: Process, line: bytes) -> NoReplyError:
        """Tell a reply held back from one that is slow: ask anew, and end the input at once."""
        if process.has_output():
            return NoReplyError("unflushed", "the reply was not ended by a newline and flushed")
        with suppress(NoReplyError):
            if process.exchange(b"", _GRACE, last=True) is not None:
                process.close()
                with closing(self._start()) as again:
                    if again.exchange(line, self._timeout / 2, last=True) is not None:
                        detail = "it replies only once its input ends: flush after each reply"
                        return NoReplyError("unflushed", detail)
        return NoReplyError("timeout", f"no reply within {self._timeout:g} s")

    def close(self) -> None:
        process, self._process = self._process, None
        if process:
            with closing(process), suppress(NoReplyError):
                process.exchange(b"", _GRACE, last=True)


def _shown(line: bytes) -> str:
    return excerpt(line[:400].decode(errors="replace").rstrip("\r"))


def _read_reply(line: bytes, expected_id: object) -> Object:
    def bad(reason: str) -> NoReplyError:
        return NoReplyError("bad_reply", f"{reason}\n| {_shown(line)}")

    try:
        reply = loads(line)
    except Error as error:
        stray = b"{" not in line[:10]
        raise bad(f"{error}{' (logs belong on stderr)' if stray else ''}") from None
    if not same(reply.get("id"), expected_id):
        cause = f"; {BOXED}" if same(reply.get("id"), [expected_id]) else ""
        raise bad(f"a reply must echo the id of its request{cause}")
    # Many serializers write every field of a record, the unused ones as null or false.
    body = {key: reply[key] for key in ("result", "error") if reply.get(key) is not None}
    if reply.get("skipped") is True:
        body["skipped"] = True
    if len(body) != 1:
        raise bad("a reply has exactly one of result, error and skipped")
    return body
