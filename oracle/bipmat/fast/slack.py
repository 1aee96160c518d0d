"""Whether a cut could move without meeting the next, which is what a tie is."""

from collections.abc import Sequence
from operator import neg
from typing import NamedTuple

from .pacing import paced
from .queue import Queue
from .view import AXES, NEVER, Line, Vector, View, least_stops, lower, shifted, upper


class _Bounds(NamedTuple):
    source: int
    lead: Vector
    stop: Vector
    cap: Vector
    """The last block, entry by entry, before any of the line's labels."""


def has_slack(stretch: View) -> bool:
    """Whether some dividers can leave its start, short of its stop, and still be a cut.

    >>> from bipmat import parse
    >>> from .view import view_of
    >>> [has_slack(view_of(parse(c))) for c in ("1|2/0|0 2|1/0|0", "0|1/0|0 1/0")]
    [False, True]
    """
    if not _all_labels_forced_right(stretch):
        return True
    rows, columns = _bounds(stretch.rows), _bounds(stretch.columns)
    for i, row_lead, row_stop, row_cap in rows:
        for j, lead, stop, cap in paced(columns):
            latest = min(max(row_stop[j], stop[i]) - 1, row_cap[j], cap[i])
            if latest > stretch.passed + max(row_lead[j], lead[i]):
                return True
    return False


def _bounds(lines: Sequence[Line]) -> list[_Bounds]:
    distinct = set()
    for source, tracks, lead, stop, _ in paced(lines):
        earliest = (NEVER,) * len(lead)
        for track in paced(tracks, len(lead)):
            earliest = lower(earliest, track)
        distinct.add(_Bounds(source, lead, stop, shifted(earliest, -1)))
    return list(distinct)


class _Retreat(NamedTuple):
    axis: int
    source: int
    start: Vector
    queue: Queue


def _all_labels_forced_right(stretch: View) -> bool:
    """Seek the greatest cut short of the stop, as the least one with the blocks negated."""
    retreats = []
    for axis in AXES:
        stops = least_stops(stretch.crossing(axis))
        for line in paced(stretch.lines(axis)):
            if line.tracks:
                tracks = [tuple(map(neg, track)) for track in paced(line.tracks, len(line.lead))]
                start = tuple(map(neg, upper(line.stop, stops[line.source])))
                retreats.append(_Retreat(axis, line.source, start, Queue(tracks)))
    # For each given line, the farthest that those which cross it have had to go for their labels.
    height, width = len(stretch.columns[0].lead), len(stretch.rows[0].lead)
    fronts = [
        [[-NEVER] * width for _ in paced(range(height), width)],
        [[-NEVER] * height for _ in paced(range(width), height)],
    ]
    moved = True
    while moved:
        moved = False
        for axis, source, start, queue in paced(retreats):
            if queue.take(upper(start, tuple(fronts[axis][source]))):
                moved = True
                for front, block in zip(paced(fronts[1 - axis]), queue.reached, strict=False):
                    front[source] = max(front[source], block)
        retreats = [retreat for retreat in paced(retreats) if retreat.queue]
    return not retreats
