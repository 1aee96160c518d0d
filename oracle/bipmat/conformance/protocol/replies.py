"""bipmat's side of the protocol, as `bipmat batch` speaks it."""

from collections.abc import Iterator
from contextlib import nullcontext
from typing import IO

from bipmat import EngineName, Error, LimitError, Limits
from bipmat_reference.deadline import check_deadline, within

from .garbage import without_collection
from .jsonlines import MAX_LINE, Object, dumps, leading_id, loads
from .operations import result_of, without_unset

_LONG_LINE = 2**18


def replies(stream: IO[bytes], engine: EngineName, limits: Limits) -> Iterator[str]:
    """One reply for each line, whatever it holds. No more than one line is ever in memory."""
    while line := stream.readline(MAX_LINE + 1):
        request: Object = {}
        try:
            if len(line) > MAX_LINE:
                while line and not line.endswith(b"\n"):
                    line = stream.readline(2**16)
                raise LimitError("too_large", f"a line may have at most {MAX_LINE} bytes")
            with within(limits.deadline):
                # No deadline can interrupt the decoding, so it has to be quick.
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
