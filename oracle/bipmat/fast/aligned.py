"""Aligned runs, whose elementary factors are measured together without being made one by one.

The terms are defined in `__init__.py`.
"""

from operator import sub
from typing import NamedTuple

from .counting import extra_labels, line_dimension
from .vectors import maximum, minimum
from .view import AXES, View, across, latest_starts


def aligned_length(view: View) -> int:
    """Return the greatest n such that the first n dividers of the entries are n cuts.

    They are, as long as each label that they pass is equally far into all entries of its line.

    >>> from bipmat import parse
    >>> from .view import view_of
    >>> aligned_length(view_of(parse("1|2|3|4/0|0|0|0 1|2|4|3/0|0|0|0")))
    2
    """
    length = view.shortest - 1
    for axis in AXES:
        crossing = view.crossing(axis)
        if length == 0 or len(crossing) == 1:
            continue
        latest = latest_starts(crossing)
        earliest = across(minimum, crossing, [other.starts for other in crossing])
        for line in view.lines(axis):
            if not line.labels:
                continue
            # A label is least deep in the entry that starts latest, and deepest in the earliest.
            late = maximum(line.starts, latest[line.source])
            early = maximum(line.starts, earliest[line.source])
            for label in line.labels:
                least_depth = min(map(sub, label.blocks, late))
                if least_depth <= length and least_depth < max(map(sub, label.blocks, early)):
                    length = least_depth - 1
                    if length == 0:
                        return 0
    return length


class AlignedRun(NamedTuple):
    """The first `length` factors of a view, where factor k holds block k of every entry."""

    view: View
    length: int

    def factor_numbers(self, axis: int) -> list[list[int]]:
        """Return the factor of each label, line by line. It exceeds `length` after the run."""
        first = self.view.crossing(axis)[0]  # every entry of a line tells the same
        numbers = []
        for line in self.view.lines(axis):
            start = max(line.starts[first.source], first.starts[line.source])
            numbers.append([label.blocks[first.source] - start for label in line.labels])
        return numbers

    def dimension(self, axis: int) -> int:
        """Return the sum of the row dimensions, or of the column dimensions, of the factors."""
        crossing = [k for line in self.factor_numbers(1 - axis) for k in line if k <= self.length]
        extra = extra_labels(crossing)
        if not extra:
            return 0
        lines = zip(self.view.lines(axis), self.factor_numbers(axis), strict=True)
        return sum(line.copies * line_dimension(numbers, extra, axis) for line, numbers in lines)
