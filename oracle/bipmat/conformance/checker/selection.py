"""Which vectors a run asks, and in what order."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatchcase

from bipmat import Convention
from bipmat.conformance.corpus.vectors import Vector
from bipmat.conformance.protocol.operations import DEFAULTS

OPTIONAL = {
    "large": "need more than plain enumeration",
    "invalid": "ask for invalid input to be rejected",
    "extension": "go beyond the paper",
}
"""Tags that a right implementation may still not be ready for. They are asked last."""


@dataclass
class Selection:
    run: Sequence[str]
    skip: Sequence[str]
    convention: Convention | None
    generalized: bool
    left_out: Counter[str] = field(default_factory=Counter)
    """How many vectors each reason has kept from being asked so far."""

    def of(self, vectors: Iterable[Vector]) -> Iterator[Vector]:
        for vector in vectors:
            if reason := self._reason(vector):
                self.left_out[reason] += 1
            else:
                yield vector

    def _reason(self, vector: Vector) -> str | None:
        if self.run and not matches(vector, self.run):
            return "by --run"
        if matches(vector, self.skip):
            return "by --skip"
        convention = vector.question.get("convention", DEFAULTS["convention"])
        # Invalid input is invalid under both conventions.
        measures = vector.question["op"] == "dimension" and "result" in vector.expected
        if measures and self.convention not in (None, convention):
            return "by --convention"
        if "generalized" in vector.tags and not self.generalized:
            return "without --generalized"
        return None


def matches(vector: Vector, globs: Sequence[str]) -> bool:
    names = (vector.id, str(vector.question["op"]), *vector.tags)
    return any(fnmatchcase(name, glob) for glob in globs for name in names)


def essentials_first(vectors: Iterable[Vector]) -> list[Vector]:
    """So that the limit on failures is not spent on what is optional."""
    return sorted(vectors, key=lambda vector: [tag in vector.tags for tag in reversed(OPTIONAL)])
