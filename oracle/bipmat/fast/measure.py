"""Definition 11 on views, with a stack of work in place of recursion."""

from collections.abc import Callable, Sequence
from operator import sub

from bipmat_reference.values import BPM, Convention, Dimension, TieBreak

from .counting import entry_dimension, null_lines, surplus
from .cuts import next_cut, offsets
from .rotation import transpose_rotation
from .view import COLUMNS, ROWS, Line, Track, View, factor_of, view_of

_STEPS = 1000


def dimension(
    c: BPM,
    convention: Convention,
    tie_break: TieBreak,
    progress: Callable[[int, int], None] | None = None,
) -> Dimension:
    """Definition 11. `progress(done, total)` is told an estimate that only rises, up to the total.

    >>> from bipmat.examples import EXAMPLE_17
    >>> print(dimension(EXAMPLE_17, "definition", "first"))
    40 (row 4, column 13, entry 23)
    """
    if tie_break == "last":
        c = transpose_rotation(c)
    whole = view_of(c)
    row, column = _Measurement(convention, progress).run(whole)
    if tie_break == "last":
        row, column = column, row
    entry = entry_dimension(c, whole)
    if progress:
        progress(_STEPS, _STEPS)
    return Dimension(row, column, entry)


class _Measurement:
    """The row and column dimensions of one matrix. Nothing that it remembers outlives the call."""

    def __init__(self, convention: Convention, progress: Callable[[int, int], None] | None) -> None:
        self.applies_pi = convention == "definition"
        self.progress = progress
        self.done = 0.0
        self.totals = [0, 0]
        # A view, the axes still to be measured on it, and its estimated share of all the work.
        self.stack: list[tuple[View, Sequence[int], float]] = []

    def run(self, whole: View) -> list[int]:
        self.stack.append((whole, (ROWS, COLUMNS), _STEPS - 1))
        while self.stack:
            self._measure(*self.stack.pop())
        return self.totals

    def _finished(self, share: float) -> None:
        before = int(self.done)
        self.done += share
        if self.progress and int(self.done) > before:
            self.progress(int(self.done), _STEPS)

    def _measure(self, view: View, axes: Sequence[int], share: float) -> None:
        # Only two labels that cross the same line can add to its dimension.
        axes = [axis for axis in axes if sum([len(x[1]) for x in view.lines[1 - axis]]) > 1]
        if not axes:
            self._finished(share)
            return
        found = next_cut(view)
        if found is None:
            for axis in axes:
                self._lines(view, axis, share / len(axes))
            return
        cut, aligned = found
        part = share * (cut[0] - view.start[0]) / (view.stop[0] - view.start[0])
        self.stack.append((factor_of(view, cut, left=False, merge=True), axes, share - part))
        if aligned:
            for axis in axes:
                self._aligned(view, axis, aligned)
            self._finished(part)
        else:
            self.stack.append((factor_of(view, cut, left=True, merge=True), axes, part))

    def _aligned(self, view: View, axis: int, count: int) -> None:
        """The first `count` factors, which are elementary."""
        worth = surplus([k for line in offsets(view, 1 - axis) for k in line if k <= count])
        if not worth:
            return
        across = view.lines[1 - axis][0][0]
        for (_, tracks, copies), cells in zip(view.lines[axis], view.cells(axis), strict=True):
            start = view.start[cells.start]
            shifted = {start + k: each for k, each in worth.items()}
            self.totals[axis] += copies * null_lines(tracks, across, shifted, axis)

    def _lines(self, view: View, axis: int, share: float) -> None:
        """An indecomposable view: each line is a matrix of its own, and may be decomposable."""
        lines, crossing = view.lines[axis], view.lines[1 - axis]
        share /= len(lines)
        labels = sum([len(tracks) for _, tracks, _ in crossing])
        occupied = sum([1 for _, tracks, _ in crossing if tracks])
        several = [(across, tracks) for across, tracks, _ in crossing if len(tracks) > 1]
        shared: list[tuple[int, dict[int, int]]] = []
        shared_by = 0
        for line, cells in zip(lines, view.cells(axis), strict=True):
            start, stop = view.start[cells], view.stop[cells]
            if len(lines) > 1 and 1 not in map(sub, stop, start):
                self.stack.append((_alone(line, crossing, axis, start, stop), (axis,), share))
                continue
            source, tracks, copies = line
            if source != shared_by:
                shared, shared_by = _shared_blocks(several, source), source
            total = 0
            if tracks:
                for across, worth in shared:
                    total += null_lines(tracks, across, worth, axis)
            else:
                for _, worth in shared:
                    total += sum(worth.values())
                if self.applies_pi:
                    # After π the line is elementary if no entry has labels in two blocks.
                    elementary = total == labels - occupied
                else:
                    elementary = sum(stop) - sum(start) == len(stop)
                if elementary:
                    total = labels - 1
            self.totals[axis] += copies * total
            self._finished(share)


def _shared_blocks(
    crossing: list[tuple[int, list[Track]]], source: int
) -> list[tuple[int, dict[int, int]]]:
    """The entries along a given line in which crossing labels share a block, and their surplus."""
    shared = []
    for across, tracks in crossing:
        if len(tracks) == 2:
            if tracks[0][source] == tracks[1][source]:
                shared.append((across, {tracks[0][source]: 1}))
        elif worth := surplus([track[source] for track in tracks]):
            shared.append((across, worth))
    return shared


def _alone(line: Line, crossing: list[Line], axis: int, start: list[int], stop: list[int]) -> View:
    if axis == ROWS:
        return View([line], crossing, start, stop)
    return View(crossing, [line], start, stop)
