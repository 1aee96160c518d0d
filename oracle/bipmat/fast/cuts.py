"""One cut, found and applied by passes over the whole view: the quickest way to make a few."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from operator import le, sub
from typing import NamedTuple

from .collector import Collector
from .pacing import SHORT, paced
from .view import (
    AXES,
    COLUMNS,
    FIRST,
    ROWS,
    Line,
    Track,
    Vector,
    View,
    backs_of,
    bands,
    ending,
    fronts_of,
    lead_of,
    least_stops,
    shifted,
    tracks_of,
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
    edges: Sequence[Sequence[int]]
    """For each line, the last block before the cut in one entry from the FIRST given one."""


def next_cut(view: View, rounds: int) -> Cut | None:
    """The last of the aligned cuts, or else the least cut. None if so many rounds do not tell."""
    leads = [list(map(lead_of, view.rows)), list(map(lead_of, view.columns))]
    banded = bands(view.rows), bands(view.columns)
    # One line of each band shows the lines that cross it all there is to see of their bounds.
    seen_by = [[band[0] for band in paced(banded[1 - axis])] for axis in AXES]
    fronts = list(map(fronts_of, seen_by))
    # A line of one entry has nothing to agree on.
    bound = [axis for axis in AXES if len(view.crossing(axis)) > 1]
    time = view.end - 1
    for axis in bound:
        if time > view.passed:
            backs = fronts[axis] if len(seen_by[axis]) == 1 else backs_of(seen_by[axis])
            time = _aligned_until(time, view.passed, banded[axis], fronts[axis], backs)
    if time > view.passed:
        return Cut(time, view.end, True, leads, _edges(view, time, leads, fronts))

    time, end = view.passed + 1, view.end
    stops = {axis: least_stops(seen_by[axis]) for axis in bound}
    # Lines need another look only if they have moved, or those that cross them.
    unsettled = set(bound)
    for _ in range(rounds):
        for axis in sorted(unsettled):
            unsettled.remove(axis)
            lines, moved = view.lines(axis), False
            for n, lead in _forced(lines, leads[axis], fronts[axis], time):
                leads[axis][n], moved = lead, True
                end = min(end, ending(lead, lines[n].stop, stops[axis][lines[n].source]))
                if end <= time:
                    return Cut(time, end, False, (), ())
            if moved:
                fronts[1 - axis] = fronts_of(lines, leads[axis])
                unsettled.update(bound)
        if not unsettled:
            return Cut(time, end, False, leads, _edges(view, time, leads, fronts))
    return None


def _aligned_until(
    time: int,
    passed: int,
    banded: Sequence[Sequence[Line]],
    fronts: Sequence[Vector],
    backs: Sequence[Vector],
) -> int:
    """The latest time, up to this one, before any label is met in only some entries of its line."""
    for band in banded:
        source, _, lead, _, _ = band[0]
        front, back = upper(lead, fronts[source]), upper(lead, backs[source])
        tracks = list(chain.from_iterable(map(tracks_of, band)))
        for track in paced(tracks if len(lead) > 1 or front != back else (), len(lead)):
            first = min(map(sub, track, front))
            if first <= time and first < max(map(sub, track, back)):
                time = first - 1
                if time == passed:
                    return time
    return time


def _forced(
    lines: Sequence[Line], leads: Sequence[Vector], fronts: Sequence[Vector], time: int
) -> Iterator[tuple[int, Vector]]:
    """The lines that must move, by number, and their new leads.

    A label that is left of the cut in one entry must be so in the whole line.
    """
    dividers: dict[tuple[int, Vector], Vector] = {}
    for n, (source, tracks, _, _, _) in enumerate(paced(lines, SHORT * len(leads[0]))):
        if not tracks:
            continue
        lead = leads[n]
        if (reach := dividers.get((source, lead))) is None:
            reach = dividers[source, lead] = shifted(upper(lead, fronts[source]), time)
        blocks: Vector = ()
        for track in tracks if len(tracks) < SHORT else paced(tracks, len(lead)):
            if any(map(le, track, reach)):
                blocks = upper(blocks or track, track)
        if blocks and (forced := upper(lead, shifted(blocks, -time))) != lead:
            yield n, forced


def _edges(
    view: View, time: int, leads: Sequence[Sequence[Vector]], fronts: Sequence[Sequence[Vector]]
) -> list[list[int]]:
    return [
        [
            time + (lead[FIRST] if lead[FIRST] > (far := front[line.source][FIRST]) else far)
            for line, lead in zip(paced(lines), own, strict=True)
        ]
        for lines, own, front in zip((view.rows, view.columns), leads, fronts, strict=True)
    ]


def left_factor(view: View, cut: Cut, fenced: bool, merge: bool) -> View:
    """Algorithm 2's first factor, whose rows the later outputs fence."""
    sides = []
    for axis in AXES:
        lines, fences = Collector(merge), fenced and axis == ROWS
        stops: dict[Vector, Vector] = {}
        for line, moved, edge in zip(*_at_cut(view, cut, axis), strict=True):
            source, tracks, lead, _, copies = line
            if (stop := stops.get(moved)) is None:
                stop = stops[moved] = shifted(moved, cut.time)
            if not tracks:
                lines.add_null(source, lead, stop, copies)
            elif min(tracks)[FIRST] > edge:
                lines.add_null(source, lead, stop, len(tracks) + 1 if fences else 1)
            elif max(tracks)[FIRST] <= edge:
                lines.listed.append(Line(source, tracks, lead, stop))
            else:
                _keep(lines, Line(source, tracks, lead, stop), edge, True, fences)
        sides.append(lines.done())
    return view_after(view.passed, *sides)


def right_factor(view: View, cut: Cut, fenced: bool, merge: bool) -> View:
    """Algorithm 2's second factor, whose columns the earlier inputs fence."""
    sides = []
    for axis in AXES:
        lines, fences = Collector(merge), fenced and axis == COLUMNS
        for line, moved, edge in zip(*_at_cut(view, cut, axis), strict=True):
            source, tracks, lead, stop, copies = line
            if not tracks:
                lines.add_null(source, lead, stop, copies)
            elif min(tracks)[FIRST] > edge:
                lines.listed.append(line)
            elif max(tracks)[FIRST] <= edge:
                lines.add_null(source, moved, stop, len(tracks) + 1 if fences else 1)
            else:
                _keep(lines, Line(source, tracks, moved, stop), edge, False, fences)
        sides.append(lines.done())
    return View(sides[ROWS], sides[COLUMNS], cut.time, cut.end)


def _at_cut(
    view: View, cut: Cut, axis: int
) -> tuple[Iterable[Line], Iterable[Vector], Sequence[int]]:
    return (
        paced(view.lines(axis), len(view.lines(axis)[0].lead)),
        cut.leads[axis],
        cut.edges[axis],
    )


def _keep(lines: Collector, line: Line, edge: int, left: bool, fenced: bool) -> None:
    """Add a line with its labels on one side of a block of the FIRST given entry."""
    groups: dict[int, list[Track]] = {}
    fences = 0
    for track in paced(line.tracks):
        if (track[FIRST] <= edge) is not left:
            fences += fenced
        elif fences in groups:
            groups[fences].append(track)
        else:
            groups[fences] = [track]
    lines.add_fenced(line, groups, fences)
