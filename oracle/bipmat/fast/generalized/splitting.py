"""The parts of Algorithm 2 that need no normal form."""

from bisect import bisect
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import TypeAlias

from bipmat_reference.values import (
    BPM,
    Bipartition,
    Entry,
    Labels,
    Matrix,
    OrderedSet,
    Partition,
    union,
)
from bipmat_reference.values.deadline import check_deadline

Halves: TypeAlias = tuple[Sequence[Entry], Sequence[Entry]]
"""What one entry splits into: a column of the left factor, and a row of the right factor."""


def split_bipartition(b: Bipartition, divider: int) -> Halves:
    """Return the column and the row that a bipartition splits into at a divider.

    >>> column, row = split_bipartition(Bipartition([[1], [2]], [[4], [3]]), 1)
    >>> print(*column, "and", *row)
    0/1 4/1 and 3/0 3/2
    """
    left_inputs, right_outputs = Partition(b.inputs[:divider]), Partition(b.outputs[divider:])
    left_outputs = _sort_into_gaps(b.outputs[:divider], right_outputs.elements)
    right_inputs = _sort_into_gaps(b.inputs[divider:], left_inputs.elements)
    return (
        [Bipartition(left_inputs, outputs) for outputs in left_outputs],
        [Bipartition(inputs, right_outputs) for inputs in right_inputs],
    )


def _sort_into_gaps(blocks: Sequence[OrderedSet], bounds: OrderedSet) -> Iterator[list[Labels]]:
    """Yield, for each gap before, between and after the bounds, the blocks' labels in that gap."""
    gaps: list[dict[int, list[int]]] = [{} for _ in range(len(bounds) + 1)]
    for k, block in enumerate(blocks):
        for label in block:
            gaps[bisect(bounds, label)].setdefault(k, []).append(label)
    for gap in gaps:
        check_deadline()
        yield [gap.get(k, ()) for k in range(len(blocks))]


def assemble(halves: Sequence[Sequence[Halves]]) -> tuple[Matrix, Matrix]:
    """Return the left and the right factor, from the halves of each entry, given row by row."""
    left = (zip(*(column for column, _ in line), strict=True) for line in halves)
    right = ([entry for _, row in line for entry in row] for line in halves)
    return Matrix(chain.from_iterable(left)), Matrix(right)


def entries_after_split(c: BPM, dividers: Sequence[Sequence[int]]) -> int:
    """Return how many entries the two factors have if each entry is split at its divider."""
    height, width = c.shape
    later_outputs = union(
        block for row, e in zip(c.rows, dividers, strict=True) for block in row[0].outputs[e[0] :]
    )
    earlier_inputs = union(
        block for b, e in zip(c.rows[0], dividers[0], strict=True) for block in b.inputs[:e]
    )
    return (height + len(later_outputs)) * width + height * (width + len(earlier_inputs))
