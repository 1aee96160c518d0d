"""The graph of a product, which is read from its factors as written and not by any engine."""

from dataclasses import dataclass

from bipmat_reference.values import Bipartition, InputError, Matrix
from bipmat_reference.values.support.arguments import describe

from .ports import Port, Vertex
from .wiring import Circuit, numbered_nodes, wire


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
        """The sum of inputs + outputs − 3 over the operations."""
        return sum(vertex.dimension for vertex in self.vertices)


def entry_graphs(
    c: Matrix | Bipartition, *, nulls: bool = False, labels: bool = False
) -> tuple[tuple[Graph, ...], ...]:
    """Return the graph of each entry of a matrix or product, row by row.

    An elementary entry b/a is an operation with #a + 1 inputs and #b + 1 outputs. The entry 0/0 is
    a bare wire, or with `nulls` a vertex. With `labels`, each vertex keeps its entry. A column
    times a row joins input t of the column's entry s to output s of the row's entry t.

    >>> from bipmat import parse
    >>> entry_graphs(parse("0|0|0/1|3|2")) == entry_graphs(parse("0|0|0/1|2|3"))
    False
    >>> entry_graphs(parse("0|0|0/2|1|3")) == entry_graphs(parse("0|0/2|13"))
    True
    """
    if not isinstance(c, Matrix | Bipartition):
        raise InputError("wrong_type", f"expected a Matrix, found {describe(c)}")
    return tuple(tuple(_graph_of(circuit, nulls, labels) for circuit in row) for row in wire(c))


def _graph_of(circuit: Circuit, nulls: bool, labels: bool) -> Graph:
    ends, nodes = numbered_nodes(circuit, nulls)
    vertices = tuple(
        Vertex(ports, len(n.outputs) + 1, Bipartition([n.inputs], [n.outputs]) if labels else None)
        for n, ports in nodes.items()
    )
    return Graph(len(circuit.inputs), vertices, ends)
