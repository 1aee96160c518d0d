"""Connecting the elementary entries of a product by wires, following its factors as written.

A pair (node, k) stands for the k-th input or output of an elementary entry.
"""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from itertools import islice
from typing import NamedTuple, TypeAlias

from bipmat_reference.values import (
    Bipartition,
    LimitError,
    Limits,
    Matrix,
    OrderedSet,
    Product,
    union,
)
from bipmat_reference.values.deadline import check_deadline

from .permutahedron import Blocks
from .ports import Port, number_vertices


class WiredEntry:
    """An elementary entry. `sources` has the output that is wired to each of its inputs."""

    def __init__(self, inputs: OrderedSet, outputs: OrderedSet) -> None:
        self.inputs, self.outputs = inputs, outputs
        self.sources: list[tuple[WiredEntry | None, int]] = [(None, 0)] * (len(inputs) + 1)


class Circuit(NamedTuple):
    """Operations that are wired together, given by their inputs and outputs that are still free."""

    inputs: list[tuple[WiredEntry, int]]
    outputs: list[tuple[WiredEntry, int]]


_Circuits: TypeAlias = list[list[Circuit]]


def wire(c: Matrix | Bipartition) -> _Circuits:
    """Return a circuit for each entry, row by row. A bipartition is factored by Algorithm 1."""
    entries = 0

    def circuits(c: Matrix | Bipartition) -> _Circuits:
        if isinstance(c, Product):
            return reduce(_times, map(circuits, c.factors))
        if isinstance(c, Matrix):
            return [[circuits(entry)[0][0] for entry in row] for row in c.rows]
        return reduce(_times, factors(c))

    def factors(c: Bipartition) -> Iterator[_Circuits]:
        nonlocal entries
        for columns, rows in factor_lines(c.inputs.blocks, c.outputs.blocks):
            check_deadline()
            if (entries := entries + len(rows) * len(columns)) > Limits.max_entries:
                reason = f"graphs are built from at most {Limits.max_entries} elementary entries"
                raise LimitError("too_large", reason)
            yield [[_elementary(a, b) for a in columns] for b in rows]

    return circuits(c)


def factor_lines(inputs: Blocks, outputs: Blocks) -> Iterator[tuple[Blocks, Blocks]]:
    """Yield, for each factor of Algorithm 1, its columns' inputs and its rows' outputs."""
    if len(inputs) == 1:  # only for speed: most entries are already elementary
        yield inputs, outputs
        return
    earlier: OrderedSet = ()
    later = union(outputs)
    for a, b in zip(inputs, outputs, strict=True):
        later = tuple(sorted(set(later).difference(b)))
        yield _split_by(earlier, a), _split_by(later, b)
        earlier = union([earlier, a])


def _split_by(separators: OrderedSet, labels: OrderedSet) -> Blocks:
    """Return the labels that lie before, between and after the separators."""
    gaps: list[list[int]] = [[] for _ in range(len(separators) + 1)]
    for label in labels:
        gaps[bisect_left(separators, label)].append(label)
    return tuple(map(tuple, gaps))


def _elementary(inputs: OrderedSet, outputs: OrderedSet) -> Circuit:
    node = WiredEntry(inputs, outputs)
    return Circuit(
        [(node, t) for t in range(len(inputs) + 1)], [(node, s) for s in range(len(outputs) + 1)]
    )


def _times(left: _Circuits, right: _Circuits) -> _Circuits:
    """Return the product of two matrices of circuits.

    Each output on the right takes one row of the left, and each input on the left one column of
    the right. That divides the two into pairs of a column and a row, one for each entry.
    """
    product = []
    left_rows = iter(left)
    for right_row in right:
        band = islice(left_rows, len(right_row[0].outputs))
        entries = iter(right_row)
        product.append(
            [
                _column_times_row(column, list(islice(entries, len(column[0].inputs))))
                for column in zip(*band, strict=True)
            ]
        )
    return product


def _column_times_row(column: Sequence[Circuit], row: Sequence[Circuit]) -> Circuit:
    """Wire input t of the column's entry s to output s of the row's entry t. Return the whole."""
    for s, upper in enumerate(column):
        for (node, place), lower in zip(upper.inputs, row, strict=True):
            node.sources[place] = lower.outputs[s]
    inputs = [end for lower in row for end in lower.inputs]
    return Circuit(inputs, [end for upper in column for end in upper.outputs])


def numbered_nodes(
    circuit: Circuit, nulls: bool
) -> tuple[tuple[Port, ...], dict[WiredEntry, tuple[Port, ...]]]:
    """Return `number_vertices` of a finished circuit. Without `nulls`, 0/0 is a bare wire."""
    for k, (node, place) in enumerate(circuit.inputs):
        node.sources[place] = (None, k)

    def visible(
        ports: Iterable[tuple[WiredEntry | None, int]],
    ) -> Iterator[tuple[WiredEntry | None, int]]:
        for node, place in ports:
            while not (nulls or node is None or node.inputs or node.outputs):
                node, place = node.sources[0]
            yield node, place

    return number_vertices(visible(circuit.outputs), lambda node: visible(node.sources))
