"""Tie-free matrices, where Definition 10 has no choice to make. The notion is this project's."""

from functools import cache, partial

from bipmat_reference.values import BPM, Equalizer, TieBreak

from .dimension import Reading, dimension
from .equalizers import Finder, maximal_equalizer


def is_tie_free(c: BPM, find: Finder = maximal_equalizer) -> bool:
    """Whether no matrix that Definition 11 meets has two equalizers of maximal size.

    That covers the recursions of both tie-breaks under both conventions. It does not make the
    two agree, since they also peel factors off at opposite ends.

    >>> from bipmat import parse
    >>> is_tie_free(parse("1|2/3|4")), is_tie_free(parse("0|1/1|0; 0|2|3/1|0|0"))
    (True, False)
    """
    untied = cache(partial(_untied, find))
    try:
        for convention in ("definition", "printed"):
            for tie_break in ("first", "last"):
                dimension(c, Reading(convention, tie_break, untied))
    except _TieError:
        return False
    return True


class _TieError(Exception):
    """Ends the recursion at the first tie."""


def _untied(find: Finder, c: BPM, tie_break: TieBreak) -> Equalizer:
    if (first := find(c, "first")) != find(c, "last"):
        raise _TieError
    return first
