"""Views, which describe a factor without copying a block or listing an entry.

Every entry that factoring produces is a range of blocks of one given entry, less some labels. A
view stores only its rows and its columns. Each of them names a start and a stop for its entries,
and an entry runs from the later of its two starts to the later of its two stops. The terms are
defined in `__init__.py`.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from sys import maxsize
from typing import NamedTuple

from bipmat_reference.values import BPM, OrderedSet, Partition
from bipmat_reference.values.deadline import check_deadline

from .vectors import Vector, maximum, minimum

AXES = ROWS, COLUMNS = 0, 1


@dataclass(slots=True, eq=False)
class Label:
    """An output or an input, and the block that holds it in each entry along its given line."""

    name: int
    blocks: Vector


@dataclass(slots=True)
class Line:
    """A row or a column of a view."""

    source: int
    """The index of the given line that it is part of."""
    labels: list[Label]
    """In increasing order of name."""
    starts: Vector
    """In each given entry, the divider at which its entries start, unless the crossing line's is
    later. Divider 0 stands before the first block."""
    stops: Vector
    """Likewise, the divider at which they stop."""
    copies: int = 1
    """How many equal lines it stands for. Only a null line has more than one copy."""


@dataclass(slots=True)
class View:
    """A matrix that is the given one, or comes from it by factoring or by taking a single line."""

    rows: Sequence[Line]
    columns: Sequence[Line]
    shortest: int = field(init=False)
    """The length of its shortest entry. If that is 1, the view has no cut."""

    def __post_init__(self) -> None:
        self.shortest = shortest_entry(self.rows, self.columns)

    def lines(self, axis: int) -> Sequence[Line]:
        """Return the rows or the columns."""
        return self.rows if axis == ROWS else self.columns

    def crossing(self, axis: int) -> Sequence[Line]:
        """Return the lines of the other axis."""
        return self.columns if axis == ROWS else self.rows


class Factor(NamedTuple):
    """A factor of Section 6. The last has no cut, but the others may be decomposable."""

    view: View
    is_last: bool


def view_of(c: BPM) -> View:
    """Return the view of the whole given matrix."""
    height, width = c.shape
    rows, columns = [], []
    for i, (names, row) in enumerate(zip(c.row_outputs, c.rows, strict=True)):
        outputs = [entry.outputs for entry in row]
        lengths = tuple([len(partition.blocks) for partition in outputs])
        rows.append(Line(i, _locate(names, outputs), (0,) * width, lengths))
    # The later stop counts, so it is enough that the rows know the lengths.
    zeros = (0,) * height
    for j, names in enumerate(c.column_inputs):
        columns.append(Line(j, _locate(names, [row[j].inputs for row in c.rows]), zeros, zeros))
    return View(rows, columns)


def _locate(names: OrderedSet, partitions: Sequence[Partition]) -> list[Label]:
    """Return the labels of a given line, from its partition of them in each of its entries."""
    check_deadline()
    by_entry = []
    block_of = dict.fromkeys(names, 0)
    for partition in partitions:
        for k, block in enumerate(partition.blocks, 1):
            for name in block:
                block_of[name] = k
        by_entry.append(tuple(block_of.values()))
    return list(map(Label, names, zip(*by_entry, strict=True)))


def entry_bounds(line: Line, crossing: Iterable[Line]) -> Iterator[tuple[int, int]]:
    """Yield the start and the stop of the entry in which each crossing line meets the line."""
    check_deadline()
    for other in crossing:
        start, other_start = line.starts[other.source], other.starts[line.source]
        stop, other_stop = line.stops[other.source], other.stops[line.source]
        # This is the engine's innermost loop, where calls of `max` cost up to a fifth of all time.
        yield (
            start if start > other_start else other_start,
            stop if stop > other_stop else other_stop,
        )


def shortest_entry(lines: Iterable[Line], crossing: Sequence[Line]) -> int:
    """Return the least number of blocks in any entry of these lines."""
    shortest = maxsize
    for line in lines:
        for start, stop in entry_bounds(line, crossing):
            if stop - start < shortest:
                shortest = stop - start
                if shortest == 1:
                    return 1
    return shortest


def count_labels(lines: Iterable[Line]) -> int:
    """Return the number of labels in all these lines."""
    return sum([len(line.labels) for line in lines])


def merge_null_lines(lines: Iterable[Line]) -> list[Line]:
    """Return the same lines in another order, with equal null lines as copies of one."""
    merged = []
    copies: dict[tuple[int, Vector, Vector], int] = {}
    for line in lines:
        if line.labels:
            merged.append(line)
        else:
            key = line.source, line.starts, line.stops
            copies[key] = copies.get(key, 0) + line.copies
    return merged + [
        Line(source, [], starts, stops, n) for (source, starts, stops), n in copies.items()
    ]


def across(
    choose: Callable[[Vector, Vector], Vector], crossing: Sequence[Line], vectors: Iterable[Vector]
) -> list[Vector]:
    """Turn one vector for each crossing line into one for each given line that they cross.

    Several crossing lines may lie in one given entry. `choose` takes the `maximum` or the `minimum`
    of their numbers there. Here two columns come from given column 0, and cross two given rows:

    >>> columns = [Line(source, [], (), ()) for source in (0, 0, 1)]
    >>> across(maximum, columns, [(1, 4), (2, 3), (5, 6)])
    [(2, 5), (4, 6)]
    """
    chosen: dict[int, Vector] = {}
    for line, vector in zip(crossing, vectors, strict=True):
        if chosen.setdefault(line.source, vector) != vector:
            chosen[line.source] = choose(chosen[line.source], vector)
    return list(zip(*map(chosen.__getitem__, range(len(chosen))), strict=True))


def latest_starts(crossing: Sequence[Line]) -> list[Vector]:
    """Return, for each given line, the latest start of the crossing lines in each entry."""
    return across(maximum, crossing, [line.starts for line in crossing])


def earliest_stops(crossing: Sequence[Line]) -> list[Vector]:
    """Return, for each given line, the earliest stop of the crossing lines in each entry."""
    return across(minimum, crossing, [line.stops for line in crossing])
