"""The maximal equalizer, as the chain of least cuts of the given matrix."""

from collections.abc import Iterator
from itertools import chain
from operator import ge, sub

from bipmat_reference.values import BPM, Equalizer, TieBreak

from .pacing import paced
from .queue import Queue
from .rotation import transpose_rotation
from .view import View, stop_of, upper, view_of


def maximal_equalizer(c: BPM, tie_break: TieBreak) -> Equalizer:
    """Definition 10.

    >>> from bipmat.examples import EXAMPLE_10
    >>> print(maximal_equalizer(EXAMPLE_10, "first"))
    {1} {1}; {2} {2}
    """
    height, width = c.shape
    view = view_of(c if tie_break == "first" else transpose_rotation(c))
    stop = list(chain.from_iterable(map(stop_of, view.rows)))
    cuts = list(_least_cuts(view, stop))
    if tie_break == "last":
        cuts = [list(map(sub, stop, cut)) for cut in paced(cuts, len(stop))]
    down, right = (width, 1) if tie_break == "first" else (1, height)
    return Equalizer(
        [[cut[i * down + j * right] for cut in paced(cuts)] for j in range(width)]
        for i in range(height)
    )


def _least_cuts(view: View, stop: list[int]) -> Iterator[list[int]]:
    """The least cut, the least above it in every entry, and so on; entries in reading order."""
    if view.end == 1:
        return
    height, width = len(view.rows), len(view.columns)
    lines = [(slice(i * width, (i + 1) * width), row) for i, row in enumerate(paced(view.rows))]
    lines += [(slice(j, None, width), column) for j, column in enumerate(paced(view.columns))]
    queues = [
        (at, Queue(line.tracks)) for at, line in paced(lines) if line.tracks and len(line.lead) > 1
    ]
    cut = [1] * (height * width)
    while True:
        moved = False
        for cells, queue in paced(queues, max(height, width)):
            here = tuple(cut[cells])
            if queue.take(here) and (forced := upper(here, queue.reached)) != here:
                cut[cells], moved = forced, True
        if any(map(ge, cut, stop)):
            return
        if not moved:
            yield cut
            cut = [k + 1 for k in paced(cut)]
