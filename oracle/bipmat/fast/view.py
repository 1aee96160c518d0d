"""Factors as views of the given matrix, so that factoring copies no block.

Every entry met while factoring is a stretch of blocks of one given entry, less some of its labels.
"""

from collections.abc import Iterable, Sequence
from typing import TypeAlias

from bipmat_reference.values import BPM, OrderedSet, Partition

ROWS, COLUMNS = 0, 1
"""The two axes. The labels of a row are its outputs, and those of a column its inputs."""

Track: TypeAlias = list[int]
"""A label, then the block that holds it in each entry along its line of the given matrix."""

Line: TypeAlias = tuple[int, list[Track], int]
"""A row or column: the given line that it comes from, its labels in order, and how many copies of
it there are. Given lines count from 1, so that they index the tracks that cross them, and
they stay in order in every view."""


class View:
    """A matrix whose n-th entry in reading order has the blocks `start[n] + 1` to `stop[n]`."""

    __slots__ = ("lines", "start", "stop")

    def __init__(
        self, rows: list[Line], columns: list[Line], start: list[int], stop: list[int]
    ) -> None:
        self.lines = rows, columns
        self.start = start
        self.stop = stop

    def cells(self, axis: int) -> list[slice]:
        """For each line of an axis, its entries' places in reading order."""
        width = len(self.lines[COLUMNS])
        if axis == ROWS:
            return [slice(n, n + width) for n in range(0, len(self.start), width)]
        return [slice(n, None, width) for n in range(width)]


def view_of(c: BPM) -> View:
    """The whole of a matrix."""
    rows = [
        (i, _tracks(labels, [entry.outputs for entry in row]), 1)
        for i, (labels, row) in enumerate(zip(c.row_outputs, c.rows, strict=True), 1)
    ]
    columns = [
        (j, _tracks(labels, [entry.inputs for entry in column]), 1)
        for j, (labels, column) in enumerate(zip(c.column_inputs, c.columns, strict=True), 1)
    ]
    stop = [len(entry.inputs.blocks) for row in c.rows for entry in row]
    return View(rows, columns, [0] * len(stop), stop)


def _tracks(labels: OrderedSet, partitions: Iterable[Partition]) -> list[Track]:
    tracks = {label: [label] for label in labels}
    for partition in partitions:
        for k, block in enumerate(partition.blocks, 1):
            for label in block:
                tracks[label].append(k)
    return list(tracks.values())


def factor_of(view: View, cut: list[int], left: bool, merge: bool) -> View:
    """The left or the right factor of Algorithm 2 at a cut.

    With `merge`, equal lines without labels become one line with many copies.
    """
    start, stop = (view.start, cut) if left else (cut, view.stop)
    rows, from_rows = _divide(view, ROWS, cut, left, (start, stop) if merge else None)
    columns, from_columns = _divide(view, COLUMNS, cut, left, (start, stop) if merge else None)
    width = len(view.lines[COLUMNS])
    places = [i * width + j for i in from_rows for j in from_columns]
    return View(rows, columns, [start[n] for n in places], [stop[n] for n in places])


def _divide(
    view: View, axis: int, cut: list[int], left: bool, bounds: Sequence[list[int]] | None
) -> tuple[list[Line], list[int]]:
    """The lines of a factor along one axis, and the index of the line that each comes from."""
    across = view.lines[1 - axis][0][0]
    fencing = left == (axis == ROWS)
    lines: list[Line] = []
    parents: list[int] = []
    merged: dict[tuple[int, ...], int] = {}
    for n, cells in enumerate(view.cells(axis)):
        source, tracks, copies = view.lines[axis][n]
        edge = cut[cells.start]
        group: list[Track] = []
        groups = [group]
        for track in tracks:
            if (track[across] <= edge) is left:
                group.append(track)
            elif fencing:
                group = []
                groups.append(group)
        nulls = 0
        for group in groups:
            if group or bounds is None:
                lines.append((source, group, copies))
                parents.append(n)
            else:
                nulls += copies
        if nulls and bounds is not None:
            at = merged.setdefault((source, *bounds[0][cells], *bounds[1][cells]), len(lines))
            if at == len(lines):
                lines.append((source, [], nulls))
                parents.append(n)
            else:
                lines[at] = source, [], lines[at][2] + nulls
    return lines, parents
