"""Answer a stream of requests, as `bipmat batch` does."""

from collections.abc import Iterator
from typing import IO

from bipmat import EngineName, Error, LimitError, Limits
from bipmat_reference.values.deadline import check_deadline, within

from .jsonlines import MAX_LINE, Object, dumps, loads
from .operations import result_of, without_unset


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
                request = loads(line)
                check_deadline()
                reply = {"result": result_of(without_unset(request), engine, limits)}
                check_deadline()
        except Error as error:
            reply = {"error": {"code": error.code, "message": str(error)}}
        except (MemoryError, RecursionError):
            reply = {"error": {"code": "too_large", "message": "out of memory or of stack"}}
        yield dumps({"id": request.get("id"), **reply})
