"""Whether Definition 10 ever has a choice to make on the way to the dimension."""

from collections.abc import Sequence

from bipmat_reference.values import BPM, check_deadline

from .cuts import least_cuts, maximal_equalizer
from .factors import _Builder
from .measure import _alone
from .rotation import transpose_rotation
from .view import COLUMNS, ROWS, View, factor_of, view_of


def is_tie_free(c: BPM) -> bool:
    """Whether no matrix that Definition 11 meets, under any options, has two maximal equalizers.

    >>> from bipmat import parse
    >>> is_tie_free(parse("1|2/3|4")), is_tie_free(parse("0|1/1|0; 0|2|3/1|0|0"))
    (True, False)
    """
    return c.is_null or (_untied(c) and _untied(transpose_rotation(c)))


def _untied(c: BPM) -> bool:
    stack: list[tuple[View, Sequence[int]]] = [(view_of(c), (ROWS, COLUMNS))]
    while stack:
        check_deadline()
        view, axes = stack.pop()
        if len(view.start) == 1:
            continue
        m = _Builder().matrix(view)
        if maximal_equalizer(m, "first") != maximal_equalizer(m, "last"):
            return False
        if cut := next(least_cuts(view), None):
            stack += [(factor_of(view, cut, left, False), axes) for left in (True, False)]
            continue
        for axis in axes:
            if len(view.lines[axis]) > 1:
                for line, cells in zip(view.lines[axis], view.cells(axis), strict=True):
                    bounds = view.start[cells], view.stop[cells]
                    stack.append((_alone(line, view.lines[1 - axis], axis, *bounds), (axis,)))
    return True
