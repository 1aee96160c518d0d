"""Many cuts, each at a cost that follows the size of its factor and not of what remains."""

from bisect import bisect_left
from collections.abc import Container, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from operator import attrgetter
from typing import NamedTuple

from .agenda import Agenda, Label, Strand, Watch
from .cohorts import Cohorts
from .collector import Collector
from .pacing import paced
from .view import (
    AXES,
    COLUMNS,
    ROWS,
    Factor,
    Line,
    Track,
    Vector,
    View,
    backs_of,
    ending,
    fronts_of,
    least_stops,
    shifted,
    upper,
    view_after,
)

_rank_of = attrgetter("rank")


class _Move(NamedTuple):
    """What a cut does to a line that it takes labels from."""

    lead: Vector
    places: list[int]
    """Where those labels are among the line's, in increasing order."""


def sweep(view: View, merge: bool, fenced: Container[int]) -> Iterator[Factor]:
    """The factors, as `peel` describes them."""
    agenda = Agenda()
    rows, columns = sides = [_Side(view, axis, axis in fenced, agenda) for axis in AXES]
    rows.meet(columns)
    columns.meet(rows)
    passed, end = view.passed, view.end
    while True:
        if merge:
            passed = max(passed, agenda.next_time(end) - 1)
        time = passed + 1
        moves: list[dict[Strand, _Move]] = [{}, {}]
        later_end = end
        for strand, labels in agenda.take(time).items():
            move = moves[strand.axis][strand] = _move(strand, labels)
            least_stop = sides[strand.axis].least_stops[strand.source]
            later_end = min(later_end, ending(move.lead, strand.stop, least_stop))
        if later_end <= time:
            break
        rows.lift(moves[ROWS])
        columns.lift(moves[COLUMNS])
        if any(moves) or not merge:
            left_rows = rows.left(time, moves[ROWS], moves[COLUMNS], merge)
            left_columns = columns.left(time, moves[COLUMNS], moves[ROWS], merge)
            yield Factor(view_after(passed, left_rows, left_columns), is_last=False)
        rows.advance(moves[ROWS])
        columns.advance(moves[COLUMNS])
        passed, end = time, later_end
    last = rows.rest(), columns.rest()
    rest = View(_levelled(*last, merge), _levelled(*last[::-1], merge), passed, end)
    yield Factor(rest, is_last=True)


def _move(strand: Strand, labels: Sequence[Label]) -> _Move:
    places = [bisect_left(strand.labels, label.rank, key=_rank_of) for label in paced(labels)]
    return _Move(tuple([watch.lead for watch in paced(strand.watches)]), sorted(places))


def _levelled(given: Sequence[Line], crossing: Sequence[Line], merge: bool) -> list[Line]:
    """The same lines, of which more compare equal: a lead that never counts is raised."""
    lines, backs = Collector(merge), backs_of(crossing)
    for source, tracks, lead, stop, copies in paced(given, len(given[0].lead)):
        lines.add(Line(source, tracks, upper(lead, backs[source]), stop, copies))
    return lines.done()


