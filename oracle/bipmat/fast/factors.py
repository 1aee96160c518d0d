"""Algorithm 1 and Section 6.

Factors can be far larger than their product. So they are first found as views and counted, and
are built only if they are within the limit.
"""

from collections.abc import Iterator

from bipmat_reference.values import BPM, Bipartition, LimitError, Matrix, TieBreak

from .building import MatrixBuilder
from .cuts import least_cut, left_factor, right_factor
from .rotation import transpose_rotation
from .view import View, count_labels, entry_bounds, view_of

SIZE_PER_ENTRY = 32
"""For each entry that the limit allows, the factors may have so many more biblocks and labels than
the given matrix."""


def factor_bipartition(b: Bipartition, max_entries: int) -> tuple[BPM, ...]:
    """Return the factors of Algorithm 1, which is Section 6 on a matrix of one entry.

    >>> print(*factor_bipartition(Bipartition([[], []], [[2], [1]]), 100), sep=" · ")
    0/0; 2/0 · 1/0
    """
    return factorize(Matrix([[b]]), "first", False, max_entries)


def factorize(c: BPM, tie_break: TieBreak, full: bool, max_entries: int) -> tuple[BPM, ...]:
    """Return the factors of Section 6. With `full`, each of them is factored as far as it goes.

    Raise `LimitError` if they would have more than `max_entries` entries in all, or too many
    biblocks and labels for that number.

    >>> from bipmat.examples import EXAMPLE_15
    >>> [factor.shape for factor in factorize(EXAMPLE_15, "first", False, 100)]
    [(5, 2), (2, 6)]
    """
    if tie_break == "last":
        mirrored = factorize(transpose_rotation(c), "first", full, max_entries)
        return tuple(map(transpose_rotation, reversed(mirrored)))
    whole = view_of(c)
    max_size = _size(whole) + SIZE_PER_ENTRY * max_entries
    views = []
    entries = size = 0
    for view in _factor_views(whole, full):
        height, width = _shape(view)
        entries += height * width
        if entries > max_entries:
            raise _too_large(f"{max_entries} entries")
        size += _size(view)
        if size > max_size:
            raise _too_large(f"{max_size} biblocks and labels")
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


def _too_large(excess: str) -> LimitError:
    reason = f"the factors would have more than {excess}; raise max_entries to allow it"
    return LimitError("too_large", reason)
