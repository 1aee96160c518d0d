"""Factors as views of the given matrix, so that factoring copies no block and lists no entry.

Every entry met while factoring is a stretch of blocks of one given entry, less some of its labels.
Its row and its column each name a start and a stop, and the later of the two counts.
"""

from collections.abc import Callable, Iterable, Sequence
from itertools import compress, count
from operator import attrgetter, sub
from typing import NamedTuple, TypeAlias

from bipmat_reference.values import BPM, OrderedSet

from .pacing import SHORT, paced

AXES = ROWS, COLUMNS = 0, 1
"""The labels of a row are its outputs, and those of a column its inputs."""

Vector: TypeAlias = tuple[int, ...]
"""One number for each entry along a line of the given matrix."""

Track: TypeAlias = tuple[int, ...]
"""The block that holds a label in each entry along its given line, and then the label itself."""
FIRST, LABEL = 0, -1
"""Places in a track. Any one entry tells on which side of a cut a label is: we ask the first."""

Stretch: TypeAlias = tuple[int, int, int]
"""An entry, always unpacked as `entry, lead, stop`: its place in its given line, and its bounds."""

NEVER = 1 << 62
"""Later than any time or block."""


class Line(NamedTuple):
    """A row or a column of a view."""

    source: int
    """The given line that it comes from, and so its place in the vectors of those that cross it."""
    tracks: Sequence[Track]
    """Its labels, in increasing order."""
    lead: Vector
    """How far its entries start beyond the view's `passed`, at least."""
    stop: Vector
    """The last block of its entries, at least."""
    copies: int = 1
    """Equal lines without labels may be listed once."""


class View(NamedTuple):
    """A matrix. Time counts cuts: the one at time t is t blocks into an entry, plus its lead."""

    rows: Sequence[Line]
    columns: Sequence[Line]
    passed: int
    """The time of the cut before it."""
    end: int
    """The time at which its shortest entry runs out."""

    def lines(self, axis: int) -> Sequence[Line]:
        return self.columns if axis == COLUMNS else self.rows

    def crossing(self, axis: int) -> Sequence[Line]:
        return self.rows if axis == COLUMNS else self.columns


class Factor(NamedTuple):
    view: View
    is_last: bool
    """The last factor has no cut. One that is peeled off may have."""


tracks_of = attrgetter("tracks")
lead_of = attrgetter("lead")
stop_of = attrgetter("stop")


def view_of(c: BPM) -> View:
    """The whole of a matrix."""
    height, width = c.shape
    level_row, level_column = (0,) * width, (0,) * height
    rows, columns = [], []
    for i, (labels, row) in enumerate(zip(c.row_outputs, c.rows, strict=True)):
        outputs = [entry.outputs.blocks for entry in paced(row)]
        rows.append(Line(i, _tracks(labels, outputs), level_row, tuple(map(len, outputs))))
    for j, labels in enumerate(paced(c.column_inputs)):
        inputs = [row[j].inputs.blocks for row in paced(c.rows)] if labels else []
        columns.append(Line(j, _tracks(labels, inputs), level_column, level_column))
    return View(rows, columns, 0, min(map(min, map(stop_of, paced(rows, width)))))


def _tracks(labels: OrderedSet, partitions: Sequence[Sequence[OrderedSet]]) -> list[Track]:
    if not labels:
        return []
    places = []
    block_of = dict.fromkeys(labels, 0)
    for blocks in paced(partitions, len(labels) + SHORT):
        if len(blocks) + len(labels) < 2 * SHORT:
            for k, block in enumerate(blocks, 1):
                for label in block:
                    block_of[label] = k
        else:
            for k in compress(count(1), paced(blocks)):
                for label in block if len(block := blocks[k - 1]) < SHORT else paced(block):
                    block_of[label] = k
        places.append(tuple(block_of.values()))
    return list(zip(*places, paced(labels, len(places)), strict=True))