class _Side:
    """The rows or the columns of what is still to be factored."""

    def __init__(self, view: View, axis: int, fenced: bool, agenda: Agenda) -> None:
        self._agenda = agenda
        self._fences_left, self._fences_rest = fenced and axis == ROWS, fenced and axis == COLUMNS
        self.least_stops = least_stops(view.crossing(axis))
        self._cohorts = [Cohorts(len(stop)) for stop in paced(self.least_stops, 8)]
        self._strands: list[Strand] = []
        given: list[list[Label]] = [[] for _ in paced(self._cohorts)]
        rank = 0
        for source, tracks, lead, stop, copies in view.lines(axis):
            strand = Strand(axis, source, lead, stop, copies, rank, ())
            strand.labels = [Label(t, n, strand) for n, t in enumerate(paced(tracks), rank + 1)]
            rank += len(tracks) + 1
            given[source] += strand.labels
            self._enter(strand)
        fronts = fronts_of(view.crossing(axis))
        self.watches = list(map(agenda.watch, given, fronts))

    def meet(self, crossing: "_Side") -> None:
        pushes: list[Sequence[Watch]] = list(zip(*crossing.watches, strict=True))
        for strand in paced(self._strands):
            strand.pushes = pushes[strand.source]

    def _enter(self, strand: Strand) -> None:
        if strand.labels:
            strand.watches = self._agenda.watch(strand.labels, strand.lead, strand)
        self._strands.append(strand)
        self._cohorts[strand.source].add(strand.lead, self._lines_of(strand))

    def _lines_of(self, strand: Strand) -> int:
        """How many lines it gives a factor that takes none of its labels."""
        return strand.copies * (len(strand.labels) + 1 if self._fences_left else 1)

    def lift(self, moves: dict[Strand, _Move]) -> None:
        """Take the lines that move out of the count of the others, until `advance`."""
        for strand in paced(list(moves)):
            self._cohorts[strand.source].add(strand.lead, -self._lines_of(strand))

    def left(
        self, time: int, moves: dict[Strand, _Move], crossing: dict[Strand, _Move], merge: bool
    ) -> list[Line]:
        """The lines of the factor before the cut."""
        lines = Collector(merge)
        if not merge:
            self._strands.sort(key=_rank_of)
        for strand in moves if merge else self._strands:
            lead, places = moves.get(strand) or (strand.lead, [])
            stop = shifted(lead, time)
            groups: dict[int, list[Track]] = {}
            for n, place in enumerate(paced(places)):
                gap = place - n if self._fences_left else 0
                groups.setdefault(gap, []).append(strand.labels[place].track)
            fences = len(strand.labels) - len(places) if self._fences_left else 0
            lines.add_fenced(Line(strand.source, (), strand.lead, stop), groups, fences)
        if merge:
            # A line that stays has null entries of length 1, but where it crosses one that moves.
            moving = [Line(s.source, (), s.lead, s.stop) for s in paced(list(crossing))]
            for source, cohorts in enumerate(self._cohorts):
                marks: dict[int, int] = {}
                for line in paced(moving):
                    mark = line.lead[source]
                    marks[line.source] = min(mark, marks.get(line.source, mark))
                for lead, copies in cohorts.seen_from(marks).items():
                    lines.add_null(source, lead, shifted(lead, time), copies)
        return lines.done()

    def advance(self, moves: dict[Strand, _Move]) -> None:
        for strand, (lead, places) in moves.items():
            strand.lead = lead
            if self._fences_rest:
                self._split(strand, places)
            else:
                _drop(strand.labels, places)
            self._cohorts[strand.source].add(lead, self._lines_of(strand))

    def _split(self, strand: Strand, fences: list[int]) -> None:
        """The longest part keeps the watches, so a label is sorted anew only as its line halves."""
        labels = strand.labels
        ranks = [strand.rank, *[labels[place].rank for place in paced(fences)]]
        parts = [range(a + 1, b) for a, b in pairwise(paced([-1, *fences, len(labels)]))]
        longest = max(parts, key=len)
        for part, rank in zip(parts, ranks, strict=True):
            if part is longest:
                strand.rank = rank
                continue
            other = replace(strand, rank=rank, labels=labels[part.start : part.stop], watches=())
            for label in paced(other.labels):
                label.strand = other
            self._enter(other)
        del labels[longest.stop :], labels[: longest.start]

    def rest(self) -> list[Line]:
        self._strands.sort(key=_rank_of)
        return [
            Line(s.source, [label.track for label in paced(s.labels)], s.lead, s.stop, s.copies)
            for s in self._strands
        ]


def _drop(labels: list[Label], places: list[int]) -> None:
    # Each deletion shifts the whole list, so that one pass is quicker for many.
    if len(places) * 1000 > len(labels):
        labels[:] = [label for label in paced(labels) if not label.taken]
    else:
        for place in paced(places[::-1], len(labels) // 1000 + 1):
            del labels[place]
