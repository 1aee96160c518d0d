"""Answer a stream of requests, as `bipmat batch` does."""

from collections.abc import Iterator
from contextlib import nullcontext
from typing import IO

from bipmat import EngineName, Error, LimitError, Limits
from bipmat_reference.deadline import check_deadline, within

from .garbage import without_collection
from .jsonlines import MAX_LINE, Object, dumps, leading_id, loads
from .operations import result_of, without_unset

_LONG_LINE = 2**18
"""Above so many bytes, a line is decoded faster with the garbage collector paused."""


def replies(stream: IO[bytes], engine: EngineName, limits: Limits) -> Iterator[str]:
    """Yield one reply for each line, however malformed. Only one line is in memory at a time."""
    while line := stream.readline(MAX_LINE + 1):
        request: Object = {}
        try:
            if len(line) > MAX_LINE:
                # Discard the rest of the line.
                while line and not line.endswith(b"\n"):
                    line = stream.readline(2**16)
                raise LimitError("too_large", f"a line may have at most {MAX_LINE} bytes")
            with within(limits.deadline):
                with without_collection() if len(line) > _LONG_LINE else nullcontext():
                    request = loads(line)
                check_deadline()
                reply = {"result": result_of(without_unset(request), engine, limits)}
                check_deadline()
        except Error as error:
            if error.code == "deadline_exceeded" and not request:
                request = {"id": leading_id(line)}
            reply = {"error": {"code": error.code, "message": str(error)}}
        except (MemoryError, RecursionError):
            reply = {"error": {"code": "too_large", "message": "out of memory or of stack"}}
        yield dumps({"id": request.get("id"), **reply})
