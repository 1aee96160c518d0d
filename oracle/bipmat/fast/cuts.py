"""Cuts, the equalizers with one divider in each entry, found by propagation."""

from collections.abc import Iterator
from operator import ge, itemgetter, sub

from bipmat_reference.values import BPM, Equalizer, TieBreak

from .rotation import transpose_rotation
from .view import COLUMNS, ROWS, Track, View, view_of


def maximal_equalizer(c: BPM, tie_break: TieBreak) -> Equalizer:
    """Definition 10, as the chain of least cuts.

    >>> from bipmat.examples import EXAMPLE_10
    >>> print(maximal_equalizer(EXAMPLE_10, "first"))
    {1} {1}; {2} {2}
    """
    height, width = c.shape
    view = view_of(c if tie_break == "first" else transpose_rotation(c))
    chain = list(least_cuts(view))
    if tie_break == "last":
        chain = [list(map(sub, view.stop, cut)) for cut in chain]
    down, right = (width, 1) if tie_break == "first" else (1, height)
    return Equalizer(
        [[cut[i * down + j * right] for cut in chain] for j in range(width)] for i in range(height)
    )


def least_cuts(view: View) -> Iterator[list[int]]:
    """The least cut, the least above it in every entry, and so on."""
    stop = view.stop
    cut = [k + 1 for k in view.start]
    if any(map(ge, cut, stop)):
        return
    fronts = []
    for axis in ROWS, COLUMNS:
        sources = [line[0] for line in view.lines[1 - axis]]
        if len(sources) > 1:
            along = itemgetter(*sources)
            for (_, tracks, _), cells in zip(view.lines[axis], view.cells(axis), strict=True):
                if tracks:
                    fronts.append((cells, along, _queue(tracks, sources)))
    while True:
        moved = False
        for cells, along, queue in fronts:
            here = before = cut[cells]
            # A label that is left of the cut in one entry must be so in the whole line.
            while queue and any(map(ge, here, along(queue[-1][1]))):
                blocks = along(queue.pop()[0])
                here = [a if a > b else b for a, b in zip(here, blocks, strict=True)]
            if here != before:
                cut[cells] = here
                moved = True
        if any(map(ge, cut, stop)):
            return
        if not moved:
            yield cut
            cut = [k + 1 for k in cut]


def _queue(tracks: list[Track], sources: list[int]) -> list[tuple[Track, Track]]:
    """A line's labels as one entry orders them, last first: every cut takes them in this order.

    With each goes the earliest block, entry by entry, of it and those that are taken after it.
    """
    ordered = sorted(tracks, key=itemgetter(sources[0]), reverse=True)
    if sources[0] == sources[-1]:
        # All entries come from one given entry, and order the labels alike.
        return [(track, track) for track in ordered]
    earliest = ordered[0]
    queue = [(earliest, earliest)]
    for track in ordered[1:]:
        earliest = [a if a < b else b for a, b in zip(earliest, track, strict=True)]
        queue.append((track, earliest))
    return queue


def aligned_blocks(view: View) -> int:
    """How many of the first dividers are cuts at the same offset in every entry."""
    count: int = min(map(sub, view.stop, view.start)) - 1
    for axis in ROWS, COLUMNS:
        sources = [line[0] for line in view.lines[1 - axis]]
        if len(sources) == 1:
            continue
        for (_, tracks, _), cells in zip(view.lines[axis], view.cells(axis), strict=True):
            entries = set(zip(sources, view.start[cells], strict=True)) if tracks else ()
            for track in tracks:
                offsets = {track[source] - start for source, start in entries}
                if len(offsets) > 1:
                    count = min(count, min(offsets) - 1)
    return count


def offsets(view: View, axis: int) -> list[list[int]]:
    """For each line, the block of each of its labels in its first entry, counted from 1."""
    across = view.lines[1 - axis][0][0]
    return [
        [track[across] - view.start[cells.start] for track in tracks]
        for (_, tracks, _), cells in zip(view.lines[axis], view.cells(axis), strict=True)
    ]


def next_cut(view: View) -> tuple[list[int], int] | None:
    """Where Section 6 splits next, or None if the view is indecomposable.

    If the factors that come next are elementary, the cut is the one after all that are aligned,
    and the number says how many they are. Otherwise the number is 0.
    """
    cut = next(least_cuts(view), None)
    if cut is None:
        return None
    if sum(cut) - sum(view.start) > len(cut):
        return cut, 0
    count = aligned_blocks(view)
    return [k + count for k in view.start], count
