"""The graph of a product. It is read off the factors as written, with no help from any engine."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import islice
from typing import NamedTuple, TypeAlias

from bipmat_reference.values import (
    Bipartition,
    InputError,
    LimitError,
    Limits,
    Matrix,
    OrderedSet,
    Product,
    check_deadline,
    union,
)
from bipmat_reference.values.base import describe

from .ports import Port, Vertex, walk


@dataclass(frozen=True)
class Graph:
    """Operations wired together, with ordered inputs and outputs.

    The vertices are numbered in a walk from the outputs, so isomorphic graphs are equal.

    >>> from bipmat import parse
    >>> [[graph]] = entry_graphs(parse("0|1/1|0"))
    >>> graph.inputs, graph.outputs, [(v.inputs, v.outputs) for v in graph.vertices]
    (2, 2, [(2, 1), (2, 1), (1, 2), (1, 2)])
    """

    inputs: int
    vertices: tuple[Vertex, ...]
    sources: tuple[Port, ...]
    """Where each output comes from."""

    @property
    def outputs(self) -> int:
        """How many outputs it has."""
        return len(self.sources)

    @property
    def dimension(self) -> int:
        """The sum of inputs + outputs − 3 over the operations. Definition 11 has no part in it."""
        return sum(vertex.dimension for vertex in self.vertices)


def entry_graphs(
    c: Matrix | Bipartition, *, nulls: bool = False, labels: bool = False
) -> tuple[tuple[Graph, ...], ...]:
    """The graph of each entry of a matrix or product, row by row.

    An elementary entry b/a is an operation with #a + 1 inputs and #b + 1 outputs. The entry 0/0 is
    a bare wire, or with `nulls` a vertex. With `labels`, each vertex keeps its entry.

    >>> from bipmat import parse
    >>> entry_graphs(parse("0|0|0/1|3|2")) == entry_graphs(parse("0|0|0/1|2|3"))
    False
    >>> entry_graphs(parse("0|0|0/2|1|3")) == entry_graphs(parse("0|0/2|13"))
    True
    """
    if not isinstance(c, Matrix | Bipartition):
        raise InputError("wrong_type", f"expected a Matrix, found {describe(c)}")
    grid = _Wiring().pieces(c)
    return tuple(tuple(_canonical(piece, nulls, labels) for piece in row) for row in grid)


class _Node:
    """An elementary entry, with whatever has been wired to its inputs so far."""

    __slots__ = ("inputs", "outputs", "sources")

    def __init__(self, inputs: OrderedSet, outputs: OrderedSet) -> None:
        self.inputs, self.outputs = inputs, outputs
        self.sources: list[tuple[_Node | None, int]] = [(None, 0)] * (len(inputs) + 1)


class _Piece(NamedTuple):
    """The loose ends of the graph of one entry."""

    inputs: list[tuple[_Node, int]]
    outputs: list[tuple[_Node, int]]


_Grid: TypeAlias = list[list[_Piece]]


class _Wiring:
    def __init__(self) -> None:
        self._entries = 0

    def pieces(self, c: Matrix | Bipartition) -> _Grid:
        if isinstance(c, Product):
            return reduce(_times, map(self.pieces, c.factors))
        if isinstance(c, Matrix):
            return [[self.pieces(entry)[0][0] for entry in row] for row in c.rows]
        return reduce(_times, self._algorithm_1(c))

    def _algorithm_1(self, c: Bipartition) -> Iterator[_Grid]:
        for columns, rows in factor_lines(c.inputs.blocks, c.outputs.blocks):
            check_deadline()
            self._entries += len(rows) * len(columns)
            if self._entries > Limits.max_entries:
                reason = f"a graph is built from at most {Limits.max_entries} elementary entries"
                raise LimitError("too_large", reason)
            yield [[_elementary(a, b) for a in columns] for b in rows]


def factor_lines(
    inputs: Sequence[OrderedSet], outputs: Sequence[OrderedSet]
) -> Iterator[tuple[tuple[OrderedSet, ...], tuple[OrderedSet, ...]]]:
    """Algorithm 1: for each factor, the inputs of its columns and the outputs of its rows."""
    for k, (a, b) in enumerate(zip(inputs, outputs, strict=True)):
        yield _between(union(inputs[:k]), a), _between(union(outputs[k + 1 :]), b)


def _between(fence: OrderedSet, labels: OrderedSet) -> tuple[OrderedSet, ...]:
    gaps: list[OrderedSet] = [()] * (len(fence) + 1)
    for label in labels:
        gaps[bisect_left(fence, label)] += (label,)
    return tuple(gaps)


def _elementary(inputs: OrderedSet, outputs: OrderedSet) -> _Piece:
    node = _Node(inputs, outputs)
    return _Piece(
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


def _column_times_row(column: Sequence[_Piece], row: Sequence[_Piece]) -> _Piece:
    """Input t of the column's entry s is wired to output s of the row's entry t."""
    for s, upper in enumerate(column):
        for (node, place), lower in zip(upper.inputs, row, strict=True):
            node.sources[place] = lower.outputs[s]
    return _Piece(
        [end for lower in row for end in lower.inputs],
        [end for upper in column for end in upper.outputs],
    )


def _canonical(piece: _Piece, nulls: bool, labels: bool) -> Graph:
    for k, (node, place) in enumerate(piece.inputs):
        node.sources[place] = (None, k)

    def visible(ports: Iterable[tuple[_Node | None, int]]) -> Iterator[tuple[_Node | None, int]]:
        for node, place in ports:
            while not (nulls or node is None or node.inputs or node.outputs):
                node, place = node.sources[0]
            yield node, place

    ends, nodes = walk(visible(piece.outputs), lambda node: visible(node.sources))
    vertices = tuple(
        Vertex(ports, len(n.outputs) + 1, Bipartition([n.inputs], [n.outputs]) if labels else None)
        for n, ports in nodes.items()
    )
    return Graph(len(piece.inputs), vertices, ends)
