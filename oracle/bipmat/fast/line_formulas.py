"""The dimension of a single line of a view, in the two cases that need no factoring.

The text speaks of the row dimension of a row, which comes from the inputs that cross it. The same
code gives the column dimension of a column.
"""

from collections.abc import Sequence
from typing import NamedTuple

from .counting import extra_labels, line_dimension
from .view import ROWS, Line, View, count_labels, entry_bounds, shortest_entry


class ByConvention(NamedTuple):
    """A dimension with the step π of Definition 11, and without it."""

    definition: int
    printed: int


class _LastFactor(NamedTuple):
    """Counts of the inputs in the last factor of a null row."""

    labels: int
    entries: int
    """The entries that hold an input."""
    blocks: int
    """The blocks that hold an input."""


class LineFormulas:
    """Measures the lines of one axis of a view. It keeps what they all need to know."""

    def __init__(self, view: View, axis: int) -> None:
        self._axis = axis
        self._crossing = view.crossing(axis)
        self._labelled = [other for other in self._crossing if other.labels]
        self._label_count = count_labels(self._labelled)
        self._extra = _extra_labels_by_entry(self._labelled)

    def indecomposable_line(self, line: Line) -> int:
        """Return the dimension of a row with outputs and no cut: the sum over its entries.

        π makes no difference. If the row is elementary, both it and its entries have dimension 0.
        """
        total = 0
        for entry, extra in self._extra.get(line.source, {}).items():
            blocks = [label.blocks[entry] for label in line.labels]
            total += line_dimension(blocks, extra, self._axis)
        return total

    def null_line(self, line: Line) -> ByConvention:
        """Return the dimension of one copy of a row without outputs.

        Any dividers are a cut of such a row. So it has as many factors as its shortest entry has
        blocks, and all but the last are elementary.
        """
        length = shortest_entry([line], self._crossing)
        earlier, last = self._split_null_line(line, length)
        by_entries = earlier + last.labels - last.blocks
        # π makes the last factor elementary just when no entry has inputs in two blocks.
        if last.labels == 0 or last.blocks > last.entries:
            return ByConvention(by_entries, by_entries)
        as_elementary = earlier + last.labels - 1
        if all(stop - start == length for start, stop in entry_bounds(line, self._crossing)):
            return ByConvention(as_elementary, as_elementary)
        return ByConvention(as_elementary, by_entries)

    def _split_null_line(self, line: Line, length: int) -> tuple[int, _LastFactor]:
        """Return the dimension of the first `length - 1` factors, and the counts of the last."""
        source = line.source
        if length == 1:
            extra = sum(map(len, self._extra.get(source, {}).values()))
            return 0, _LastFactor(self._label_count, len(self._labelled), self._label_count - extra)
        factors: set[int] = set()  # the earlier factors that hold an input
        labels = entries = blocks = 0
        for other in self._labelled:
            start = max(line.starts[other.source], other.starts[source])
            seen: set[int] = set()  # the blocks met so far in this entry of the last factor
            for label in other.labels:
                k = label.blocks[source] - start
                if k >= length:
                    labels += 1
                    entries += not seen
                    blocks += k not in seen
                    seen.add(k)
                else:
                    factors.add(k)
                    if self._axis == ROWS:  # an earlier input is a fence, so a new entry begins
                        seen.clear()
        # Each earlier factor with inputs adds their number less one.
        return self._label_count - labels - len(factors), _LastFactor(labels, entries, blocks)


def _extra_labels_by_entry(crossing: Sequence[Line]) -> dict[int, dict[int, list[int]]]:
    """Return the `extra_labels` of the crossing lines, by given line and then by given entry."""
    found: dict[int, dict[int, list[int]]] = {}
    for other in crossing:
        if len(other.labels) > 1:
            by_source = zip(*[label.blocks for label in other.labels], strict=True)
            for source, blocks in enumerate(by_source):
                if len(set(blocks)) < len(blocks):
                    extra = found.setdefault(source, {}).setdefault(other.source, [])
                    extra += extra_labels(blocks)
    for by_entry in found.values():
        for extra in by_entry.values():
            extra.sort()
    return found
