"""Choose the vectors that a run asks, and their order."""

import shlex
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatchcase

from bipmat import Convention
from bipmat.conformance.corpus.vectors import Vector
from bipmat.conformance.protocol.jsonlines import excerpt
from bipmat.conformance.protocol.operations import DEFAULTS

_ASKED_LAST = ("large", "invalid", "extension")
"""Tags of the vectors that an unfinished implementation is likely to fail, in the order asked."""


@dataclass
class Selection:
    """The options of `bipmat check` that choose vectors. The first three are lists of globs."""

    run: Sequence[str] = ()
    skip: Sequence[str] = ()
    require: Sequence[str] = ()
    convention: Convention | None = None
    generalized: bool = False
    huge_labels: bool = False
    left_out: Counter[str] = field(default_factory=Counter)
    """How many vectors each reason has kept from being asked so far."""
    _matched: set[tuple[str, str]] = field(default_factory=set)
    """Each flag and glob that has matched a vector so far."""

    def of(self, vectors: Iterable[Vector]) -> Iterator[Vector]:
        """Yield the vectors that are to be asked, and count the others in `left_out`."""
        for vector in vectors:
            if reason := self._reason_to_leave_out(vector):
                self.left_out[reason] += 1
            else:
                # The run may stop before this vector, and its glob must not be reported as unused.
                self.requires(vector)
                yield vector

    def includes(self, vector: Vector) -> bool:
        """Return whether the vector is to be asked."""
        return not self._reason_to_leave_out(vector)

    def requires(self, vector: Vector) -> bool:
        """Return whether it is a failure to skip the vector."""
        return self._matches(vector, "--require", self.require)

    def warnings(self) -> list[str]:
        """Return a warning for each glob that has matched nothing so far."""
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

    def _reason_to_leave_out(self, vector: Vector) -> str | None:
        """Return why the vector is not asked, or None if it is."""
        unwanted = self._matches(vector, "--skip", self.skip)
        if self.run and not self._matches(vector, "--run", self.run):
            return "by --run"
        if unwanted:
            return "by --skip"
        convention = vector.question.get("convention", DEFAULTS["convention"])
        # Invalid input is invalid under both conventions.
        is_dimension = vector.question["op"] == "dimension" and "result" in vector.expected
        if is_dimension and self.convention not in (None, convention):
            return "by --convention"
        if "generalized" in vector.tags and not self.generalized:
            return "without --generalized"
        if "huge-labels" in vector.tags and not self.huge_labels:
            return "without --huge-labels"
        return None

    def _matches(self, vector: Vector, flag: str, globs: Sequence[str]) -> bool:
        """Return whether a glob matches the vector's id, op or a tag, and note those that do."""
        if not globs:
            return False
        names = (vector.id, str(vector.question["op"]), *vector.tags)
        found = {(flag, glob) for glob in globs for name in names if fnmatchcase(name, glob)}
        self._matched |= found
        return bool(found)


def essentials_first(vectors: Iterable[Vector]) -> list[Vector]:
    """Return the vectors with the optional ones last, and otherwise in the same order.

    A run stops after a number of failures, which should not all be spent on optional features. The
    `cases` come last of all and keep their order, since some test what the one before left behind.
    """

    def rank(vector: Vector) -> list[bool]:
        if "cases" in vector.tags:
            return [True]
        return [False, *(tag in vector.tags for tag in reversed(_ASKED_LAST))]

    return sorted(vectors, key=rank)
