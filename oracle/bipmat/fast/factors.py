"""Algorithm 1 and Section 6: the factors are found as views and counted before any is built."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from bipmat_reference.values import BPM, Bipartition, LimitError, Matrix, TieBreak

from .building import Builder
from .pacing import paced
from .peeling import Run, peel
from .rotation import transpose_rotation
from .view import COLUMNS, ROWS, View, bands, count_labels, stretches, view_of

PARTS_PER_ENTRY = 32
"""Biblocks and labels that factors may have beyond the input's, for each entry that they may."""


def factor_bipartition(b: Bipartition, max_entries: int) -> tuple[BPM, ...]:
    """Algorithm 1, which is Section 6 on a matrix whose every divider is a cut.

    >>> print(*factor_bipartition(Bipartition([[], []], [[2], [1]]), 100), sep=" · ")
    0/0; 2/0 · 1/0
    """
    return factorize(Matrix([[b]]), "first", False, max_entries)


def factorize(c: BPM, tie_break: TieBreak, full: bool, max_entries: int) -> tuple[BPM, ...]:
    """Section 6. With `full`, the factors that it peels off are factored too.

    >>> from bipmat.examples import EXAMPLE_15
    >>> [factor.shape for factor in factorize(EXAMPLE_15, "first", False, 100)]
    [(5, 2), (2, 6)]
    """
    if tie_break == "last":
        mirrored = factorize(transpose_rotation(c), "first", full, max_entries)
        return tuple(map(transpose_rotation, reversed(mirrored)))
    whole = view_of(c)
    plan = _within_limits(_plan(whole, full), _parts(whole), max_entries)
    builder = Builder()
    factors: list[BPM] = []
    for step in plan:
        factors += builder.elementary(step) if isinstance(step, Run) else [builder.matrix(step)]
    return tuple(factors)


def _plan(whole: View, full: bool) -> Iterator[View | Run]:
    stack = [peel(whole, merge=False)]
    while stack:
        if (step := next(stack[-1], None)) is None:
            stack.pop()
        elif isinstance(step, Run):
            yield step
        elif full and not step.is_last:
            stack.append(peel(step.view, merge=False))
        else:
            yield step.view


class _Size(NamedTuple):
    entries: int
    parts: int
    """The biblocks and the labels of all entries."""


def _within_limits(
    steps: Iterator[View | Run], given_parts: int, max_entries: int
) -> list[View | Run]:
    max_parts = given_parts + PARTS_PER_ENTRY * max_entries
    plan = []
    entries = parts = 0
    for step in steps:
        plan.append(step)
        if isinstance(step, Run):
            size = _size_of_run(step)
        else:
            # Counting its parts takes time with its entries, which may be far too many.
            more = len(step.rows) * len(step.columns)
            size = _Size(more, _parts(step) if more <= max_entries else 0)
        entries, parts = entries + size.entries, parts + size.parts
        if entries > max_entries:
            raise _too_large(f"{max_entries} entries")
        if parts > max_parts:
            raise _too_large(f"{max_parts} biblocks and labels")
    return plan


def _too_large(excess: str) -> LimitError:
    reason = f"the factors would have more than {excess}; raise max_entries to allow it"
    return LimitError("too_large", reason)


def _size_of_run(run: Run) -> _Size:
    outputs, inputs = Counter[int](), Counter[int]()
    for counts, axis in (outputs, ROWS), (inputs, COLUMNS):
        for times in run.times(axis):
            counts.update(paced(times))
    rows, columns = len(run.view.rows) + outputs.total(), len(run.view.columns)
    entries = labels = 0
    for time in paced(range(run.view.passed + 1, run.cut.time + 1)):
        above, below = outputs.get(time, 0), inputs.get(time, 0)
        rows -= above
        entries += rows * columns
        labels += above * columns + below * rows
        columns += below
    return _Size(entries, entries + labels)


def _parts(view: View) -> int:
    parts = count_labels(view.rows) * len(view.columns) + count_labels(view.columns) * len(
        view.rows
    )
    for band in bands(view.rows):
        entries = stretches(band[0], view.columns)
        parts += len(band) * sum([stop - lead - view.passed for _, lead, stop in paced(entries)])
    return parts
