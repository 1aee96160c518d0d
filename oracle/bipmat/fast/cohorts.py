"""The lines that a cut leaves alone, counted without a look at each."""

from bisect import bisect_left, insort
from collections.abc import Mapping

from .pacing import paced
from .view import Vector


class Cohorts:
    """How many lines from one given line have each lead.

    >>> cohorts = Cohorts(2)
    >>> for lead in (0, 0), (0, 7), (1, 8), (3, 8), (3, 9):
    ...     cohorts.add(lead, 1)
    >>> cohorts.seen_from({0: 1})
    {(3, 0): 2, (0, 0): 3}
    """

    def __init__(self, entries: int) -> None:
        self._level = (0,) * entries
        self._total = 0
        self._sizes: dict[Vector, int] = {}
        self._ranked: list[list[tuple[int, Vector]]] = [[] for _ in paced(range(entries))]

    def add(self, lead: Vector, lines: int) -> None:
        """A negative number takes lines away."""
        before = self._sizes.pop(lead, 0)
        self._total += lines
        if before + lines:
            self._sizes[lead] = before + lines
        if not before:
            for ranked, ahead in zip(paced(self._ranked), lead, strict=True):
                insort(ranked, (ahead, lead))
        elif not before + lines:
            for ranked, ahead in zip(paced(self._ranked), lead, strict=True):
                del ranked[bisect_left(ranked, (ahead, lead))]

    def seen_from(self, marks: Mapping[int, int]) -> dict[Vector, int]:
        """The numbers, if a lead shows only in the marked entries and only beyond their marks."""
        showing: set[Vector] = set()
        for entry, mark in paced(list(marks.items())):
            ranked = self._ranked[entry]
            showing.update([lead for _, lead in ranked[bisect_left(ranked, (mark + 1,)) :]])
        sizes: dict[Vector, int] = {}
        for lead in paced(list(showing), len(self._level)):
            seen = tuple(
                [x if x > marks.get(entry, x) else 0 for entry, x in enumerate(paced(lead))]
            )
            sizes[seen] = sizes.get(seen, 0) + self._sizes[lead]
        if level := self._total - sum(sizes.values()):
            sizes[self._level] = level
        return sizes
