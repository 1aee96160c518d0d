"""The main loop: ask each vector, look into each failure, and then look for a common cause."""

import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace

from bipmat import LimitError, Limits
from bipmat.conformance.corpus.vectors import CONFIRMING_ENGINES, Vector, confirmed
from bipmat.conformance.protocol.jsonlines import Object

from .diagnosis import diagnose, fitting, without_redundant
from .judging import Ask, judge
from .misreadings import MISREADINGS
from .program import Program
from .reproducing import ask_afresh, reproduce
from .results import Failure, Results
from .shrinking import shrink

_SECONDS_FOR_ONE_WITNESS = 10


@dataclass
class Checker:
    """One run against one implementation.

    `results` is kept up to date, so that an interrupted run can still be reported.
    """

    ask: Ask
    max_failures: int
    """The run stops after this many failures. 0 means no limit."""
    program: Program | None = None
    """The program behind `ask`. Without one, nothing can be asked again in a fresh process."""
    is_required: Callable[[Vector], bool] = lambda _: False
    on_failure: Callable[[Failure], None] = lambda _: None
    """Called with each failure as soon as it happens, before it is looked into."""
    shrinking_seconds: float = 30
    """The time that is left for shrinking witnesses."""
    reproducing_seconds: float = 30
    """The time that is left for shortening lists of earlier requests."""
    results: Results = field(default_factory=Results)

    def check(self, vectors: Iterable[Vector]) -> Results:
        """Ask the vectors in order, and return the results."""
        for vector in vectors:
            if self._should_stop():
                self.results.stopped_early = True
                break
            outcome = judge(vector, self.ask, self.is_required(vector))
            self.results.record(vector, outcome)
            if isinstance(outcome, Failure):
                self.on_failure(outcome)
                self.results.failures[-1] = self._look_into(outcome)
        return self.results

    def diagnose(self, vectors: Iterable[Vector]) -> None:
        """Test each misreading that fits a failure, and add those that hold to the results.

        The questions for the tests come from `vectors`, which is not read if no misreading fits.
        """
        failures = self.results.failures
        suspects = [(failure, fitting(failure, MISREADINGS)) for failure in failures]
        evidence = list(vectors) if any(fits for _, fits in suspects) else []
        diagnoses = []
        for misreading in MISREADINGS:
            ops = {str(f.vector.question["op"]) for f, fits in suspects if misreading in fits}
            if ops and (diagnosis := diagnose(misreading, tuple(sorted(ops)), evidence, self.ask)):
                diagnoses.append(diagnosis)
            self._restart()
        self.results.diagnoses = without_redundant(diagnoses)
        diagnosed = [diagnosis.misreading for diagnosis in self.results.diagnoses]
        failures[:] = [replace(failure, fits=fitting(failure, diagnosed)) for failure in failures]

    def _should_stop(self) -> bool:
        failures = self.results.failures
        # A program that has never flushed would make every other vector wait for the time-out.
        never_flushed = not self.results.passed and [f.kind for f in failures] == ["unflushed"]
        return never_flushed or 0 < self.max_failures <= len(failures)

    def _look_into(self, failure: Failure) -> Failure:
        """Return the failure reproduced and shrunk, and with its expected answer confirmed."""
        if self.program:
            start = self._now()
            failure = reproduce(failure, self.program, self.reproducing_seconds)
            if failure.earlier:
                self.reproducing_seconds -= self._now() - start
        shrunk = failure if failure.passes_alone else self._shrink(failure)
        self._restart()
        # A stored vector is confirmed already, so it is better than a witness that cannot be.
        return _confirm(shrunk) or (shrunk if failure.vector.provisional else failure)

    def _shrink(self, failure: Failure) -> Failure:
        """Return the failure with a smaller witness that also fails in a fresh process."""
        shrunk = self._shrink_by_asking(failure, self.ask)
        if shrunk is failure or not self.program:
            return shrunk
        if again := ask_afresh(shrunk, self.program):
            return again
        # The small witness failed only because of what the search had asked before it.
        shrunk = self._shrink_by_asking(failure, self._ask_fresh_process)
        return replace(shrunk, reproduced="alone")

    def _shrink_by_asking(self, failure: Failure, ask: Ask) -> Failure:
        start = self._now()
        seconds = min(_SECONDS_FOR_ONE_WITNESS, self.shrinking_seconds)
        shrunk = shrink(failure, ask, seconds, self._now)
        self.shrinking_seconds -= self._now() - start
        return shrunk

    def _ask_fresh_process(self, request: Object) -> Object:
        self._restart()
        return self.ask(request)

    def _now(self) -> float:
        """Without a program, `ask` may block, which the program's clock would not count."""
        return self.program.now() if self.program else time.monotonic()

    def _restart(self) -> None:
        """Make the next request go to a fresh process, so that nothing asked so far affects it."""
        if self.program:
            self.program.close()


def _confirm(failure: Failure) -> Failure | None:
    """Return the failure with its expected answer confirmed by a second engine, where it needs one.

    Return None if no second engine answers in time.
    """
    witness = failure.witness
    if not witness.provisional or failure.kind == "skipped":
        return failure
    limits = Limits(deadline=_SECONDS_FOR_ONE_WITNESS)
    for engine in CONFIRMING_ENGINES:
        with suppress(LimitError):
            witness = confirmed(witness.id, witness.question, witness.tags, [engine], limits)
            return replace(failure, witness=witness)
    return None
