"""Section 6 on a view: its factors, from the left."""

from collections.abc import Container, Iterator
from typing import NamedTuple

from .cuts import Cut, left_factor, next_cut, right_factor
from .pacing import paced
from .view import AXES, COLUMNS, FIRST, ROWS, Factor, View

PASSES = 8
"""Cuts that are made by passes over the whole rest, before a sweep is worth setting up."""
ROUNDS = 8
"""Passes that one such cut may take."""


class Run(NamedTuple):
    """The elementary factors of a view, one for each time up to that of an aligned cut."""

    view: View
    cut: Cut

    def times(self, axis: int) -> list[list[int]]:
        """For each line, the time of each label: that of its factor, or any after the run."""
        lines, edges, time = self.view.lines(axis), self.cut.edges[axis], self.cut.time
        return [
            [tracks[0][FIRST] - edge + time]
            if len(tracks := line.tracks) == 1
            else [track[FIRST] - edge + time for track in paced(tracks)]
            for line, edge in zip(paced(lines), edges, strict=True)
        ]


def peel(view: View, merge: bool, fenced: Container[int] = AXES) -> Iterator[Factor | Run]:
    """The factors. Algorithm 2 fences the lines of both axes.

    With `merge`, equal lines without labels are listed once, lines come in any order, and factors
    that are null and elementary may be left out.
    """
    passes = 0
    while view.end > view.passed + 1:
        if passes >= PASSES or (cut := next_cut(view, ROUNDS)) is None:
            from .sweep import sweep  # small input never needs it, and it is slow to load

            yield from sweep(view, merge, fenced)
            return
        if cut.end <= cut.time:
            break
        if cut.aligned:
            yield Run(view, cut)
        else:
            yield Factor(left_factor(view, cut, ROWS in fenced, merge), is_last=False)
        # A long run pays for its own pass, and for that of the cut which ends it.
        passes += -1 if cut.aligned and _is_long(cut.time - view.passed, view) else 1
        view = right_factor(view, cut, COLUMNS in fenced, merge)
    yield Factor(view, is_last=True)


def _is_long(run: int, view: View) -> bool:
    return run > 4 and 16 * run > view.end - view.passed
