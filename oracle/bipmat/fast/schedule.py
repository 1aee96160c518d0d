"""Find the labels that each cut of a sweep takes from the rest, without reading the others.

An entry's divider is the later of its row's and its column's. So a label comes before the cut if,
in some given entry, either its own line's divider has passed it or the latest divider of the
crossing lines has. For each given entry it therefore waits in two queues, sorted by block: one of
its own line, and one of its whole given line. A heap tells which queue's divider is next to pass
a label. The terms are defined in `__init__.py`.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import count

from bipmat_reference.values.deadline import check_deadline

from .vectors import Vector
from .view import AXES, Label, View, latest_starts


@dataclass(slots=True, eq=False)
class RestLine:
    """A line of the rest during a sweep. Unlike a `Line` it changes, and has offsets for starts."""

    axis: int
    source: int
    labels: list[Label]
    offsets: Vector
    stops: Vector
    copies: int


@dataclass(slots=True, eq=False)
class _Queue:
    """Labels that wait in one given entry for a divider to pass them."""

    labels: list[Label]
    """The one in the earliest block is last."""
    entry: int
    offset: int
    """The offset of the divider."""
    line: RestLine | None
    """The line whose labels they are, or None if they are those of a whole given line."""

    def next_step(self) -> int | None:
        """Return the step at which the divider passes the next label, or None if none is left."""
        return self.labels[-1].blocks[self.entry] - self.offset if self.labels else None


class Schedule:
    """The queues of a sweep. Labels that were taken, or moved to another line, stay in their old
    queues and are ignored when they come up."""

    def __init__(self, view: View) -> None:
        self.lines: list[list[RestLine]] = [[], []]
        """The rows and the columns of the rest. Their first offsets are the starts in the view."""
        self._heap: list[tuple[int, int, _Queue]] = []
        self._serial = count()  # keeps the heap from comparing queues
        self._line_of: dict[Label, RestLine] = {}
        self._own_queues: dict[RestLine, list[_Queue]] = {}
        self._given_queues: list[list[list[_Queue]]] = []  # by axis, given line and entry
        for axis in AXES:
            offsets = latest_starts(view.crossing(axis))
            labels: list[list[Label]] = [[] for _ in offsets]
            for line in view.lines(axis):
                labels[line.source] += line.labels
                own = line.labels.copy()
                self.add_line(
                    RestLine(axis, line.source, own, line.starts, line.stops, line.copies)
                )
            self._given_queues.append(list(map(self._make_queues, labels, offsets)))

    def add_line(self, line: RestLine) -> None:
        """Add a line to the rest. Its labels no longer belong to any other line."""
        self.lines[line.axis].append(line)
        if line.labels:
            self._line_of.update(dict.fromkeys(line.labels, line))
            self._own_queues[line] = self._make_queues(line.labels, line.offsets, line)

    def next_step(self) -> int | None:
        """Return a step before which no label is taken, or None if the queues are empty."""
        return self._heap[0][0] if self._heap else None

    def take(self, step: int) -> dict[RestLine, list[Label]]:
        """Remove the labels that come before the least cut of this step. Return them by line."""
        taken: dict[RestLine, list[Label]] = {}
        while self._heap and self._heap[0][0] <= step:
            check_deadline()
            due, _, queue = heappop(self._heap)
            if due != queue.next_step():
                continue  # the queue has changed since, and is in the heap under its new step
            label = queue.labels.pop()
            self._push(queue)
            line = self._line_of.get(label)
            if line and queue.line in (None, line):
                del self._line_of[label]
                taken.setdefault(line, []).append(label)
                self._move_dividers_past(label, line, step)
        return taken

    def _move_dividers_past(self, label: Label, line: RestLine, step: int) -> None:
        """Move the line's dividers past the label in every entry, which may pass more labels."""
        for entry, block in enumerate(label.blocks):
            crossing = self._given_queues[1 - line.axis][entry][line.source]
            for queue in self._own_queues[line][entry], crossing:
                if block - step > queue.offset:
                    queue.offset = block - step
                    self._push(queue)

    def offsets(self, line: RestLine) -> Vector:
        """Return the offsets that `take` has given a line from which it took labels."""
        return tuple([queue.offset for queue in self._own_queues[line]])

    def _make_queues(
        self, labels: Sequence[Label], offsets: Vector, line: RestLine | None = None
    ) -> list[_Queue]:
        """Return a queue of the labels for each given entry, and put each in the heap."""
        check_deadline()
        queues = []
        for entry, offset in enumerate(offsets):
            by_block = sorted(labels, key=lambda label: label.blocks[entry], reverse=True)
            queues.append(_Queue(by_block, entry, offset, line))
            self._push(queues[-1])
        return queues

    def _push(self, queue: _Queue) -> None:
        if (step := queue.next_step()) is not None:
            heappush(self._heap, (step, next(self._serial), queue))
