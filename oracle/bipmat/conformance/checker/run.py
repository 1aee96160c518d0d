"""Asking a subject the vectors, shrinking what it gets wrong, and weighing the misreadings."""

import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import TypeAlias

from bipmat import InputError, LimitError
from bipmat.conformance.corpus.vectors import Vector, confirmed, unconfirmed
from bipmat.conformance.protocol.jsonlines import Object, dumps, same

from .misreadings import MISREADINGS, Misreading
from .shrinking import simpler
from .subject import Kind, NoReplyError

Ask: TypeAlias = Callable[[Object], Object]

_SHRINKING_SECONDS = 10
_RIGHT_ANSWERS_WEIGHED = 2000


@dataclass(frozen=True)
class Failure:
    """`witness` fails as `vector` did, and is that vector if nothing simpler does."""

    vector: Vector
    witness: Vector
    kind: Kind
    reply: Object | None = None
    detail: str = ""
    fits: tuple[Misreading, ...] = ()


@dataclass(frozen=True)
class Diagnosis:
    misreading: Misreading
    fitted: int
    """Wrong answers that it accounts for."""
    contradicted: int
    """Right answers that it would have got wrong."""


@dataclass
class Run:
    passed: list[str] = field(default_factory=list)
    skipped: list[tuple[str, str]] = field(default_factory=list)
    """The id and the op."""
    failures: list[Failure] = field(default_factory=list)
    diagnoses: list[Diagnosis] = field(default_factory=list)
    stopped_early: bool = False

    @property
    def ok(self) -> bool:
        return bool(self.passed) and not self.failures


def check(vectors: Iterable[Vector], ask: Ask, max_failures: int) -> Run:
    """A limit of 0 is none."""
    run = Run()
    right: list[Vector] = []
    for vector in vectors:
        # A subject that has never flushed would keep every other vector waiting too.
        mute = not run.passed and [failure.kind for failure in run.failures] == ["unflushed"]
        if mute or 0 < max_failures <= len(run.failures):
            run.stopped_early = True
            break
        outcome = _try(vector, ask)
        if isinstance(outcome, Failure):
            run.failures.append(_shrunk(outcome, ask))
        elif outcome:
            run.passed.append(vector.id)
            if "result" in vector.expected and len(right) < _RIGHT_ANSWERS_WEIGHED:
                right.append(vector)
        else:
            run.skipped.append((vector.id, str(vector.question["op"])))
    _diagnose(run, right)
    return run


def _try(vector: Vector, ask: Ask) -> Failure | bool:
    """True if passed, False if skipped."""
    try:
        reply = ask({"id": vector.id, **vector.question})
    except NoReplyError as fault:
        return Failure(vector, vector, fault.kind, detail=str(fault))
    if "skipped" in reply:
        return False
    if "error" in vector.expected:
        return "error" in reply or Failure(vector, vector, "accepted", reply)
    if "error" in reply:
        return Failure(vector, vector, "rejected", reply)
    if same(reply["result"], vector.expected["result"]):
        return True
    return Failure(vector, vector, "wrong_answer", reply)


def _fitted(failure: Failure, misreadings: Iterable[Misreading]) -> Failure:
    if failure.kind != "wrong_answer" or not failure.reply:
        return failure
    asked, result = failure.witness.question, failure.reply["result"]
    return replace(failure, fits=tuple(m for m in misreadings if m.allows(asked, result)))


def _shrunk(original: Failure, ask: Ask) -> Failure:
    failure = _fitted(original, MISREADINGS)
    if (
        original.kind in ("wrong_answer", "rejected", "crash")
        and "result" in original.vector.expected
    ):
        deadline = time.monotonic() + _SHRINKING_SECONDS
        tried: set[str] = set()
        while smaller := _step(failure, ask, tried, deadline):
            failure = smaller
    if not failure.fits:
        failure = _fitted(failure, MISREADINGS)
    witness = failure.witness
    if witness.provisional:
        witness = confirmed(witness.id, witness.question, witness.tags)
    return replace(failure, vector=original.vector, witness=witness)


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


def _diagnose(run: Run, right: list[Vector]) -> None:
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
