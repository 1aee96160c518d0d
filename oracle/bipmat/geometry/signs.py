"""The boundary of a graph, with its signs under the Koszul rule.

An operation has the degree inputs + outputs − 3. A graph stands for its operations in the order of
their numbers, and exchanging two of odd degree changes the sign.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import combinations
from typing import TypeAlias

from bipmat_reference.deadline import check_deadline

from .composition import decompose
from .graph import Graph
from .ports import BOUNDARY, Port, Vertex, number_vertices

Chain: TypeAlias = Mapping[Graph, int]
"""A sum of graphs, each with its sign."""


def orientation(graph: Graph) -> int:
    """Return the sign of reordering the graph's operations as its composition writes them."""
    if sum(vertex.dimension % 2 for vertex in graph.vertices) < 2:
        return 1
    return _koszul_sign(graph, decompose(graph).vertices())


def _koszul_sign(graph: Graph, order: Iterable[int]) -> int:
    odd = [k for k in order if graph.vertices[k].dimension % 2]
    return -1 if sum(a > b for a, b in combinations(odd, 2)) % 2 else 1


def boundary_terms(
    graph: Graph, facets: Callable[[int, int], Chain]
) -> Iterator[tuple[Graph, int]]:
    """Yield the terms of ∂ of the graph, each with its sign, by the Leibniz rule.

    A term has one vertex replaced by one of its facets, which `facets(inputs, outputs)` gives.
    """
    check_deadline()
    passed = 1  # ∂ changes sign as it passes each operation of odd degree
    for k, vertex in enumerate(graph.vertices):
        for facet, sign in facets(vertex.inputs, vertex.outputs).items():
            term, reordered = _substitute(graph, k, facet)
            yield term, passed * sign * reordered
        passed *= -1 if vertex.dimension % 2 else 1


def _substitute(outer: Graph, k: int, inner: Graph) -> tuple[Graph, int]:
    """Return `outer` with `inner` in place of vertex k, and the sign of renumbering the result."""
    gained = len(inner.vertices) - 1

    # These two give the start of a wire in terms of the list `spliced`, below.
    def from_outer(port: Port) -> tuple[int | None, int]:
        if port.vertex == k:
            return from_inner(inner.sources[port.place])
        if port.vertex == BOUNDARY:
            return None, port.place
        return port.vertex + (gained if port.vertex > k else 0), port.place

    def from_inner(port: Port) -> tuple[int | None, int]:
        if port.vertex == BOUNDARY:
            return from_outer(outer.vertices[k].sources[port.place])
        return k + port.vertex, port.place

    spliced = [*outer.vertices[:k], *inner.vertices, *outer.vertices[k + 1 :]]
    ends, found = number_vertices(
        map(from_outer, outer.sources),
        lambda v: map(from_inner if k <= v <= k + gained else from_outer, spliced[v].sources),
    )
    vertices = tuple(Vertex(ports, spliced[v].outputs) for v, ports in found.items())
    graph = Graph(outer.inputs, vertices, ends)
    numbers = {v: number for number, v in enumerate(found)}
    return graph, _koszul_sign(graph, (numbers[v] for v in range(len(spliced))))