def view_after(passed: int, rows: Sequence[Line], columns: Sequence[Line]) -> View:
    """The view with these lines, whose end is still to be found."""
    # Lines without labels come last, and most often show an entry of length 1 at once.
    end = line_end(rows[-1], columns, passed)
    if end > passed + 1 and len(rows) > 1:
        across, down = ([band[0] for band in paced(bands(lines))] for lines in (rows, columns))
        for lines, crossing in (across, down), (down, across):
            stops = least_stops(crossing)
            for source, _, lead, stop, _ in paced(lines, len(lines[0].lead)):
                end = min(end, ending(lead, stop, stops[source]))
    return View(rows, columns, passed, end)


def line_end(line: Line, crossing: Sequence[Line], passed: int) -> int:
    """The time at which the shortest entry of a line runs out."""
    source, _, own_lead, own_stop, _ = line
    end = NEVER
    for entry, _, lead, stop, _ in paced(crossing[::-1]):
        a, b, c, d = own_stop[entry], stop[source], own_lead[entry], lead[source]
        if (time := (a if a > b else b) - (c if c > d else d)) < end:
            if time == passed + 1:
                return time
            end = time
    return end


def stretches(line: Line, crossing: Sequence[Line]) -> list[Stretch]:
    """The entries of a line."""
    source, _, own_lead, own_stop, _ = line
    return [
        (
            entry,
            a if (a := own_lead[entry]) > (b := lead[source]) else b,
            a if (a := own_stop[entry]) > (b := stop[source]) else b,
        )
        for entry, _, lead, stop, _ in paced(crossing)
    ]


def bands(lines: Sequence[Line]) -> Sequence[Sequence[Line]]:
    """The lines in groups, each from one given line and with the same lead and stop."""
    if len(lines) == 1:
        return [lines]
    grouped: dict[tuple[int, Vector, Vector], list[Line]] = {}
    for line in paced(lines, len(lines[0].lead)):
        grouped.setdefault((line.source, line.lead, line.stop), []).append(line)
    return list(grouped.values())


def ending(lead: Vector, stop: Vector, least_stop: Vector) -> int:
    """The time at which a line with this lead runs out of one of its entries."""
    time: int = min(map(sub, upper(stop, least_stop), lead))
    return time


def count_labels(lines: Iterable[Line]) -> int:
    return sum(map(len, map(tracks_of, lines)))


def upper(a: Vector, b: Vector) -> Vector:
    """The greater in each place.

    >>> upper((1, 4), (2, 3)), lower((1, 4), (2, 3))
    ((2, 4), (1, 3))
    """
    if a == b:
        return a
    pairs = zip(a if len(a) < SHORT else paced(a), b, strict=False)
    return tuple([x if x > y else y for x, y in pairs])


def lower(a: Vector, b: Vector) -> Vector:
    if a == b:
        return a
    pairs = zip(a if len(a) < SHORT else paced(a), b, strict=False)
    return tuple([x if x < y else y for x, y in pairs])


def shifted(vector: Vector, by: int) -> Vector:
    return tuple([x + by for x in (vector if len(vector) < SHORT else paced(vector))])


def fronts_of(crossing: Sequence[Line], leads: Iterable[Vector] | None = None) -> list[Vector]:
    """For each given line, the greatest lead of the lines that cross it, entry by entry."""
    return _across(upper, crossing, leads or map(lead_of, crossing))


def backs_of(crossing: Sequence[Line]) -> list[Vector]:
    """For each given line, the least lead of the lines that cross it."""
    return _across(lower, crossing, map(lead_of, crossing))


def least_stops(crossing: Sequence[Line]) -> list[Vector]:
    """For each given line, the least stop of the lines that cross it."""
    return _across(lower, crossing, map(stop_of, crossing))


def _across(
    pick: Callable[[Vector, Vector], Vector], crossing: Sequence[Line], vectors: Iterable[Vector]
) -> list[Vector]:
    if len(crossing) == 1:
        return list(zip(*vectors, strict=False))
    picked: dict[int, Vector] = {}
    for line, vector in zip(paced(crossing, len(crossing[0].lead)), vectors, strict=False):
        if (known := picked.setdefault(line.source, vector)) != vector:
            picked[line.source] = pick(known, vector)
    return list(zip(*map(picked.__getitem__, range(len(picked))), strict=False))
