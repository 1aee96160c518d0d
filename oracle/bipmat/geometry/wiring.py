"""Wiring up the elementary entries of a product, from its factors as they are written."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from itertools import islice
from typing import NamedTuple, TypeAlias

from bipmat_reference.deadline import check_deadline
from bipmat_reference.values import (
    Bipartition,
    LimitError,
    Limits,
    Matrix,
    OrderedSet,
    Product,
    union,
)

from .permutahedron import Blocks
from .ports import Port, walk


class Node:
    """An elementary entry, with whatever has been wired to its inputs so far."""

    __slots__ = ("inputs", "outputs", "sources")

    def __init__(self, inputs: OrderedSet, outputs: OrderedSet) -> None:
        self.inputs, self.outputs = inputs, outputs
        self.sources: list[tuple[Node | None, int]] = [(None, 0)] * (len(inputs) + 1)


class Piece(NamedTuple):
    """The loose ends of one entry, once it is wired."""

    inputs: list[tuple[Node, int]]
    outputs: list[tuple[Node, int]]


_Grid: TypeAlias = list[list[Piece]]


def wire(c: Matrix | Bipartition) -> _Grid:
    """A piece for each entry."""
    entries = 0

    def pieces(c: Matrix | Bipartition) -> _Grid:
        if isinstance(c, Product):
            return reduce(_times, map(pieces, c.factors))
        if isinstance(c, Matrix):
            return [[pieces(entry)[0][0] for entry in row] for row in c.rows]
        return reduce(_times, factors(c))

    def factors(c: Bipartition) -> Iterator[_Grid]:
        nonlocal entries
        for columns, rows in factor_lines(c.inputs.blocks, c.outputs.blocks):
            check_deadline()
            if (entries := entries + len(rows) * len(columns)) > Limits.max_entries:
                reason = f"graphs are built from at most {Limits.max_entries} elementary entries"
                raise LimitError("too_large", reason)
            yield [[_elementary(a, b) for a in columns] for b in rows]

    return pieces(c)


def factor_lines(inputs: Blocks, outputs: Blocks) -> Iterator[tuple[Blocks, Blocks]]:
    """Algorithm 1: for each factor, the inputs of its columns and the outputs of its rows."""
    if len(inputs) == 1:
        yield inputs, outputs
        return
    earlier: OrderedSet = ()
    later = union(outputs)
    for a, b in zip(inputs, outputs, strict=True):
        later = tuple(sorted(set(later).difference(b)))
        yield _between(earlier, a), _between(later, b)
        earlier = union([earlier, a])


def _between(fence: OrderedSet, labels: OrderedSet) -> Blocks:
    gaps: list[list[int]] = [[] for _ in range(len(fence) + 1)]
    for label in labels:
        gaps[bisect_left(fence, label)].append(label)
    return tuple(map(tuple, gaps))


def _elementary(inputs: OrderedSet, outputs: OrderedSet) -> Piece:
    node = Node(inputs, outputs)
    return Piece(
        [(node, t) for t in range(len(inputs) + 1)], [(node, s) for s in range(len(outputs) + 1)]
    )


def _times(left: _Grid, right: _Grid) -> _Grid:
    """An output on the right takes a row of the left, and an input on the left a column."""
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


def _column_times_row(column: Sequence[Piece], row: Sequence[Piece]) -> Piece:
    """Input t of the column's entry s is wired to output s of the row's entry t."""
    for s, upper in enumerate(column):
        for (node, place), lower in zip(upper.inputs, row, strict=True):
            node.sources[place] = lower.outputs[s]
    inputs = [end for lower in row for end in lower.inputs]
    return Piece(inputs, [end for upper in column for end in upper.outputs])


def numbered(piece: Piece, nulls: bool) -> tuple[tuple[Port, ...], dict[Node, tuple[Port, ...]]]:
    """`walk` a finished piece. Without `nulls`, a null entry is a bare wire."""
    for k, (node, place) in enumerate(piece.inputs):
        node.sources[place] = (None, k)

    def visible(ports: Iterable[tuple[Node | None, int]]) -> Iterator[tuple[Node | None, int]]:
        for node, place in ports:
            while not (nulls or node is None or node.inputs or node.outputs):
                node, place = node.sources[0]
            yield node, place

    return walk(visible(piece.outputs), lambda node: visible(node.sources))
