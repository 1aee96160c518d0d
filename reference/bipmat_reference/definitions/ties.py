"""Tie-free matrices, where Definition 10 has no choice to make. The notion is this project's."""

from dataclasses import replace

from bipmat_reference.values import BPM, Equalizer, TieBreak

from .dimension import Reading, dimension


class _TieError(Exception):
    """Ends the recursion at the first tie."""


def is_tie_free(c: BPM, reading: Reading) -> bool:
    """Return whether no matrix that Definition 11 meets has two equalizers of maximal size.

    It follows `reading` under both tie-breaks and both conventions. Even without ties the two
    tie-breaks can disagree, since they also peel factors off at opposite ends.

    >>> from bipmat import parse
    >>> is_tie_free(parse("1|2/3|4"), Reading())
    True
    >>> is_tie_free(parse("0|1/1|0; 0|2|3/1|0|0"), Reading())
    False
    """

    def find_untied(matrix: BPM, tie_break: TieBreak) -> Equalizer:
        if (first := reading.find(matrix, "first")) != reading.find(matrix, "last"):
            raise _TieError
        return first

    untied = replace(reading, find=find_untied)
    try:
        for convention in ("definition", "printed"):
            for tie_break in ("first", "last"):
                dimension(c, replace(untied, convention=convention, tie_break=tie_break))
    except _TieError:
        return False
    return True
