"""What came of a run, and whether that is a pass."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from bipmat.conformance.corpus.vectors import Vector
from bipmat.conformance.protocol.jsonlines import Object
from bipmat.conformance.protocol.operations import DEFAULTS, OPERATIONS

from .misreadings import Misreading

Kind: TypeAlias = Literal[
    "wrong_answer", "rejected", "accepted", "skipped", "crash", "timeout", "unflushed", "bad_reply"
]

HEADINGS: Mapping[Kind, str] = {
    "wrong_answer": "wrong answer",
    "rejected": "valid input rejected",
    "accepted": "invalid input accepted",
    "skipped": "required, but skipped",
    "crash": "crash",
    "timeout": "time-out",
    "unflushed": "output not flushed",
    "bad_reply": "bad reply",
}

INVALID = "invalid input"


class NoReplyError(Exception):
    """The subject gave nothing that the protocol allows. Lines after the first quote it."""

    def __init__(self, kind: Kind, detail: str) -> None:
        super().__init__(detail)
        self.kind: Kind = kind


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
class Tally:
    """The vectors of one operation under one choice of options, or with invalid input."""

    op: str
    options: str
    passed: int = 0
    failed: int = 0
    skipped: int = 0


@dataclass
class Results:
    passed: list[str] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)
    failures: list[Failure] = field(default_factory=list)
    diagnoses: list[Diagnosis] = field(default_factory=list)
    stopped_early: bool = False
    interrupted: bool = False
    _tallies: dict[tuple[str, str], Tally] = field(default_factory=dict)

    def record(self, vector: Vector, outcome: Failure | Literal["passed", "skipped"]) -> None:
        key = str(vector.question["op"]), _options(vector)
        tally = self._tallies.setdefault(key, Tally(*key))
        if isinstance(outcome, Failure):
            self.failures.append(outcome)
            tally.failed += 1
        elif outcome == "passed":
            self.passed.append(vector.id)
            tally.passed += 1
        else:
            self.skipped.append(vector.id)
            tally.skipped += 1

    @property
    def tallies(self) -> list[Tally]:
        ops = list(OPERATIONS)
        return sorted(
            self._tallies.values(),
            key=lambda t: (
                ops.index(t.op),
                t.options == INVALID,
                t.options != "default",
                t.options,
            ),
        )

    @property
    def offered(self) -> dict[str, Literal["all", "part", "none"]]:
        """How much of the valid input that each operation was asked it did not skip."""
        offered: dict[str, Literal["all", "part", "none"]] = {}
        for op in OPERATIONS:
            if tallies := [t for t in self.tallies if t.op == op and t.options != INVALID]:
                answered = any(t.passed or t.failed for t in tallies)
                skipped = any(t.skipped for t in tallies)
                offered[op] = "none" if not answered else "part" if skipped else "all"
        return offered

    @property
    def emptiness(self) -> str | None:
        """Why the run shows nothing, although nothing failed."""
        if self.failures or self.interrupted:
            return None
        if not self.passed:
            return "Nothing was answered."
        return "No valid input got a result." if set(self.offered.values()) == {"none"} else None

    @property
    def ok(self) -> bool:
        return not (self.failures or self.interrupted or self.emptiness)


def _options(vector: Vector) -> str:
    if "error" in vector.expected:
        return INVALID
    asked = vector.question
    chosen = [
        key if asked[key] is True else str(asked[key])
        for key, default in DEFAULTS.items()
        if asked.get(key, default) != default
    ]
    chosen += [tag for tag in ("generalized", "huge-labels") if tag in vector.tags]
    return ", ".join(chosen) or "default"
