"""Definition 11 on views.

The recursion is the paper's: a matrix is the sum of its factors, and an indecomposable one is the
sum of its lines. It runs on a list instead of the call stack, so no input is too deep for it.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from bipmat_reference.values import BPM, Convention, Dimension, TieBreak

from .aligned import AlignedRun
from .counting import entry_dimension
from .line_formulas import LineFormulas
from .peeling import peel
from .rotation import transpose_rotation
from .single_lines import LineExtractor
from .view import AXES, COLUMNS, ROWS, View, count_labels, merge_null_lines, view_of

_PROGRESS_TOTAL = 1000


def dimensions(
    c: BPM,
    conventions: Sequence[Convention],
    tie_break: TieBreak,
    progress: Callable[[int, int], None] | None = None,
) -> tuple[Dimension, ...]:
    """Return the dimension of the matrix under each of the conventions.

    `progress(done, total)` is called with a rising estimate of the work done, and last with all.

    >>> from bipmat.examples import EXAMPLE_17
    >>> print(*dimensions(EXAMPLE_17, ["definition", "printed"], "first"), sep="\\n")
    40 (row 4, column 13, entry 23)
    37 (row 4, column 10, entry 23)
    """
    row, column = ROWS, COLUMNS
    if tie_break == "last":
        c, row, column = transpose_rotation(c), COLUMNS, ROWS
    whole = view_of(c)
    sums = _DimensionSums(progress)
    sums.add_matrix(whole)
    entry = entry_dimension(c, whole)
    if progress:
        progress(_PROGRESS_TOTAL, _PROGRESS_TOTAL)
    by_axis = {"definition": sums.definition, "printed": sums.printed}
    return tuple(Dimension(by_axis[x][row], by_axis[x][column], entry) for x in conventions)


class _Task(NamedTuple):
    """A view whose row dimension, column dimension or both are still to be added."""

    view: View
    axes: Sequence[int]
    share: float
    """Its estimated part of `_PROGRESS_TOTAL`."""


class _DimensionSums:
    """Adds up the row and the column dimension under both conventions, indexed by axis."""

    def __init__(self, progress: Callable[[int, int], None] | None) -> None:
        self.definition, self.printed = [0, 0], [0, 0]
        self._progress = progress
        self._done = 0.0

    def add_matrix(self, view: View) -> None:
        """Add the dimensions of the view, finishing each task before its parent goes on."""
        stack = [self._add_factors(_Task(view, AXES, _PROGRESS_TOTAL - 1))]
        while stack:
            if task := next(stack[-1], None):
                stack.append(self._add_factors(task))
            else:
                stack.pop()

    def _add_factors(self, task: _Task) -> Iterator[_Task]:
        """Add what formulas give of the task's factors, and yield the parts that need factoring."""
        done_after = self._done + task.share
        # The work is shared out in proportion to the labels that cross the lines.
        all_labels = sum([count_labels(task.view.crossing(axis)) for axis in task.axes])
        for factor in peel(task.view):
            if isinstance(factor, AlignedRun):
                for axis in task.axes:
                    total = factor.dimension(axis)
                    self._add(axis, total, total)
                continue
            view = factor.view
            # A row dimension is 0 without two inputs, and a column dimension without two outputs.
            shares = {
                axis: task.share * labels / all_labels
                for axis in task.axes
                if (labels := count_labels(view.crossing(axis))) > 1
            }
            if factor.is_last or view.shortest == 1:
                for axis, share in shares.items():
                    yield from self._add_lines(view, axis, share)
            elif shares:
                yield _Task(view, list(shares), sum(shares.values()))
        self._report(done_after)

    def _add_lines(self, view: View, axis: int, share: float) -> Iterator[_Task]:
        """Add the lines of an indecomposable view, and yield those that need factoring."""
        formulas, extractor = LineFormulas(view, axis), LineExtractor(view, axis)
        lines = merge_null_lines(view.lines(axis))
        for line in lines:
            if extractor.has_cut(line):
                yield _Task(extractor.extract(line), [axis], share / len(lines))
            else:
                definition, printed = formulas.dimensions(line)
                self._add(axis, line.copies * definition, line.copies * printed)
                self._report(self._done + share / len(lines))

    def _add(self, axis: int, definition: int, printed: int) -> None:
        self.definition[axis] += definition
        self.printed[axis] += printed

    def _report(self, done: float) -> None:
        """Record how much work is done, and tell `progress` if the whole number has risen."""
        if self._progress and int(done) > int(self._done):
            self._progress(int(done), _PROGRESS_TOTAL)
        self._done = max(self._done, done)
