"""The lines of an indecomposable view, each as a matrix of its own."""

from collections.abc import Iterator, Sequence
from operator import ge, sub

from .pacing import paced
from .view import (
    NEVER,
    ROWS,
    Line,
    Vector,
    View,
    fronts_of,
    least_stops,
    stretches,
    upper,
)


class Alone:
    """Takes the lines of one axis out of a view."""

    __slots__ = ("_axis", "_crossing", "_fronts", "_least_stops", "_passed")

    def __init__(self, view: View, axis: int) -> None:
        self._axis, self._passed, self._crossing = axis, view.passed, view.crossing(axis)
        self._fronts: list[Vector] = []
        self._least_stops: list[Vector] = []

    def is_blocked(self, line: Line) -> bool:
        """A quick sign that a line has no cut: a label in a first block and in a last one."""
        if not self._fronts:
            self._fronts, self._least_stops = fronts_of(self._crossing), least_stops(self._crossing)
        front = upper(line.lead, self._fronts[line.source])
        stop = upper(line.stop, self._least_stops[line.source])
        for track in paced(line.tracks, len(stop)):
            if any(map(ge, track, stop)) and min(map(sub, track, front)) == self._passed + 1:
                return True
        return False

    def views(self, band: Sequence[Line], end: int) -> Iterator[View]:
        """Lines of a band, without their labels' names and with blocks counted from their start.

        So lines that differ in nothing else give equal views, which can be hashed.
        """
        source, passed = band[0].source, self._passed
        entries = stretches(band[0], self._crossing)
        starts = [NEVER] * len(band[0].lead)
        for entry, lead, _ in paced(entries):
            if passed + lead < starts[entry]:
                starts[entry] = passed + lead
        labelled: list[Line] = []
        null: dict[Line, None] = {}  # copies of a crossing line add nothing to the line itself
        for other, (entry, lead, stop) in zip(paced(self._crossing), entries, strict=True):
            start = starts[entry]
            bounds = (passed + lead - start,), (stop - start,)
            if len(other.tracks) == 1:
                labelled.append(Line(entry, ((other.tracks[0][source] - start,),), *bounds))
            elif other.tracks:
                tracks = tuple([(track[source] - start,) for track in paced(other.tracks)])
                labelled.append(Line(entry, tracks, *bounds))
            else:
                null[Line(entry, (), *bounds)] = None
        crossing, level = (*labelled, *null), (0,) * len(starts)
        for line in band:
            own = [tuple(map(sub, track, starts)) for track in paced(line.tracks, len(starts))]
            only = (Line(0, tuple(own), level, level),)
            rows, columns = (only, crossing) if self._axis == ROWS else (crossing, only)
            yield View(rows, columns, 0, end - passed)
