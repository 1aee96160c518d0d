"""Decide whether a known misreading of the paper explains an implementation's wrong answers.

Answers are small numbers and short lists, so a misreading often gives a wrong answer by chance. A
fit therefore only raises a suspicion, which is then tested on further questions.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from random import Random

from bipmat.conformance.corpus.vectors import Vector

from .judging import Ask, judge
from .misreadings import Misreading
from .results import Diagnosis, Failure

LEAST_EVIDENCE = 5
"""No advice is given on the strength of fewer failures than this."""

_SAMPLE_SIZE = 50
_MAX_CANDIDATES = 3000
"""How many vectors are searched for a sample. This bounds the time that the search takes."""


def fitting(failure: Failure, misreadings: Iterable[Misreading]) -> tuple[Misreading, ...]:
    """Return those of the misreadings that give the failure's wrong answer."""
    if failure.kind != "wrong_answer" or not failure.reply or failure.passes_alone:
        return ()
    question, result = failure.witness.question, failure.reply["result"]
    return tuple(misreading for misreading in misreadings if misreading.gives(question, result))


def diagnose(
    misreading: Misreading, ops: tuple[str, ...], vectors: Sequence[Vector], ask: Ask
) -> Diagnosis | None:
    """Return a diagnosis if the implementation follows the misreading in these operations.

    It is asked a sample of the vectors whose answer the misreading would change. None of them may
    get the right answer, and most must get the misreading's. The others may show a second fault.
    """
    failures = []
    for vector in islice(_changed_by(misreading, ops, vectors), _SAMPLE_SIZE):
        outcome = judge(vector, ask)
        if outcome == "passed":
            return None
        if isinstance(outcome, Failure):
            failures.append(outcome)
            if outcome.kind in ("timeout", "unflushed"):
                break
    fitted = tuple(failure for failure in failures if fitting(failure, [misreading]))
    if len(fitted) < LEAST_EVIDENCE or len(fitted) <= len(failures) / 2:
        return None
    return Diagnosis(misreading, ops, len(failures), fitted)


def without_redundant(diagnoses: Sequence[Diagnosis]) -> list[Diagnosis]:
    """Return the diagnoses, less any that explains only a part of what another one explains."""

    def explains(first: Diagnosis, second: Diagnosis) -> bool:
        return first is second or all(fitting(f, [first.misreading]) for f in second.fitted)

    def is_redundant(diagnosis: Diagnosis) -> bool:
        return any(explains(d, diagnosis) and not explains(diagnosis, d) for d in diagnoses)

    return [diagnosis for diagnosis in diagnoses if not is_redundant(diagnosis)]


def _changed_by(
    misreading: Misreading, ops: tuple[str, ...], vectors: Sequence[Vector]
) -> Iterator[Vector]:
    """Yield the vectors of these operations that the misreading gets wrong.

    They are shuffled, in the same way on every run, so that a sample draws on all their groups.
    """
    candidates = [
        vector
        for vector in vectors
        if vector.question["op"] in ops
        and "result" in vector.expected
        and "large" not in vector.tags
    ]
    Random(0).shuffle(candidates)
    for vector in candidates[:_MAX_CANDIDATES]:
        if misreading.rules_out(vector.question, vector.expected["result"]):
            yield vector
