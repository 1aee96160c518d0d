"""Tie-free matrices, for which Definition 10 never has a choice on the way to the dimension."""

from collections.abc import Sequence

from bipmat_reference.values import BPM

from .cuts import least_cut, left_factor, right_factor
from .equalizer import longest_chain
from .rotation import transpose_rotation
from .single_lines import LineExtractor
from .view import AXES, View, entry_bounds, merge_null_lines, view_of


def is_tie_free(c: BPM) -> bool:
    """Return whether no matrix that Definition 11 meets has two equalizers of maximal size.

    That covers both tie-breaks and both conventions. The convention makes no difference, because
    only single entries are measured after π, and a single entry has no tie.

    >>> from bipmat import parse
    >>> is_tie_free(parse("1|2/3|4")), is_tie_free(parse("0|1/1|0; 0|2|3/1|0|0"))
    (True, False)
    """
    if c.is_null or c.shape == (1, 1):
        return True
    return not _meets_a_tie(c) and not _meets_a_tie(transpose_rotation(c))


def _meets_a_tie(c: BPM) -> bool:
    """Follow Definition 11 under the tie-break "first", and return whether any matrix has a tie."""
    # Each view comes with the axes whose dimension Definition 11 wants of it.
    pending: list[tuple[View, Sequence[int]]] = [(view_of(c), AXES)]
    while pending:
        view, axes = pending.pop()
        view = View(merge_null_lines(view.rows), merge_null_lines(view.columns))
        if cut := least_cut(view):
            cuts = longest_chain(view, "first")
            if cuts != longest_chain(view, "last"):
                return True
            # If every divider is in the equalizer, the factors are elementary and no rest is tied.
            if len(cuts) + 1 < _longest_entry(view):
                pending += [(right_factor(view, cut), axes), (left_factor(view, cut), axes)]
        else:
            for axis in axes:
                extractor = LineExtractor(view, axis)
                decomposable = filter(extractor.has_cut, view.lines(axis))
                pending += [(extractor.extract(line), [axis]) for line in decomposable]
    return False


def _longest_entry(view: View) -> int:
    """Return the greatest number of blocks in any entry."""
    return max(stop - start for row in view.rows for start, stop in entry_bounds(row, view.columns))
