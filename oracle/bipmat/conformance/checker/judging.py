"""Ask an implementation one vector, and decide whether it passed."""

from collections.abc import Callable
from typing import TypeAlias

from bipmat.conformance.corpus.vectors import Vector
from bipmat.conformance.protocol.jsonlines import Object, same

from .results import Failure, FailureKind, Outcome

Ask: TypeAlias = Callable[[Object], Object]
"""An implementation, as a function of a request.

It returns `{"result": ...}`, `{"error": ...}` or `{"skipped": True}`, or raises `NoReplyError`.
"""


class NoReplyError(Exception):
    """The implementation gave no reply that the protocol allows.

    The first line of the message says what happened. Any further lines quote its output.
    """

    def __init__(self, kind: FailureKind, detail: str) -> None:
        super().__init__(detail)
        self.kind: FailureKind = kind


def request_for(vector: Vector) -> Object:
    """Return the request that asks the vector's question."""
    return {"id": vector.id, **vector.question}


def judge(vector: Vector, ask: Ask, required: bool = False) -> Outcome:
    """Ask the vector, and return the outcome. To skip a `required` vector is a failure."""
    try:
        reply = ask(request_for(vector))
    except NoReplyError as error:
        return Failure(vector, vector, error.kind, detail=str(error))
    if "skipped" in reply:
        return Failure(vector, vector, "skipped") if required else "skipped"
    if "error" in vector.expected:
        return "passed" if "error" in reply else Failure(vector, vector, "accepted", reply)
    if "error" in reply:
        return Failure(vector, vector, "rejected", reply)
    if same(reply["result"], vector.expected["result"]):
        return "passed"
    return Failure(vector, vector, "wrong_answer", reply)
