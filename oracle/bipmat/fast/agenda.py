"""Which labels a cut takes, found without a look at the others."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from heapq import heappop, heappush
from itertools import count

from bipmat_reference.deadline import check_deadline

from .pacing import paced
from .view import Track, Vector


@dataclass(slots=True, eq=False)
class Label:
    track: Track
    rank: int
    """Rises with the label, and from one line to the next."""
    strand: "Strand"
    taken: bool = False


@dataclass(slots=True, eq=False)
class Watch:
    """Labels that wait in one given entry for a divider with this lead to pass them."""

    entry: int
    lead: int
    waiting: list[Label]
    """The earliest is last. Those that are taken, or have left the strand, go as they come up."""
    strand: "Strand | None"
    due: int = 0


@dataclass(slots=True, eq=False)
class Strand:
    """A line of what is still to be factored."""

    axis: int
    source: int
    lead: Vector
    stop: Vector
    copies: int
    rank: int
    """Its place among the lines of its axis: below its labels', and above all earlier ones."""
    pushes: Sequence[Watch]
    """In each entry, the watch of all the labels that cross it, at the greatest lead of any."""
    labels: list[Label] = field(default_factory=list)
    watches: Sequence[Watch] = ()
    """In each entry, the watch of its own labels, at its own lead."""


class Agenda:
    """The watches, by the time at which each will next pass a label."""

    def __init__(self) -> None:
        self._heap: list[tuple[int, int, Watch]] = []
        self._serial = count()

    def watch(
        self, labels: Sequence[Label], leads: Vector, strand: Strand | None = None
    ) -> list[Watch]:
        """Start to watch the labels of one given line in each of its entries."""
        watches = []
        for entry, lead in enumerate(leads):
            waiting = list(labels)
            if len(waiting) > 1:
                blocks = [label.track[entry] for label in paced(labels)]
                order = sorted(range(len(labels)), key=blocks.__getitem__, reverse=True)
                waiting = list(map(labels.__getitem__, order))
            watches.append(Watch(entry, lead, waiting, strand))
            self._schedule(watches[-1])
            check_deadline()
        return watches

    def next_time(self, latest: int) -> int:
        """No label is taken before this."""
        return min(self._heap[0][0], latest) if self._heap else latest

    def take(self, time: int) -> dict[Strand, list[Label]]:
        """The labels left of the least cut at this time. Watches move on to the cut's leads."""
        passed: list[Label] = []
        while self._heap and self._heap[0][0] <= time:
            due, _, watch = heappop(self._heap)
            if due == watch.due:
                passed += self._passed(watch, time)
        taken: dict[Strand, list[Label]] = {}
        while passed:
            label = passed.pop()
            strand = label.strand
            taken.setdefault(strand, []).append(label)
            # A label that is left of the cut in one entry must be so in the whole line.
            for block, own, front in zip(
                label.track, paced(strand.watches), strand.pushes, strict=False
            ):
                for watch in own, front:
                    if block - time > watch.lead:
                        watch.lead = block - time
                        passed += self._passed(watch, time)
        return taken

    def _passed(self, watch: Watch, time: int) -> Iterable[Label]:
        waiting, divider = watch.waiting, time + watch.lead
        found = []
        while waiting:
            check_deadline()
            label = waiting[-1]
            if not label.taken and watch.strand in (None, label.strand):
                if label.track[watch.entry] > divider:
                    break
                label.taken = True
                found.append(label)
            waiting.pop()
        self._schedule(watch)
        return found

    def _schedule(self, watch: Watch) -> None:
        if watch.waiting:
            watch.due = watch.waiting[-1].track[watch.entry] - watch.lead
            heappush(self._heap, (watch.due, next(self._serial), watch))
