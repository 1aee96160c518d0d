"""Take a row or a column out of an indecomposable view, as a matrix of its own.

Definition 11 does this, and then factors the line again. On its own a line need not agree with the
lines beside it, so it may have a cut although the view has none.
"""

from .cuts import push_dividers, reaches_a_stop
from .vectors import Vector, shift
from .view import (
    ROWS,
    Label,
    Line,
    View,
    earliest_stops,
    latest_starts,
    merge_null_lines,
    shortest_entry,
)


class LineExtractor:
    """Extracts the lines of one axis of a view. It keeps what several of them have in common."""

    def __init__(self, view: View, axis: int) -> None:
        self._axis = axis
        self._crossing = view.crossing(axis)
        self._starts: list[Vector] = []
        self._stops: list[Vector] = []
        self._narrowed: dict[int, list[Line]] = {}

    def has_cut(self, line: Line) -> bool:
        """Return whether the line has a cut of its own. This is far cheaper than extracting it."""
        if shortest_entry([line], self._crossing) == 1:
            return False
        if not self._starts:
            self._starts = latest_starts(self._crossing)
            self._stops = earliest_stops(self._crossing)
        own, crossing = shift(line.starts, 1), shift(self._starts[line.source], 1)
        return not reaches_a_stop(line, push_dividers(line.labels, own, crossing), self._stops)

    def extract(self, line: Line) -> View:
        """Return the view of the line with its copies. Its given line becomes the only one."""
        source = line.source
        if source not in self._narrowed:
            narrowed = (_narrow(other, source) for other in self._crossing)
            self._narrowed[source] = merge_null_lines(narrowed)
        only = [Line(0, line.labels, line.starts, line.stops, line.copies)]
        crossing = self._narrowed[source]
        return View(only, crossing) if self._axis == ROWS else View(crossing, only)


def _narrow(line: Line, entry: int) -> Line:
    """Return the part of a line that lies in one given entry."""
    labels = [Label(label.name, (label.blocks[entry],)) for label in line.labels]
    return Line(line.source, labels, (line.starts[entry],), (line.stops[entry],), line.copies)
