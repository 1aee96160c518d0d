"""Listing every plain matrix with given label sets.

Each matrix is worked out from the one before, as a counter goes from one number to the next.
Nothing else is remembered, since even one entry can have more values than memory would hold.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import product

from bipmat_reference.values import (
    Bipartition,
    InputError,
    Labels,
    LimitError,
    Matrix,
    OrderedSet,
    Partition,
    Place,
    ordered_set,
)
from bipmat_reference.values.conditions import require_increasing
from bipmat_reference.values.support.arguments import as_integer, describe, in_order

_MAX_ENTRIES = 1_000_000


def all_matrices(
    row_outputs: Iterable[Labels], column_inputs: Iterable[Labels], max_blocks: int
) -> Iterator[Matrix[Bipartition]]:
    """Return a lazy iterator over the plain matrices with these label sets, each once.

    An entry has from 1 to `max_blocks` blocks, any of which may be empty. Matrices are ordered by
    their first entry that differs, in reading order. Entries are ordered by their number of blocks,
    then by the block that holds each input, from the smallest input up, then likewise by outputs.

    >>> print(*all_matrices(row_outputs=[[1]], column_inputs=[[2]], max_blocks=2))
    1/2 1|0/2|0 0|1/2|0 1|0/0|2 0|1/0|2
    """
    rows = _label_sets(row_outputs, "row", "output")
    columns = _label_sets(column_inputs, "column", "input")
    most = as_integer(max_blocks) or 0
    if most < 1:
        reason = f"max_blocks must be a positive integer, found {describe(max_blocks)}"
        raise InputError("bad_option", reason)
    entries = len(rows) * len(columns)
    if entries > _MAX_ENTRIES:
        reason = f"each matrix would have {entries:,} entries, and the most is {_MAX_ENTRIES:,}"
        raise LimitError("too_large", reason)
    return matrices_with_lengths(rows, columns, [range(1, most + 1)] * entries)


def _label_sets(sets: Iterable[Labels], line: str, kind: str) -> list[OrderedSet]:
    """Return the "output" set of each "row", or the "input" set of each "column", checked."""
    expected = f"a list with the {kind}s of each {line}, such as [[1, 2], []]"
    checked = [
        ordered_set(labels, Place(row=k) if line == "row" else Place(column=k))
        for k, labels in enumerate(in_order(sets, expected, "Definition 5"), 1)
    ]
    if not checked:
        reason = f"a matrix has at least one {line}; give [[]] for one {line} without {kind}s"
        raise InputError("empty", reason, "Definition 5")
    require_increasing(checked, kind)
    return checked


def matrices_with_lengths(
    row_outputs: Sequence[OrderedSet], column_inputs: Sequence[OrderedSet], lengths: Sequence[range]
) -> Iterator[Matrix[Bipartition]]:
    """Yield the matrices whose k-th entry, in reading order, has a length in `lengths[k]`."""
    shared = cache(_first_partition)  # so that a line's labels are not copied into each entry
    first = [
        Bipartition(shared(inputs, allowed[0]), shared(outputs, allowed[0]))
        for (outputs, inputs), allowed in zip(
            product(row_outputs, column_inputs), lengths, strict=True
        )
    ]
    entries, width = list(first), len(column_inputs)
    while True:
        yield Matrix(entries[start : start + width] for start in range(0, len(entries), width))
        # The last entry that has a next value takes it, and the entries after it start again.
        for k in reversed(range(len(entries))):
            if following := _next_entry(entries[k], lengths[k]):
                entries[k] = following
                break
            entries[k] = first[k]
        else:
            return


def _next_entry(entry: Bipartition, lengths: range) -> Bipartition | None:
    """Return the next bipartition of the same labels, or None after the last of these lengths."""
    if outputs := _next_partition(entry.outputs):
        return Bipartition(entry.inputs, outputs)
    if inputs := _next_partition(entry.inputs):
        return Bipartition(inputs, _first_partition(entry.output_set, len(entry)))
    if (length := len(entry) + 1) in lengths:
        return Bipartition(
            _first_partition(entry.input_set, length), _first_partition(entry.output_set, length)
        )
    return None


def _first_partition(labels: OrderedSet, length: int) -> Partition:
    """Return the partition of this length that has every label in its first block."""
    return Partition([labels, *[()] * (length - 1)])


def _next_partition(partition: Partition) -> Partition | None:
    """Return the next partition of the same labels and length, or None after the last.

    The largest label outside the last block moves one block on. All larger labels, which are in the
    last block, go back to the first.

    >>> print(_next_partition(Partition([[2], [], [1, 3]])))
    3|2|1
    """
    movable = [(block[-1], k) for k, block in enumerate(partition.blocks[:-1]) if block]
    if not movable:
        return None
    label, k = max(movable)
    blocks = [[x for x in block if x < label] for block in partition.blocks]
    blocks[k + 1].append(label)
    blocks[0] += [x for x in partition.blocks[-1] if x > label]
    return Partition(blocks)
