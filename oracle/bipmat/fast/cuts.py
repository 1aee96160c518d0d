"""One pass: find the least cut of a view, and split the view there as Algorithm 2 does.

The terms are defined in `__init__.py`.
"""

from collections.abc import Sequence
from operator import attrgetter, ge, le
from typing import TypeAlias

from bipmat_reference.values.deadline import check_deadline

from .vectors import Vector, maximum, shift
from .view import AXES, COLUMNS, ROWS, Label, Line, View, across, earliest_stops

Cut: TypeAlias = list[list[Vector]]
"""For each axis and each line of a view, a divider in each given entry along the line.

As with starts and stops, an entry's divider is the later of its row's and its column's.
"""


def dividers_after(view: View, blocks: int) -> Cut:
    """Return the dividers that stand so many blocks into every entry. They may not be a cut."""
    return [[shift(line.starts, blocks) for line in view.lines(axis)] for axis in AXES]


def least_cut(view: View) -> Cut | None:
    """Return the least cut, or None if the view is indecomposable.

    Every divider starts after the first block of its entry, and moves only when a label forces it.
    """
    if view.shortest == 1:
        return None
    cut = dividers_after(view, 1)
    # A line of one entry has no other entry to agree with, so its labels force nothing.
    axes = [axis for axis in AXES if len(view.crossing(axis)) > 1]
    stops = {axis: earliest_stops(view.crossing(axis)) for axis in axes}
    moved = True
    while moved:
        check_deadline()
        moved = False
        for axis in axes:
            crossing = across(maximum, view.crossing(axis), cut[1 - axis])
            for n, line in enumerate(view.lines(axis)):
                if not line.labels:
                    continue
                dividers = push_dividers(line.labels, cut[axis][n], crossing[line.source])
                if dividers != cut[axis][n]:
                    if reaches_a_stop(line, dividers, stops[axis]):
                        return None
                    cut[axis][n], moved = dividers, True
    return cut


def push_dividers(labels: Sequence[Label], dividers: Vector, crossing: Vector) -> Vector:
    """Return a line's dividers, moved on until its entries agree on which labels come before.

    `crossing` has the latest divider of the crossing lines in each given entry. A label that is
    before a divider in one entry must be so in all.

    >>> labels = [Label(7, (1, 2)), Label(8, (2, 1)), Label(9, (3, 3))]
    >>> push_dividers(labels, (1, 1), (1, 1))
    (2, 2)
    """
    latest = maximum(dividers, crossing)
    skipped = []
    for label in sorted(labels, key=attrgetter("blocks")):
        skipped.append(label)
        if any(map(le, label.blocks, latest)):
            # The labels skipped so far precede this one in the first entry, so they go with it.
            while skipped:
                dividers = maximum(dividers, skipped.pop().blocks)
            latest = maximum(dividers, crossing)
    return dividers


def reaches_a_stop(line: Line, dividers: Vector, stops: Sequence[Vector]) -> bool:
    """Return whether the dividers leave no block after them in some entry of the line.

    `stops` is the `earliest_stops` of the crossing lines.
    """
    return any(map(ge, dividers, maximum(line.stops, stops[line.source])))


def left_factor(view: View, cut: Cut) -> View:
    """Return the first factor of Algorithm 2, whose entries stop at the cut."""
    return View(_one_side(view, cut, ROWS, True), _one_side(view, cut, COLUMNS, True))


def right_factor(view: View, cut: Cut) -> View:
    """Return the second factor of Algorithm 2, whose entries start at the cut."""
    return View(_one_side(view, cut, ROWS, False), _one_side(view, cut, COLUMNS, False))


def _one_side(view: View, cut: Cut, axis: int, is_left: bool) -> list[Line]:
    """Return the rows or the columns of the factor on one side of the cut, in order."""
    check_deadline()
    has_fences = axis == (ROWS if is_left else COLUMNS)
    # All entries of a line agree on which side a label is, so we look only in the first.
    entry, crossing_dividers = view.crossing(axis)[0].source, cut[1 - axis][0]
    lines = []
    for line, dividers in zip(view.lines(axis), cut[axis], strict=True):
        starts, stops = (line.starts, dividers) if is_left else (dividers, line.stops)
        part = Line(line.source, [], starts, stops, line.copies)
        lines.append(part)
        for label in line.labels:
            block = label.blocks[entry]
            if (block <= dividers[entry] or block <= crossing_dividers[line.source]) == is_left:
                if part.copies > 1:  # the label goes to the last of several null parts
                    part.copies -= 1
                    lines.append(part := Line(line.source, [], starts, stops))
                part.labels.append(label)
            elif has_fences and part.labels:  # a fence begins a new part,
                lines.append(part := Line(line.source, [], starts, stops))
            elif has_fences:  # which after a null part is one more copy of it
                part.copies += 1
    return lines
