"""Definition 10, without trying any set of dividers.

An equalizer is a chain of cuts, each after the one before in every entry. Taking the least cut,
then the least after it, and so on, gives the first of the longest chains.
"""

from collections.abc import Iterator
from typing import NamedTuple

from bipmat_reference.values import BPM, Equalizer, TieBreak
from bipmat_reference.values.deadline import check_deadline

from .view import AXES, ROWS, View, entry_bounds, view_of


class _Places(NamedTuple):
    """Where a label is: its entries, numbered in reading order, and its block in each."""

    entries: range
    blocks: list[int]


def maximal_equalizer(c: BPM, tie_break: TieBreak) -> Equalizer:
    """Return the maximal equalizer of Definition 10, or under "last" its mirror image.

    >>> from bipmat.examples import EXAMPLE_10
    >>> print(maximal_equalizer(EXAMPLE_10, "first"))
    {1} {1}; {2} {2}
    """
    height, width = c.shape
    cuts = longest_chain(view_of(c), tie_break)
    return Equalizer(
        [[cut[i * width + j] for cut in cuts] for j in range(width)] for i in range(height)
    )


def longest_chain(view: View, tie_break: TieBreak) -> list[list[int]]:
    """Return the cuts of the view's maximal equalizer, each as its dividers in reading order."""
    if view.shortest == 1:
        return []
    bounds = [entry for row in view.rows for entry in entry_bounds(row, view.columns)]
    labels = _shared_labels(view)
    if tie_break == "first":
        return list(_least_cuts(bounds, labels))
    # Read the entries backwards: divider k becomes −k, and so block k becomes 1 − k.
    bounds = [(-stop, -start) for start, stop in bounds]
    labels = (_Places(entries, [1 - k for k in blocks]) for entries, blocks in labels)
    return [[-k for k in cut] for cut in _least_cuts(bounds, labels)][::-1]


def _shared_labels(view: View) -> Iterator[_Places]:
    """Yield the places of each label that is in more than one entry."""
    width, size = len(view.columns), len(view.rows) * len(view.columns)
    for axis in AXES:
        sources = [other.source for other in view.crossing(axis)]
        for n, line in enumerate(view.lines(axis) if len(sources) > 1 else []):
            entries = range(n * width, (n + 1) * width) if axis == ROWS else range(n, size, width)
            for label in line.labels:
                yield _Places(entries, [label.blocks[source] for source in sources])


def _least_cuts(bounds: list[tuple[int, int]], labels: Iterator[_Places]) -> Iterator[list[int]]:
    """Yield the chain of least cuts, from each entry's start and stop and each label's places."""
    unpassed: dict[int, _Places] = {}  # the labels, by number, that no cut has passed
    # For each entry, the block and the number of each of its labels, with the earliest last.
    waiting: list[list[tuple[int, int]]] = [[] for _ in bounds]
    for number, label in enumerate(labels):
        check_deadline()
        unpassed[number] = label
        for entry, block in zip(label.entries, label.blocks, strict=True):
            waiting[entry].append((block, number))
    for queue in waiting:
        queue.sort(reverse=True)
    cut = [start for start, _ in bounds]
    while True:
        check_deadline()
        cut = [divider + 1 for divider in cut]
        moved = list(range(len(cut)))
        while moved:
            entry = moved.pop()
            if cut[entry] >= bounds[entry][1]:
                return
            queue = waiting[entry]
            while queue and queue[-1][0] <= cut[entry]:
                _, number = queue.pop()
                # A label that is before the cut here must be so in all its entries.
                if places := unpassed.pop(number, None):
                    for other, block in zip(places.entries, places.blocks, strict=True):
                        if block > cut[other]:
                            cut[other] = block
                            moved.append(other)
        yield cut
