"""Section 6, which for a matrix of one entry is Algorithm 1.

Factors can be far larger than their product. So they are first found as views and counted, and
are built only if they are within the limit.
"""

from collections.abc import Iterator

from bipmat_reference.values import BPM, LimitError, Limits, TieBreak
from bipmat_reference.values.options import require_room

from .building import MatrixBuilder
from .cuts import least_cut, left_factor, right_factor
from .rotation import transpose_rotation
from .view import View, count_labels, entry_bounds, view_of

SIZE_PER_ENTRY = 32
"""For each entry that the limit allows, the factors may have so many more biblocks and labels than
the given matrix."""


def factorize(c: BPM, tie_break: TieBreak, full: bool, limits: Limits) -> tuple[BPM, ...]:
    """Return the factors of Section 6. With `full`, each of them is factored as far as it goes.

    Raise `LimitError` if they would have more entries in all than the limits allow, or too many
    biblocks and labels for that number.

    >>> from bipmat.examples import EXAMPLE_15
    >>> [factor.shape for factor in factorize(EXAMPLE_15, "first", False, Limits())]
    [(5, 2), (2, 6)]
    """
    if tie_break == "last":
        mirrored = factorize(transpose_rotation(c), "first", full, limits)
        return tuple(map(transpose_rotation, reversed(mirrored)))
    whole = view_of(c)
    max_size = _size(whole) + SIZE_PER_ENTRY * limits.max_entries
    views = []
    entries = size = 0
    for view in _factor_views(whole, full):
        height, width = _shape(view)
        entries += height * width
        require_room(entries, limits)
        size += _size(view)
        if size > max_size:
            reason = f"the factors would have more than {max_size} biblocks and labels"
            raise LimitError("too_large", f"{reason}; raise max_entries to go on")
        views.append(view)
    return tuple(map(MatrixBuilder().build, views))


def _factor_views(whole: View, full: bool) -> Iterator[View]:
    """Yield the factors from left to right, with one pass for each."""
    pending = [whole]
    while pending:
        view = pending.pop()
        if cut := least_cut(view):
            pending.append(right_factor(view, cut))
            if full:
                pending.append(left_factor(view, cut))
            else:
                yield left_factor(view, cut)
        else:
            yield view


def _shape(view: View) -> tuple[int, int]:
    """Return the numbers of rows and of columns, copies included."""
    return sum(row.copies for row in view.rows), sum(column.copies for column in view.columns)


def _size(view: View) -> int:
    """Return the number of biblocks plus the number of labels, summed over all entries."""
    height, width = _shape(view)
    size = count_labels(view.rows) * width + count_labels(view.columns) * height
    for row in view.rows:
        entries = zip(view.columns, entry_bounds(row, view.columns), strict=True)
        size += row.copies * sum(
            column.copies * (stop - start) for column, (start, stop) in entries
        )
    return size
