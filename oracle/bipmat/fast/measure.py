"""Definition 11 on views, with a stack of work in place of recursion."""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple, TypeAlias

from bipmat_reference.values import BPM, Convention, Dimension, TieBreak

from .alone import Alone
from .counting import Worth, entry_dimension, surplus
from .lines import Crossing, Value
from .pacing import SHORT, paced
from .peeling import Run, peel
from .rotation import transpose_rotation
from .view import AXES, COLUMNS, ROWS, View, bands, count_labels, line_end, view_of

_STEPS = 1000
_SMALL = 32
"""A line is remembered if it has at most so many entries, and labels in all."""
_REMEMBERED = 20_000

_Work: TypeAlias = Iterator["_Work"]
"""Yields the work that must be finished before it goes on."""


def dimensions(
    c: BPM,
    conventions: Sequence[Convention],
    tie_break: TieBreak,
    progress: Callable[[int, int], None] | None = None,
) -> tuple[Dimension, ...]:
    """Definition 11 under each convention, in one pass.

    `progress(done, total)` is told an estimate that only rises, up to the total.

    >>> from bipmat.examples import EXAMPLE_17
    >>> print(*dimensions(EXAMPLE_17, ["definition", "printed"], "first"), sep="\\n")
    40 (row 4, column 13, entry 23)
    37 (row 4, column 10, entry 23)
    """
    if tie_break == "last":
        c = transpose_rotation(c)
    whole = view_of(c)
    measurement = _Measurement(progress)
    measurement.run(whole)
    entry = entry_dimension(c, whole)
    if progress:
        progress(_STEPS, _STEPS)
    row, column = (ROWS, COLUMNS) if tie_break == "first" else (COLUMNS, ROWS)
    totals = {"definition": measurement.definition, "printed": measurement.printed}
    return tuple(Dimension(totals[each][row], totals[each][column], entry) for each in conventions)


class _Known(NamedTuple):
    line: View
    axis: int


class _Measurement:
    """The row and column dimensions of one matrix. Nothing that it remembers outlives the call.

    A `share` is the estimated part of all the work.
    """

    def __init__(self, progress: Callable[[int, int], None] | None) -> None:
        self.definition, self.printed = [0, 0], [0, 0]
        self._progress = progress
        self._done = 0.0
        self._known: dict[_Known, Value] = {}

    def run(self, whole: View) -> None:
        stack = [self._matrix(whole, AXES, _STEPS - 1)]
        while stack:
            if (work := next(stack[-1], None)) is None:
                stack.pop()
            else:
                stack.append(work)

    def _add(self, axis: int, definition: int, printed: int) -> None:
        self.definition[axis] += definition
        self.printed[axis] += printed

    def _finished(self, share: float) -> None:
        if self._progress:
            before = int(self._done)
            self._done += share
            if int(self._done) > before:
                self._progress(int(self._done), _STEPS)

    def _matrix(self, view: View, axes: Sequence[int], share: float) -> _Work:
        # Only two labels that cross the same line can add to its dimension.
        left = {axis: n for axis in axes if (n := count_labels(view.crossing(axis))) > 1}
        if not left:
            self._finished(share)
            return
        each = share / sum(left.values())
        for factor in peel(view, merge=True):
            if isinstance(factor, Run):
                times = [factor.times(axis) for axis in AXES]
                here = {axis: self._run(factor, times, axis) for axis in left}
                self._finished(each * sum(here.values()))
            else:
                part = factor.view
                here = {axis: count_labels(part.crossing(axis)) for axis in left}
                if factor.is_last or part.end == part.passed + 1:
                    for axis, labels in here.items():
                        yield self._lines(part, axis, labels, each * labels)
                else:
                    yield self._matrix(part, list(left), each * sum(here.values()))
            for axis, labels in here.items():
                left[axis] -= labels
                if left[axis] < 2:
                    self._finished(each * left.pop(axis))
            if not left:
                return

    def _run(self, run: Run, times: Sequence[list[list[int]]], axis: int) -> int:
        """Elementary factors. Returns the number of their labels that cross the axis."""
        every, last = list(chain.from_iterable(times[1 - axis])), run.cut.time
        crossing = [time for time in paced(every) if time <= last]
        if by_time := surplus(crossing):
            worth, total = Worth(by_time, axis), 0
            for line, own in zip(paced(run.view.lines(axis)), times[axis], strict=True):
                total += worth.of_line(own) if own else line.copies * worth.total
            self._add(axis, total, total)
        return len(crossing)

    def _lines(self, view: View, axis: int, labels: int, share: float) -> _Work:
        """An indecomposable view: each line is a matrix of its own, and may be decomposable."""
        if labels < 2:
            self._finished(share)
            return
        several = len(view.lines(axis)) > 1
        share /= len(view.lines(axis))
        crossing, alone = Crossing(view, axis), Alone(view, axis)
        size = labels + len(view.crossing(axis))
        for band in bands(view.lines(axis)):
            end = line_end(band[0], view.crossing(axis), view.passed)
            cut = []
            for line in paced(band, SHORT):
                if not line.tracks:
                    value = crossing.null_line(line, end)
                    self._add(axis, line.copies * value.definition, line.copies * value.printed)
                elif several and end > view.passed + 1 and not alone.is_blocked(line):
                    cut.append(line)
                elif total := crossing.uncut_line(line.source, line.tracks):
                    self._add(axis, total, total)
            self._finished(share * (len(band) - len(cut)))
            if not cut:
                continue
            for line, single in zip(cut, alone.views(cut, end), strict=True):
                if size + len(line.tracks) > _SMALL:
                    yield self._matrix(single, (axis,), share)
                elif value_known := self._known.get(_Known(single, axis)):
                    self._add(axis, *value_known)
                    self._finished(share)
                else:
                    yield self._remembered(single, axis, share)

    def _remembered(self, line: View, axis: int, share: float) -> _Work:
        definition, printed = self.definition[axis], self.printed[axis]
        yield self._matrix(line, (axis,), share)
        if len(self._known) == _REMEMBERED:
            self._known.clear()
        value = Value(self.definition[axis] - definition, self.printed[axis] - printed)
        self._known[_Known(line, axis)] = value
