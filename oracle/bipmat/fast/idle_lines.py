"""Count the rows or columns that lose no label at a cut of a sweep, without visiting each one.

Such an idle line is null in the factor before the cut. Where it meets another idle line, the entry
has one empty biblock, whatever their offsets. Where it meets a line that does lose labels, its
offset matters only if it exceeds that line's old offset. The idle lines of one given line for which
this never happens are all equal in the factor, and one line with many copies stands for them. The
terms are defined in `__init__.py`.
"""

from bisect import bisect_left, insort
from collections.abc import Mapping

from .vectors import Vector


class IdleLines:
    """The number of lines with each vector of offsets, among those from one given line."""

    def __init__(self, entries: int) -> None:
        self._total = 0
        self._counts: dict[Vector, int] = {}
        # For each given entry, the vectors of `_counts` sorted by their offset in that entry.
        self._sorted: list[list[tuple[int, Vector]]] = [[] for _ in range(entries)]

    def add(self, offsets: Vector, count: int) -> None:
        """Count so many more lines with these offsets."""
        if offsets not in self._counts:
            self._counts[offsets] = 0
            for vectors, offset in zip(self._sorted, offsets, strict=True):
                insort(vectors, (offset, offsets))
        self._counts[offsets] += count
        self._total += count

    def remove(self, offsets: Vector, count: int) -> None:
        """Count so many fewer lines with these offsets."""
        self._counts[offsets] -= count
        self._total -= count
        if self._counts[offsets] == 0:
            del self._counts[offsets]
            for vectors, offset in zip(self._sorted, offsets, strict=True):
                del vectors[bisect_left(vectors, (offset, offsets))]

    def grouped(self, thresholds: Mapping[int, int]) -> dict[Vector, int]:
        """Return the counts, with all lines that exceed no threshold counted under offsets of 0.

        `thresholds` maps a given entry to the least old offset of the moved lines that cross there.

        >>> lines = IdleLines(2)
        >>> for offsets in (0, 7), (1, 8), (3, 8):
        ...     lines.add(offsets, 10)
        >>> lines.grouped({0: 1})
        {(3, 8): 10, (0, 0): 20}
        """
        counts = {}
        for entry, threshold in thresholds.items():
            vectors = self._sorted[entry]
            for _, offsets in vectors[bisect_left(vectors, (threshold + 1,)) :]:
                counts[offsets] = self._counts[offsets]
        if others := self._total - sum(counts.values()):
            counts[(0,) * len(self._sorted)] = others
        return counts
