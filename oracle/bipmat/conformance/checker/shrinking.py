"""Replace the witness of a failure by a smaller question that fails in the same way."""

from collections.abc import Callable
from dataclasses import replace

from bipmat import InputError, LimitError
from bipmat.conformance.corpus.vectors import unconfirmed
from bipmat.conformance.protocol.jsonlines import dumps

from .diagnosis import fitting
from .judging import Ask, judge
from .misreadings import MISREADINGS
from .results import Failure
from .smaller_questions import smaller_questions


def shrink(failure: Failure, ask: Ask, seconds: float, now: Callable[[], float]) -> Failure:
    """Return the failure with its witness shrunk step by step, for at most `seconds` by `now`.

    Only wrong answers, rejections and crashes on valid input are shrunk. A new witness carries the
    fast engine's answer, which the caller should have a second engine confirm.
    """
    is_valid = "result" in failure.vector.expected
    if is_valid and failure.kind in ("wrong_answer", "rejected", "crash"):
        deadline = now() + seconds
        tried: set[str] = set()
        while smaller := _shrink_once(failure, ask, tried, lambda: now() > deadline):
            failure = smaller
    return failure


def _shrink_once(
    failure: Failure, ask: Ask, tried: set[str], is_late: Callable[[], bool]
) -> Failure | None:
    """Return the failure with a smaller witness, or None. Each question asked is added to `tried`.

    The failure must keep its kind, and must still fit one of the known misreadings of the paper
    that it fitted. Otherwise the witness of one fault could turn into the witness of another.
    """
    misreadings = fitting(failure, MISREADINGS)
    for question in smaller_questions(failure.witness.question):
        if is_late():
            break
        if (text := dumps(question)) in tried:
            continue
        tried.add(text)
        try:
            candidate = unconfirmed(f"shrunk-{len(tried)}", question)
        except (InputError, LimitError):
            continue
        outcome = judge(candidate, ask)
        if (
            isinstance(outcome, Failure)
            and outcome.kind == failure.kind
            and (not misreadings or fitting(outcome, misreadings))
        ):
            return replace(outcome, vector=failure.vector)
    return None
