"""The program under test: send it a request, and return its reply or say why there is none."""

import json
import shlex
from collections import deque
from collections.abc import Callable, Sequence
from contextlib import closing, suppress
from functools import partial

from bipmat import Error, InputError
from bipmat.conformance.protocol.jsonlines import Object, dumps, excerpt, loads, same

from .clock import Clock
from .differences import VALUE_IN_A_LIST
from .judging import NoReplyError
from .process import Process

_SECONDS_TO_FINISH = 0.5
"""How long a process may go on after its input has ended."""
_MAX_QUOTED_LINES = 40
_MAX_HISTORY = 100_000
"""How many requests are remembered. This bounds the memory that a long `--fuzz` takes."""


class Program:
    """A command that speaks the protocol.

    A request starts a process if none is running. The process is ended by `close`, and whenever it
    fails to reply, so that one such failure does not cause the next.
    """

    def __init__(
        self,
        command: Sequence[str],
        timeout: float,
        on_wait: Callable[[float], None] = lambda _: None,
    ) -> None:
        """`on_wait` is called many times a second with the time that a reply has taken so far."""
        self.now = Clock().now
        """The clock for every time limit on the program. It leaves out time spent suspended."""
        self._start = partial(Process, command, on_wait, self.now)
        self._name = excerpt(shlex.join(command))
        self._timeout = timeout
        self._process: Process | None = None
        self._history: deque[bytes] = deque(maxlen=_MAX_HISTORY)

    def ask(self, request: Object) -> Object:
        """Return the reply without its id, or raise `NoReplyError`."""
        began, is_first_request = self.now(), not self._history
        if not self._process:
            self._process = self._start()
            self._history.clear()
        process = self._process
        line = dumps(request).encode() + b"\n"
        self._history.append(line)
        try:
            reply = process.exchange(line, self._timeout)
            if reply is None:
                raise self._explain_silence(process, line)
            return _read_reply(reply, request["id"])
        except NoReplyError as error:
            self._kill()
            if is_first_request and error.kind in ("crash", "bad_reply"):
                self._require_start(2 * (self.now() - began) + _SECONDS_TO_FINISH)
            raise

    def history(self) -> list[Object]:
        """Return the requests that the latest process was sent, oldest first."""
        return [json.loads(line) for line in self._history]

    def close(self) -> None:
        """End the input of the running process, give it a moment to finish, and kill it."""
        try:
            if self._process:
                with suppress(NoReplyError):
                    self._process.exchange(b"", _SECONDS_TO_FINISH, end_input=True)
        finally:
            self._kill()

    def _kill(self) -> None:
        if self._process:
            self._process.close()
            self._process = None

    def _require_start(self, seconds: float) -> None:
        """Raise `InputError` if the command exits within `seconds` although it is asked nothing."""
        printed: list[str] = []
        with closing(self._start()) as process:
            try:
                while len(printed) < _MAX_QUOTED_LINES:
                    if (line := process.exchange(b"", seconds)) is None:
                        return
                    printed.append(_quote(line))
            except NoReplyError as error:
                if error.kind == "crash":
                    lines = [f"cannot start {self._name}: {error}"]
                    lines += ["on stdout it wrote:", *printed] if printed else []
                    raise InputError("cannot_start", "\n".join(lines)) from None

    def _explain_silence(self, process: Process, line: bytes) -> NoReplyError:
        """Return the error for a request that got no reply in time: unflushed, or a time-out."""
        if process.has_unread_output():
            return NoReplyError("unflushed", "the reply was not ended by a newline and flushed")
        with suppress(NoReplyError):
            if process.exchange(b"", _SECONDS_TO_FINISH, end_input=True) is not None:
                # The reply came when the input ended, but a slow one could do so by chance. One
                # that was only held back comes quickly from a process whose input ends at once.
                self._kill()
                with closing(self._start()) as again:
                    if again.exchange(line, self._timeout / 2, end_input=True) is not None:
                        detail = "it replies only once its input ends: flush after each reply"
                        return NoReplyError("unflushed", detail)
        return NoReplyError("timeout", f"no reply within {self._timeout:g} s")


def _quote(line: bytes) -> str:
    """Return the start of a line of the program's output, marked as a quotation."""
    return "| " + excerpt(line[:400].decode(errors="replace").rstrip("\r"))


def _read_reply(line: bytes, expected_id: object) -> Object:
    """Return the one field of the reply beside its id, or raise `NoReplyError`."""

    def bad_reply(reason: str) -> NoReplyError:
        return NoReplyError("bad_reply", f"{reason}\n{_quote(line)}")

    try:
        reply = loads(line)
    except Error as error:
        looks_like_a_log = b"{" not in line[:10]
        raise bad_reply(
            f"{error}{' (logs belong on stderr)' if looks_like_a_log else ''}"
        ) from None
    if not same(reply.get("id"), expected_id):
        cause = f"; {VALUE_IN_A_LIST}" if same(reply.get("id"), [expected_id]) else ""
        raise bad_reply(f"a reply must echo the id of its request{cause}")
    # Many serializers write every field of a record, the unused ones as null or false.
    body = {key: reply[key] for key in ("result", "error") if reply.get(key) is not None}
    if reply.get("skipped") is True:
        body["skipped"] = True
    if len(body) != 1:
        raise bad_reply("a reply has exactly one of result, error and skipped")
    return body
