"""Whether Definition 10 ever has a choice to make on the way to the dimension."""

from bisect import bisect_right
from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple

from bipmat_reference.values import BPM

from .alone import Alone
from .peeling import peel
from .rotation import transpose_rotation
from .slack import has_slack
from .view import AXES, COLUMNS, Factor, View, bands, line_end, view_after, view_of

_SMALL = 32
"""A line is remembered if it has at most so many entries."""


class _Met(NamedTuple):
    """A matrix that Definition 11 meets, and the axes whose lines it then takes one by one."""

    view: View
    axes: Sequence[int]


def is_tie_free(c: BPM) -> bool:
    """Whether no matrix that Definition 11 meets, under any options, has two maximal equalizers.

    >>> from bipmat import parse
    >>> is_tie_free(parse("1|2/3|4")), is_tie_free(parse("0|1/1|0; 0|2|3/1|0|0"))
    (True, False)
    """
    if c.is_null or c.shape == (1, 1):
        return True
    return _untied(view_of(c)) and _untied(view_of(transpose_rotation(c)))


def _untied(whole: View) -> bool:
    """Under the tie-break "first". π changes no matrix but one whose entries are taken next."""
    seen: set[_Met] = set()
    stack = [iter([_Met(whole, AXES)])]
    while stack:
        if (met := next(stack[-1], None)) is None:
            stack.pop()
        elif _rests_are_untied(met.view):
            stack.append(_parts(met, seen))
        else:
            return False
    return True


def _parts(met: _Met, seen: set[_Met]) -> Iterator[_Met]:
    """The factors that may have cuts, and the lines that may, of those that have none."""
    for factor in peel(met.view, merge=True):
        if not isinstance(factor, Factor):
            continue
        view = factor.view
        if not factor.is_last:
            yield _Met(view, met.axes)
            continue
        for axis in met.axes:
            if len(view.lines(axis)) == 1 or len(view.crossing(axis)) == 1:
                continue
            alone = Alone(view, axis)
            for band in bands(view.lines(axis)):
                if (end := line_end(band[0], view.crossing(axis), view.passed)) == view.passed + 1:
                    continue
                lines = [line for line in band if not alone.is_blocked(line)]
                for single in alone.views(lines, end) if lines else ():
                    if (line := _Met(single, (axis,))) not in seen:
                        if len(view.crossing(axis)) <= _SMALL:
                            seen.add(line)
                        yield line


def _rests_are_untied(view: View) -> bool:
    """Whether the view has one maximal equalizer, and so has each rest that Section 6 leaves."""
    if view.end == view.passed + 1 or len(view.rows) == len(view.columns) == 1:
        return True
    if (own := _last_time_if_untied(view)) is None:
        return False
    if own == view.passed or len(view.rows) == 1:
        return True  # the columns of a single row bind nothing, fenced or not
    final, loose = view.passed, []
    for stretch in _stretches(view, fenced=[COLUMNS]):
        final = stretch.passed
        if has_slack(stretch):
            loose.append(final)
    spans = [_Span(view, own, final, final)]
    while spans:
        first, first_ends, until, until_ends = spans.pop()
        slack = bisect_right(loose, first.passed) < bisect_right(loose, until)
        if until - first.passed > 1 and (slack or first_ends != until_ends):
            middle = _rest_at((first.passed + until) // 2, first)
            if (ends := _last_time_if_untied(middle)) is None:
                return False
            spans += [
                _Span(middle, ends, until, until_ends),
                _Span(first, first_ends, middle.passed, ends),
            ]
    return True


class _Span(NamedTuple):
    """The rests between two untied ones, and the time of the last cut in the equalizer of each."""

    first: View
    first_ends: int
    until: int
    until_ends: int


def _last_time_if_untied(view: View) -> int | None:
    """The time of the last cut of the maximal equalizer, or None if there are two."""
    time = view.passed
    for stretch in _stretches(view, fenced=[]):
        if has_slack(stretch):
            return None
        time = stretch.passed
    return time


def _stretches(view: View, fenced: Container[int]) -> Iterator[View]:
    """From each cut to the next, or to the end. Some that are elementary are left out."""
    for factor in peel(view, True, fenced):
        if isinstance(factor, Factor) and factor.view.passed > view.passed:
            yield factor.view


def _rest_at(time: int, view: View) -> View:
    for factor in peel(view._replace(end=time + 1), merge=True):
        rest = factor.view
    return view_after(time, rest.rows, rest.columns)
