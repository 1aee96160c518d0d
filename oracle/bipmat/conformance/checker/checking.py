"""Asking a subject the vectors, shrinking what it gets wrong, and weighing the misreadings."""

import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Literal, TypeAlias

from bipmat import InputError, LimitError, Limits
from bipmat.conformance.corpus.vectors import Vector, confirmed, unconfirmed
from bipmat.conformance.protocol.jsonlines import Object, dumps, same

from .misreadings import MISREADINGS, Misreading
from .results import Diagnosis, Failure, NoReplyError, Results
from .smaller_questions import simpler

Ask: TypeAlias = Callable[[Object], Object]

_SECONDS_FOR_ONE_WITNESS = 10
_MOST_WEIGHED = 2000
"""Right answers that a misreading is tried against."""


@dataclass
class Checker:
    """`run` is fit to be reported at any moment, so an interruption loses nothing."""

    ask: Ask
    max_failures: int
    """0 is no limit."""
    required: Callable[[Vector], bool] = lambda _: False
    announce: Callable[[Failure], None] = lambda _: None
    """Hears of each failure at once, before it is shrunk."""
    shrinking_seconds: float = 30
    """What is left for the whole run."""
    run: Results = field(default_factory=Results)
    _right: list[Vector] = field(default_factory=list)

    def check(self, vectors: Iterable[Vector]) -> Results:
        try:
            for vector in vectors:
                if self._has_seen_enough():
                    self.run.stopped_early = True
                    break
                self._check_one(vector)
        finally:
            _diagnose(self.run, self._right)
        return self.run

    def _has_seen_enough(self) -> bool:
        failures = self.run.failures
        # A subject that has never flushed would keep every other vector waiting too.
        mute = not self.run.passed and [failure.kind for failure in failures] == ["unflushed"]
        return mute or 0 < self.max_failures <= len(failures)

    def _check_one(self, vector: Vector) -> None:
        outcome = _try(vector, self.ask)
        if outcome == "skipped" and self.required(vector):
            outcome = Failure(vector, vector, "skipped")
        self.run.record(vector, outcome)
        if isinstance(outcome, Failure):
            self.announce(outcome)
            self.run.failures[-1] = self._shrunk(outcome)
        elif (
            outcome == "passed" and "result" in vector.expected and len(self._right) < _MOST_WEIGHED
        ):
            self._right.append(vector)

    def _shrunk(self, original: Failure) -> Failure:
        failure = original = _fitted(original, MISREADINGS)
        if (
            original.kind in ("wrong_answer", "rejected", "crash")
            and "result" in original.vector.expected
        ):
            start = time.monotonic()
            deadline = start + min(_SECONDS_FOR_ONE_WITNESS, self.shrinking_seconds)
            tried: set[str] = set()
            while smaller := _step(failure, self.ask, tried, deadline):
                failure = smaller
            self.shrinking_seconds -= time.monotonic() - start
        if not failure.fits:
            failure = _fitted(failure, MISREADINGS)
        witness = failure.witness
        if witness.provisional and failure.kind != "skipped":
            limits = Limits(deadline=_SECONDS_FOR_ONE_WITNESS)
            try:
                witness = confirmed(witness.id, witness.question, witness.tags, limits=limits)
            except LimitError:
                if not original.vector.provisional:
                    return original
        return replace(failure, vector=original.vector, witness=witness)


def _try(vector: Vector, ask: Ask) -> Failure | Literal["passed", "skipped"]:
    try:
        reply = ask({"id": vector.id, **vector.question})
    except NoReplyError as fault:
        return Failure(vector, vector, fault.kind, detail=str(fault))
    if "skipped" in reply:
        return "skipped"
    if "error" in vector.expected:
        return "passed" if "error" in reply else Failure(vector, vector, "accepted", reply)
    if "error" in reply:
        return Failure(vector, vector, "rejected", reply)
    if same(reply["result"], vector.expected["result"]):
        return "passed"
    return Failure(vector, vector, "wrong_answer", reply)


def _fitted(failure: Failure, misreadings: Iterable[Misreading]) -> Failure:
    if failure.kind != "wrong_answer" or not failure.reply:
        return failure
    asked, result = failure.witness.question, failure.reply["result"]
    return replace(failure, fits=tuple(m for m in misreadings if m.allows(asked, result)))


def _step(failure: Failure, ask: Ask, tried: set[str], deadline: float) -> Failure | None:
    """A simpler failure of the same kind and diagnosis: one fault must not slide into another."""
    for asked in simpler(failure.witness.question):
        if time.monotonic() > deadline:
            break
        if (key := dumps(asked)) in tried:
            continue
        tried.add(key)
        try:
            candidate = unconfirmed(f"shrunk-{len(tried)}", asked)
        except (InputError, LimitError):
            continue
        outcome = _try(candidate, ask)
        if isinstance(outcome, Failure) and outcome.kind == failure.kind:
            outcome = _fitted(outcome, failure.fits)
            if outcome.fits or not failure.fits:
                return outcome
    return None


def _diagnose(run: Results, right: list[Vector]) -> None:
    """Small numbers often agree by chance, so not every misreading that fits is upheld.

    One must fit more wrong answers than it gets right ones wrong, and must not fit a mere part of
    what another does.
    """
    explained: dict[Diagnosis, set[int]] = {}
    for misreading in MISREADINGS:
        if fitted := {k for k, failure in enumerate(run.failures) if misreading in failure.fits}:
            verdicts = (misreading.allows(v.question, v.expected["result"]) for v in right)
            against = len(list(islice((v for v in verdicts if v is False), len(fitted))))
            if against < len(fitted):
                explained[Diagnosis(misreading, len(fitted), against)] = fitted
    run.diagnoses = [
        diagnosis
        for diagnosis, fitted in explained.items()
        if not any(fitted < other for other in explained.values())
    ]
    upheld = [diagnosis.misreading for diagnosis in run.diagnoses]
    run.failures = [replace(f, fits=tuple(m for m in f.fits if m in upheld)) for f in run.failures]
