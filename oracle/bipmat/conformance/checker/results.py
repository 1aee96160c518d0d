"""The results of a run: its failures, its counts, and whether it is a pass."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from bipmat.conformance.corpus.vectors import Vector
from bipmat.conformance.protocol.jsonlines import Object
from bipmat.conformance.protocol.operations import OPERATIONS, option_words

from .misreadings import Misreading

FailureKind: TypeAlias = Literal[
    "wrong_answer", "rejected", "accepted", "skipped", "crash", "timeout", "unflushed", "bad_reply"
]

HEADINGS: Mapping[FailureKind, str] = {
    "wrong_answer": "wrong answer",
    "rejected": "valid input rejected",
    "accepted": "invalid input accepted",
    "skipped": "required, but skipped",
    "crash": "crash",
    "timeout": "time-out",
    "unflushed": "output not flushed",
    "bad_reply": "bad reply",
}

Reproduced: TypeAlias = Literal["alone", "after_earlier_requests", "no", "untried"]
"""Whether a failure shows in a fresh process, and if so, whether other requests must come first."""

Coverage: TypeAlias = Literal["all", "part", "none"]

_INVALID_INPUT = "invalid input"


@dataclass(frozen=True)
class Failure:
    """A vector that the implementation got wrong, and what has been found out about it."""

    vector: Vector
    witness: Vector
    """The smallest question found that fails in the same way. It may be `vector` itself."""
    kind: FailureKind
    reply: Object | None = None
    """The reply to the witness, if there was one that the protocol allows."""
    detail: str = ""
    """What happened instead, if there was no such reply."""
    reproduced: Reproduced = "untried"
    earlier: tuple[Object, ...] = ()
    """The requests that a fresh process must be sent before the witness, in order to fail."""
    fits: tuple[Misreading, ...] = ()
    """The diagnosed misreadings that give this very reply."""

    @property
    def passes_alone(self) -> bool:
        """Whether a fresh process was asked this vector by itself, and did not fail."""
        return self.reproduced in ("after_earlier_requests", "no")


Outcome: TypeAlias = Failure | Literal["passed", "skipped"]


@dataclass(frozen=True)
class Diagnosis:
    """A misreading that was tested on a sample of the questions whose answer it would change."""

    misreading: Misreading
    ops: tuple[str, ...]
    """The operations that the sample was drawn from."""
    asked: int
    """The size of the sample. No question in it got the right answer."""
    fitted: tuple[Failure, ...]
    """The failures in the sample that the misreading gives."""


@dataclass
class TableRow:
    """The counts for one operation, under one choice of options or on invalid input."""

    op: str
    options: str
    passed: int = 0
    failed: int = 0
    skipped: int = 0


@dataclass
class Results:
    """Everything that a run has found so far. `passed` and `skipped` hold the ids of vectors."""

    passed: list[str] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)
    failures: list[Failure] = field(default_factory=list)
    diagnoses: list[Diagnosis] = field(default_factory=list)
    passed_by_tag: Counter[str] = field(default_factory=Counter)
    """How many vectors with each tag have passed."""
    stopped_early: bool = False
    interrupted: bool = False
    _rows: dict[tuple[str, str], TableRow] = field(default_factory=dict)

    def record(self, vector: Vector, outcome: Outcome) -> None:
        """Add the outcome of one vector."""
        key = str(vector.question["op"]), _options_label(vector)
        row = self._rows.setdefault(key, TableRow(*key))
        if isinstance(outcome, Failure):
            self.failures.append(outcome)
            row.failed += 1
        elif outcome == "passed":
            self.passed.append(vector.id)
            self.passed_by_tag.update(vector.tags)
            row.passed += 1
        else:
            self.skipped.append(vector.id)
            row.skipped += 1

    @property
    def table(self) -> list[TableRow]:
        """The rows by operation, each with its default options first and invalid input last."""

        def position(row: TableRow) -> tuple[int, bool, bool, str]:
            op = list(OPERATIONS).index(row.op)
            return op, row.options == _INVALID_INPUT, row.options != "default", row.options

        return sorted(self._rows.values(), key=position)

    @property
    def offered(self) -> dict[str, Coverage]:
        """For each operation that was asked, how much of its valid input was not skipped."""
        offered: dict[str, Coverage] = {}
        for op in OPERATIONS:
            if rows := [r for r in self.table if r.op == op and r.options != _INVALID_INPUT]:
                answered = any(row.passed or row.failed for row in rows)
                skipped = any(row.skipped for row in rows)
                offered[op] = "none" if not answered else "part" if skipped else "all"
        return offered

    @property
    def why_inconclusive(self) -> str | None:
        """The reason why a finished run without failures is still no pass, if there is one."""
        if self.failures or self.interrupted:
            return None
        if not self.passed:
            return "Nothing was answered."
        return "No valid input got a result." if set(self.offered.values()) == {"none"} else None

    @property
    def ok(self) -> bool:
        """Whether the run is a pass."""
        return not (self.failures or self.interrupted or self.why_inconclusive)


def _options_label(vector: Vector) -> str:
    """Return the `options` column of the row that counts this vector, such as "printed, last"."""
    if "error" in vector.expected:
        return _INVALID_INPUT
    words = option_words(vector.question)
    words += [tag for tag in ("generalized", "huge-labels") if tag in vector.tags]
    return ", ".join(words) or "default"
