"""One cut, found and applied by passes over the whole view: the quickest way to make a few."""

from collections.abc import Iterable, Sequence
from operator import sub
from typing import NamedTuple

from .pacing import paced
from .view import (
    AXES,
    COLUMNS,
    ROWS,
    Line,
    Lines,
    Track,
    Vector,
    View,
    backs_of,
    ending,
    fronts_of,
    lead_of,
    least_stops,
    shifted,
    upper,
    view_after,
)


class Cut(NamedTuple):
    """An equalizer with one divider in each entry. The sequences have one member for each axis."""

    time: int
    end: int
    """When the shortest entry runs out after it. There is no such cut unless that is later."""
    aligned: bool
    """Whether every time up to this one has a cut, at which no entry gains any lead."""
    leads: Sequence[Sequence[Vector]]
    """The lead of each line at the cut."""
    fronts: Sequence[Sequence[Vector]]
    """For each given line, the greatest lead of those that cross it."""

    def edges(self, view: View, axis: int) -> list[int]:
        """For each line, the last block before the cut in an entry from its first given one."""
        time, fronts = self.time, self.fronts[axis]
        return [
            time + (lead[0] if lead[0] > (front := fronts[line.source][0]) else front)
            for line, lead in zip(paced(view.lines(axis)), self.leads[axis], strict=True)
        ]


def next_cut(view: View, rounds: int) -> Cut | None:
    """The last of the aligned cuts, or else the least cut. None if so many rounds do not tell."""
    leads = [list(map(lead_of, view.rows)), list(map(lead_of, view.columns))]
    fronts = [fronts_of(view.columns), fronts_of(view.rows)]
    # A line of one entry has nothing to agree on.
    bound = [axis for axis in AXES if len(view.crossing(axis)) > 1]
    time = view.end - 1
    for axis in bound:
        time = _aligned_until(time, view, axis, fronts[axis])
    if time > view.passed:
        return Cut(time, view.end, True, leads, fronts)

    time, end = view.passed + 1, view.end
    stops = {axis: least_stops(view.crossing(axis)) for axis in bound}
    for _ in range(rounds):
        settled = True
        for axis in bound:
            lines, moved = view.lines(axis), False
            for n, line in enumerate(paced(lines)):
                lead = leads[axis][n]
                if line.tracks and (forced := _forced(line, lead, fronts[axis], time)) != lead:
                    leads[axis][n], moved = forced, True
                    end = min(end, ending(forced, line.stop, stops[axis][line.source]))
                    if end <= time:
                        return Cut(time, end, False, leads, fronts)
            if moved:
                fronts[1 - axis], settled = fronts_of(lines, leads[axis]), False
        if settled:
            return Cut(time, end, False, leads, fronts)
    return None


def _aligned_until(time: int, view: View, axis: int, fronts: Sequence[Vector]) -> int:
    """The latest time, up to this one, before any label is met in only some entries of its line."""
    if time == view.passed:
        return time
    backs = backs_of(view.crossing(axis))
    for source, tracks, lead, _, _ in paced(view.lines(axis)):
        if tracks:
            front, back = upper(lead, fronts[source]), upper(lead, backs[source])
            for track in paced(tracks, len(lead)):
                first = min(map(sub, track, front))
                if first <= time and first < max(map(sub, track, back)):
                    time = first - 1
                    if time == view.passed:
                        return time
    return time


def _forced(line: Line, lead: Vector, fronts: Sequence[Vector], time: int) -> Vector:
    """A label that is left of the cut in one entry must be so in the whole line."""
    reach = upper(lead, fronts[line.source])
    blocks: Vector | None = None
    for track in paced(line.tracks, len(lead)):
        if min(map(sub, track, reach)) <= time:
            blocks = upper(blocks, track) if blocks else track
    if blocks is None:
        return lead
    return upper(lead, shifted(blocks, -time))


def left_factor(view: View, cut: Cut, fenced: bool, merge: bool) -> View:
    """Algorithm 2's first factor, whose rows the later outputs fence."""
    sides = []
    for axis in AXES:
        lines, fences = Lines(merge), fenced and axis == ROWS
        stops: dict[Vector, Vector] = {}
        for line, moved, edge in zip(*_at_cut(view, cut, axis), strict=True):
            source, tracks, lead, _, copies = line
            if (stop := stops.get(moved)) is None:
                stop = stops[moved] = shifted(moved, cut.time)
            if not tracks:
                lines.add_null(source, lead, stop, copies)
            elif min(tracks)[0] > edge:
                lines.add_null(source, lead, stop, len(tracks) + 1 if fences else 1)
            elif max(tracks)[0] <= edge:
                lines.listed.append(Line(source, tracks, lead, stop))
            else:
                _keep(lines, Line(source, tracks, lead, stop), edge, True, fences)
        sides.append(lines.done())
    return view_after(view.passed, *sides)


def right_factor(view: View, cut: Cut, fenced: bool, merge: bool) -> View:
    """Algorithm 2's second factor, whose columns the earlier inputs fence."""
    sides = []
    for axis in AXES:
        lines, fences = Lines(merge), fenced and axis == COLUMNS
        for line, moved, edge in zip(*_at_cut(view, cut, axis), strict=True):
            source, tracks, lead, stop, copies = line
            if not tracks:
                lines.add_null(source, lead, stop, copies)
            elif min(tracks)[0] > edge:
                lines.listed.append(line)
            elif max(tracks)[0] <= edge:
                lines.add_null(source, moved, stop, len(tracks) + 1 if fences else 1)
            else:
                _keep(lines, Line(source, tracks, moved, stop), edge, False, fences)
        sides.append(lines.done())
    return View(sides[ROWS], sides[COLUMNS], cut.time, cut.end)


def _at_cut(view: View, cut: Cut, axis: int) -> tuple[Iterable[Line], Iterable[Vector], list[int]]:
    return (
        paced(view.lines(axis), len(view.lines(axis)[0].lead)),
        cut.leads[axis],
        cut.edges(view, axis),
    )


def _keep(lines: Lines, line: Line, edge: int, left: bool, fenced: bool) -> None:
    """Add a line with its labels on one side of a block of its first entry."""
    groups: dict[int, list[Track]] = {}
    fences = 0
    for track in paced(line.tracks):
        if (track[0] <= edge) is not left:
            fences += fenced
        elif fences in groups:
            groups[fences].append(track)
        else:
            groups[fences] = [track]
    lines.add_fenced(line, groups, fences)
