"""Find what a fresh process must be asked in order to show a failure again.

A program that keeps a cache or a global setting may fail on a request only because of the requests
before it. To blame that request alone would send its author to the wrong place.
"""

from collections.abc import Sequence
from dataclasses import replace

from bipmat.conformance.protocol.jsonlines import Object
from bipmat.conformance.protocol.operations import DEFAULTS

from .judging import NoReplyError, judge
from .program import Program
from .results import Failure

_RECENT_REQUESTS = 8
_CONFIRMATIONS = 2


def reproduce(failure: Failure, program: Program, seconds: float) -> Failure:
    """Return the failure with `reproduced` and `earlier` filled in.

    It must be the failure of the last request that the program was sent. `seconds` bounds the time
    that is spent on shortening the list of earlier requests.
    """
    history = program.history()[:-1]
    if not history:
        return replace(failure, reproduced="alone")
    if alone := ask_afresh(failure, program):
        return alone
    # A stale cache entry comes from the same input, and a leaked setting from a recent request.
    # To try these first spares a search through the whole history.
    question = failure.witness.question
    same_input = [request for request in history if _arguments(request) == _arguments(question)]
    same_op = [request for request in history if request["op"] == question["op"]]
    for guess in same_input, history[-_RECENT_REQUESTS:], same_op, history:
        if guess and (found := ask_afresh(failure, program, guess)):
            found = _shorten(found, program, seconds)
            if _is_repeatable(found, program):
                return found
            break
    return replace(failure, reproduced="no")


def ask_afresh(
    failure: Failure, program: Program, earlier: Sequence[Object] = ()
) -> Failure | None:
    """Restart the program, send it the `earlier` requests, and then ask the failure's witness.

    Return the failure that the witness now gives, or None if it gives none.
    """
    program.close()
    try:
        for request in earlier:
            program.ask(request)
    except NoReplyError:
        return None
    outcome = judge(failure.witness, program.ask, required=failure.kind == "skipped")
    if not isinstance(outcome, Failure):
        return None
    return replace(
        outcome,
        vector=failure.vector,
        reproduced="after_earlier_requests" if earlier else "alone",
        earlier=tuple(earlier),
    )


def _arguments(request: Object) -> Object:
    """Return the request without its id, op and options."""
    return {key: value for key, value in request.items() if key not in ("id", "op", *DEFAULTS)}


def _shorten(failure: Failure, program: Program, seconds: float) -> Failure:
    """Return the failure without the earlier requests that it turns out not to need.

    This tries to drop each half of them, then each quarter, and so on down to single requests.
    """
    deadline = program.now() + seconds
    length = len(failure.earlier)
    while length > 1:
        length, start = (length + 1) // 2, 0
        while start < len(failure.earlier) and program.now() < deadline:
            rest = failure.earlier[:start] + failure.earlier[start + length :]
            if rest and (shorter := ask_afresh(failure, program, rest)):
                failure = shorter
            else:
                start += length
    return failure


def _is_repeatable(failure: Failure, program: Program) -> bool:
    """Return whether the witness keeps failing after the earlier requests, and passing without.

    A program that fails at random could otherwise be taken for one that keeps state.
    """
    return all(
        ask_afresh(failure, program, failure.earlier) and not ask_afresh(failure, program)
        for _ in range(_CONFIRMATIONS)
    )
