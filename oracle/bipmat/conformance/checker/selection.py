"""Which vectors a run asks, and in what order."""

import shlex
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatchcase

from bipmat import Convention
from bipmat.conformance.corpus.vectors import Vector
from bipmat.conformance.protocol.jsonlines import excerpt
from bipmat.conformance.protocol.operations import DEFAULTS

OPTIONAL = {
    "large": "need more than plain enumeration",
    "invalid": "ask for invalid input to be rejected",
    "extension": "go beyond the paper",
}
"""Tags that a right implementation may still not be ready for. They are asked last."""


@dataclass
class Selection:
    run: Sequence[str] = ()
    skip: Sequence[str] = ()
    require: Sequence[str] = ()
    convention: Convention | None = None
    generalized: bool = False
    huge_labels: bool = False
    left_out: Counter[str] = field(default_factory=Counter)
    """How many vectors each reason has kept from being asked so far."""
    _matched: set[tuple[str, str]] = field(default_factory=set)

    def of(self, vectors: Iterable[Vector]) -> Iterator[Vector]:
        for vector in vectors:
            if reason := self._reason(vector):
                self.left_out[reason] += 1
            else:
                self.requires(vector)
                yield vector

    def requires(self, vector: Vector) -> bool:
        return self._matches(vector, "--require", self.require)

    def warnings(self) -> list[str]:
        """About the patterns that have matched nothing so far."""
        return [
            f"{flag} {excerpt(shlex.quote(glob))} matches no {what}"
            for flag, globs, what in (
                ("--run", self.run, "id, op or tag"),
                ("--skip", self.skip, "id, op or tag"),
                ("--require", self.require, "vector that is asked"),
            )
            for glob in globs
            if (flag, glob) not in self._matched
        ]

    def _reason(self, vector: Vector) -> str | None:
        unwanted = self._matches(vector, "--skip", self.skip)
        if self.run and not self._matches(vector, "--run", self.run):
            return "by --run"
        if unwanted:
            return "by --skip"
        convention = vector.question.get("convention", DEFAULTS["convention"])
        # Invalid input is invalid under both conventions.
        measures = vector.question["op"] == "dimension" and "result" in vector.expected
        if measures and self.convention not in (None, convention):
            return "by --convention"
        if "generalized" in vector.tags and not self.generalized:
            return "without --generalized"
        if "huge-labels" in vector.tags and not self.huge_labels:
            return "without --huge-labels"
        return None

    def _matches(self, vector: Vector, flag: str, globs: Sequence[str]) -> bool:
        if not globs:
            return False
        names = (vector.id, str(vector.question["op"]), *vector.tags)
        found = {(flag, glob) for glob in globs for name in names if fnmatchcase(name, glob)}
        self._matched |= found
        return bool(found)


def essentials_first(vectors: Iterable[Vector]) -> list[Vector]:
    """So that the limit on failures is not spent on what is optional."""
    return sorted(vectors, key=lambda vector: [tag in vector.tags for tag in reversed(OPTIONAL)])
