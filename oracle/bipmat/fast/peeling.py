"""Section 6 for the dimension: peel the factors off a view, each in the cheapest way.

The terms are defined in `__init__.py`.
"""

from collections.abc import Iterator

from .aligned import AlignedRun, aligned_length
from .cuts import dividers_after, least_cut, left_factor, right_factor
from .sweep import sweep
from .view import Factor, View

PASSES = 8
"""How many passes come before a sweep. A sweep takes longer to set up than a few passes take, but
passes alone would take quadratic time on a matrix with many cuts."""


def peel(view: View) -> Iterator[Factor | AlignedRun]:
    """Yield the factors of the view from left to right, with each aligned run as one item.

    They serve only to be measured: the sweep reorders lines, and leaves out factors without labels.
    """
    for _ in range(PASSES):
        if length := aligned_length(view):
            yield AlignedRun(view, length)
            view = right_factor(view, dividers_after(view, length))
        elif cut := least_cut(view):
            yield Factor(left_factor(view, cut), is_last=False)
            view = right_factor(view, cut)
        else:
            yield Factor(view, is_last=True)
            return
    yield from sweep(view)
