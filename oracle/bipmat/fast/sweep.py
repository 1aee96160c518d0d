"""The sweep: Section 6 for a view with many cuts, in time that follows the size of the factors.

A pass would rebuild the whole rest at each cut. Here the rest is changed in place, and a cut
touches only the lines that lose labels to it. The others keep their offsets, so their dividers
move on by one block at no cost. `Schedule` finds the labels that each cut takes, and `IdleLines`
counts the lines that lose none. The terms are defined in `__init__.py`.

These three things hold whenever the cut of step s is about to be made:

1. The rest consists of `schedule.lines`. Each of them starts at its offsets plus s − 1. If it loses
   no label, its dividers are its offsets plus s.
2. `IdleLines` counts, under each line's offsets, the null lines that it would become in the left
   factor if it lost no label. For each copy, that is one more than a row's outputs, or one column.
3. `end` is the first step at which a divider would reach the stop of its entry, if no offset grew.
   So the rest has a cut only while the step is below `end`. An entry's divider is the later of its
   two lines', so each line can be looked at alone. Offsets only grow, so `end` only falls.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import pairwise
from operator import attrgetter, sub
from typing import NamedTuple

from .idle_lines import IdleLines
from .schedule import RestLine, Schedule
from .vectors import Vector, maximum, shift
from .view import AXES, COLUMNS, ROWS, Factor, Label, Line, View, earliest_stops


class _Move(NamedTuple):
    """What a cut does to a line that loses labels."""

    line: RestLine
    offsets: Vector
    """The offsets at the cut. The line itself still has those from before."""
    taken: list[int]
    """The indices in `line.labels` of the labels that it loses, in increasing order."""


def sweep(view: View) -> Iterator[Factor]:
    """Yield the factors of the view, with their lines in any order.

    A cut that takes no label has a null, elementary factor. That has dimension 0, and is left out.
    The last factor is always yielded.
    """
    schedule = Schedule(view)
    rows, columns = (_RestLines(view, axis, schedule) for axis in AXES)
    end = view.shortest  # the step at which a divider reaches the stop of its entry
    while (step := schedule.next_step()) is not None and step < end:
        taken = schedule.take(step)
        row_moves, column_moves = rows.moves(taken), columns.moves(taken)
        end_after = min([end, *map(rows.end_step, row_moves), *map(columns.end_step, column_moves)])
        if end_after <= step:
            end = step  # the labels push a divider out of its entry, so this step has no cut
        elif taken:
            left_rows = rows.take_left_lines(step, row_moves, column_moves)
            left_columns = columns.take_left_lines(step, column_moves, row_moves)
            yield Factor(View(left_rows, left_columns), is_last=False)
            rows.advance(row_moves)
            columns.advance(column_moves)
            end = end_after
    yield Factor(View(rows.after(end - 1), columns.after(end - 1)), is_last=True)


class _RestLines:
    """The rows, or the columns, of the rest."""

    def __init__(self, view: View, axis: int, schedule: Schedule) -> None:
        self._axis, self._schedule = axis, schedule
        self._stops = earliest_stops(view.crossing(axis))
        self._idle = [IdleLines(len(stops)) for stops in self._stops]  # one for each given line
        for line in schedule.lines[axis]:
            self._count_as_idle(line)

    def _count_as_idle(self, line: RestLine) -> None:
        self._idle[line.source].add(line.offsets, self._left_count(line))

    def _left_count(self, line: RestLine) -> int:
        """Return how many lines it becomes in a left factor, where a row's outputs are fences."""
        return line.copies * (len(line.labels) + 1 if self._axis == ROWS else 1)

    def moves(self, taken: dict[RestLine, list[Label]]) -> list[_Move]:
        """Return a move for each line of this axis from which the schedule has taken labels."""
        moves = []
        for line, labels in taken.items():
            if line.axis == self._axis:
                indices = [bisect_left(line.labels, x.name, key=attrgetter("name")) for x in labels]
                moves.append(_Move(line, self._schedule.offsets(line), sorted(indices)))
        return moves

    def end_step(self, move: _Move) -> int:
        """Return the step at which a divider of the moved line reaches the stop of its entry."""
        stops = maximum(move.line.stops, self._stops[move.line.source])
        step: int = min(map(sub, stops, move.offsets))
        return step

    def take_left_lines(
        self, step: int, moves: Sequence[_Move], crossing_moves: Sequence[_Move]
    ) -> list[Line]:
        """Return the lines of the factor before the cut.

        The moved lines stop counting as idle, until `advance` gives them their new offsets.
        """
        lines = []
        for move in moves:
            lines += self._left_parts(step, move)
            self._idle[move.line.source].remove(move.line.offsets, self._left_count(move.line))
        for source, idle in enumerate(self._idle):
            # Where they meet, an idle line whose offset is at most a moved line's old one sets
            # neither the entry's start nor, since offsets only grow, its stop. An offset of 0 does
            # the same. So take the least old offset in each given entry.
            thresholds: dict[int, int] = {}
            for move in crossing_moves:
                other = move.line
                offset = other.offsets[source]
                thresholds[other.source] = min(offset, thresholds.get(other.source, offset))
            for offsets, n in idle.grouped(thresholds).items():
                lines.append(Line(source, [], shift(offsets, step - 1), shift(offsets, step), n))
        return lines

    def _left_parts(self, step: int, move: _Move) -> list[Line]:
        """Return the lines that a moved line becomes in the factor before the cut."""
        line = move.line
        starts, stops = shift(line.offsets, step - 1), shift(move.offsets, step)
        if self._axis == COLUMNS:
            return [Line(line.source, [line.labels[n] for n in move.taken], starts, stops)]
        # The outputs that stay are fences. Taken ones with equally many before them share a row.
        by_fences: dict[int, list[Label]] = {}
        for taken_before, index in enumerate(move.taken):
            by_fences.setdefault(index - taken_before, []).append(line.labels[index])
        rows = [Line(line.source, labels, starts, stops) for labels in by_fences.values()]
        if null_rows := len(line.labels) - len(move.taken) + 1 - len(rows):
            rows.append(Line(line.source, [], starts, stops, null_rows))
        return rows

    def advance(self, moves: Sequence[_Move]) -> None:
        """Give the moved lines their new offsets, and remove the labels that they lose."""
        for line, offsets, taken in moves:
            line.offsets = offsets
            if self._axis == ROWS:
                for index in reversed(taken):
                    del line.labels[index]
            else:
                self._split_column(line, taken)
            self._count_as_idle(line)

    def _split_column(self, column: RestLine, fences: list[int]) -> None:
        """Divide a column at the inputs with these indices. It becomes the longest of its parts.

        That part keeps its queues in `Schedule`, so an input is sorted again only when its column
        has halved.
        """
        labels = column.labels
        parts = [range(a + 1, b) for a, b in pairwise([-1, *fences, len(labels)])]
        *others, longest = sorted(parts, key=len)
        for part in others:
            inputs = labels[part.start : part.stop]
            other = RestLine(COLUMNS, column.source, inputs, column.offsets, column.stops, 1)
            self._schedule.add_line(other)
            self._count_as_idle(other)
        del labels[longest.stop :], labels[: longest.start]

    def after(self, step: int) -> list[Line]:
        """Return the lines of the rest after the cut of this step."""
        return [
            Line(line.source, line.labels, shift(line.offsets, step), line.stops, line.copies)
            for line in self._schedule.lines[self._axis]
        ]
