"""The labels of a line that is never fenced, in the order in which cuts take them."""

from collections.abc import Sequence
from operator import ge, itemgetter
from typing import NamedTuple

from bipmat_reference.deadline import check_deadline

from .pacing import paced
from .view import Track, Vector, lower, upper


class _Waiting(NamedTuple):
    track: Track
    earliest: Vector
    """The first block, entry by entry, that holds this label or one that is taken after it."""


class Queue:
    """All entries agree on the labels that are taken, so the order of the first serves for all."""

    def __init__(self, tracks: Sequence[Track]) -> None:
        self.reached: Vector = ()
        """The last block, entry by entry, that holds a label that is taken."""
        self._waiting: list[_Waiting] = []
        earliest: Vector = ()
        for track in paced(sorted(tracks, key=itemgetter(0), reverse=True), len(tracks[0])):
            earliest = lower(earliest or track, track)
            self._waiting.append(_Waiting(track, earliest))

    def __len__(self) -> int:
        return len(self._waiting)

    def take(self, dividers: Vector) -> bool:
        """Take labels until one that is left of any divider is left of all. Whether it took any.

        >>> queue = Queue([(1, 2), (2, 1), (3, 3)])
        >>> queue.take((1, 1)), queue.reached, len(queue)
        (True, (2, 2), 1)
        """
        waiting, before = self._waiting, len(self._waiting)
        while waiting and any(map(ge, dividers, waiting[-1].earliest)):
            check_deadline()
            track = waiting.pop().track
            self.reached = upper(self.reached or track, track)
            dividers = upper(dividers, track)
        return len(waiting) < before
