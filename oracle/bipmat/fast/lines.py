"""Closed forms for what a line of an indecomposable view adds to the dimension of its axis."""

from collections.abc import Sequence
from itertools import compress, count
from operator import eq
from typing import NamedTuple

from .counting import Worth, surplus
from .pacing import SHORT, paced
from .view import ROWS, Line, Track, View, count_labels, stretches


class Value(NamedTuple):
    """What a line adds under each convention."""

    definition: int
    printed: int


class _Rest(NamedTuple):
    """The crossing labels of a line that has no cut."""

    labels: int
    occupied: int
    """The entries that hold any."""
    shared: int
    """Those that are not the first of their block."""


class Crossing:
    """The labels that cross the lines of one axis. Only those that meet in a factor count."""

    def __init__(self, view: View, axis: int) -> None:
        self._axis, self._passed = axis, view.passed
        self._lines = view.crossing(axis)
        self._labels = count_labels(self._lines)
        self._labelled = [line for line in paced(self._lines) if line.tracks]
        self._shared = _shared_blocks(self._labelled) if self._labels > len(self._labelled) else {}
        self._tables: dict[int, dict[int, Worth]] = {}

    def uncut_line(self, source: int, tracks: Sequence[Track]) -> int:
        """A line with labels and without a cut: the sum over its entries."""
        shared = self._shared.get(source)
        if shared is None:
            return 0
        total = 0
        if len(shared) > 4 * len(tracks[0]) or len(tracks) >= SHORT:
            for entry, worth in self._tables_of(source).items():
                total += worth.of_line([track[entry] for track in paced(tracks)])
            return total
        # Few blocks and labels: a pass for each block is quicker than tables.
        later_fence = self._axis == ROWS
        for (entry, k), each in paced(list(shared.items()), len(tracks)):
            empty = each
            for track in tracks:
                if track[entry] == k:
                    empty = 0
                elif (track[entry] > k) is later_fence:
                    total, empty = total + empty, each
            total += empty
        return total

    def _tables_of(self, source: int) -> dict[int, Worth]:
        if source not in self._tables:
            by_entry: dict[int, dict[int, int]] = {}
            for (entry, k), each in paced(list(self._shared[source].items())):
                by_entry.setdefault(entry, {})[k] = each
            self._tables[source] = {j: Worth(by, self._axis) for j, by in by_entry.items()}
        return self._tables[source]

    def null_line(self, line: Line, end: int) -> Value:
        """A line without labels: elementary factors until an entry runs out, and then the rest."""
        if end == self._passed + 1:
            shared = sum(self._shared.get(line.source, {}).values())
            return self._uncut_null(line, end, 0, _Rest(self._labels, len(self._labelled), shared))
        source, own_lead, fences = line.source, line.lead, self._axis == ROWS
        early: set[int] = set()
        labels = occupied = shared = 0
        for entry, tracks, leads, _, _ in paced(self._labelled, SHORT):
            lead = own_lead[entry] if own_lead[entry] > leads[source] else leads[source]
            blocks: set[int] = set()
            for track in tracks if len(tracks) < SHORT else paced(tracks):
                if (time := track[source] - lead) < end:
                    early.add(time)
                    if fences:
                        blocks.clear()
                else:
                    labels += 1
                    occupied += not blocks
                    shared += time in blocks
                    blocks.add(time)
        before = self._labels - labels - len(early)
        return self._uncut_null(line, end, before, _Rest(labels, occupied, shared))

    def _uncut_null(self, line: Line, end: int, before: int, rest: _Rest) -> Value:
        by_entries, as_elementary = before + rest.shared, before + rest.labels - 1
        # After π the line is elementary if no entry has labels in two blocks.
        if rest.occupied < 2 or rest.shared < rest.labels - rest.occupied:
            return Value(by_entries, by_entries)
        elementary = all(stop - lead == end for _, lead, stop in stretches(line, self._lines))
        return Value(as_elementary, as_elementary if elementary else by_entries)


def _shared_blocks(crossing: Sequence[Line]) -> dict[int, dict[tuple[int, int], int]]:
    """For each given line, by entry and block: the crossing labels that join another there."""
    shared: dict[int, dict[tuple[int, int], int]] = {}
    for entry, tracks, lead, _, _ in paced(crossing, len(crossing[0].lead)):
        if len(tracks) == 2:
            one, other = tracks
            for source in compress(count(), map(eq, paced(one), other)):
                here, block = shared.setdefault(source, {}), (entry, one[source])
                here[block] = here.get(block, 0) + 1
        elif len(tracks) > 2:
            for source, places in zip(
                paced(range(len(lead)), len(tracks)), zip(*tracks, strict=False), strict=False
            ):
                if len(places) < SHORT and len(set(places)) == len(places):
                    continue
                for k, each in surplus(places).items():
                    here = shared.setdefault(source, {})
                    here[entry, k] = here.get((entry, k), 0) + each
    return shared
