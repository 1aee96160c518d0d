"""The facets of each face of KK, with the signs that make ∂∂ = 0. A ridge is a facet of a facet.

An operation has the degree inputs + outputs − 3. A graph stands for its operations in the order of
their numbers, and exchanging two of odd degree changes the sign (the Koszul rule).
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import combinations

from bipmat_reference.values import Bipartition, DisagreementError, Matrix
from bipmat_reference.values.deadline import check_deadline

from .composition import decompose
from .graph import Graph, entry_graphs
from .ports import BOUNDARY, Port, Vertex, number_vertices
from .subdivision import subdivide


@cache
def facet_products(inputs: int, outputs: int) -> dict[Graph, Matrix]:
    """Return the graph of each facet of KK, with the first facet of PP that has this graph."""
    dimension = inputs + outputs - 4
    found: dict[Graph, Matrix] = {}
    for cell in subdivide(inputs - 1, outputs - 1):
        if cell.dimension == dimension:
            [[graph]] = entry_graphs(matrix := cell.matrix)
            if graph.dimension == dimension:
                found.setdefault(graph, matrix)
    return found


def ridges(facets: Iterable[Graph]) -> dict[Graph | None, list[tuple[Graph, int]]]:
    """Return, for each ridge, the facets that it lies in, each with its sign there.

    The two ends of a segment have the empty face, None, as their common ridge.
    """
    found: dict[Graph | None, list[tuple[Graph, int]]] = defaultdict(list)
    for facet in facets:
        if not facet.dimension:
            found[None].append((facet, 1))
        for ridge, sign in boundary_terms(facet):
            found[ridge].append((facet, sign))
    return found


@cache
def signed_facets(inputs: int, outputs: int) -> dict[Graph, int]:
    """Return ∂θ: each facet of KK with its sign.

    A ridge must cancel between its two facets, so the signs spread from one facet to all others.
    """
    if not (facets := facet_products(inputs, outputs)):
        return {}
    reason = f"the facets of KK({inputs},{outputs}) do not make an oriented sphere"
    neighbours = defaultdict(list)  # those of each facet, with the ratio of their signs
    for sides in ridges(facets).values():
        if len(sides) != 2:
            raise DisagreementError("not_a_polytope", reason)
        (one, sign), (other, other_sign) = sides
        neighbours[one].append((other, -sign * other_sign))
        neighbours[other].append((one, -sign * other_sign))
    first, sign = _first_facet(inputs, outputs)
    signs = {first: sign * orientation(first)}
    for facet in (reached := [first]):
        for other, ratio in neighbours[facet]:
            if other not in signs:
                reached.append(other)
            if signs.setdefault(other, ratio * signs[facet]) != ratio * signs[facet]:
                raise DisagreementError("not_a_polytope", reason)
    if signs.keys() != facets.keys():
        raise DisagreementError("not_a_polytope", reason)
    return signs


def _first_facet(inputs: int, outputs: int) -> tuple[Graph, int]:
    """Return the facet whose sign is fixed by convention, and that sign.

    It is −θ(θ_2⊗1⊗…⊗1) or, with one input, +(θ^2⊗1⊗…⊗1)θ, as is usual for trees.
    """
    if inputs == 1:
        facet, sign = Bipartition([[], []], [[1], range(2, outputs)]), 1
    else:
        facet, sign = Bipartition([range(2, inputs), [1]], [range(1, outputs), []]), -1
    return entry_graphs(facet)[0][0], sign


def orientation(graph: Graph) -> int:
    """Return the sign of reordering the graph's operations as its composition writes them."""
    if sum(vertex.dimension % 2 for vertex in graph.vertices) < 2:
        return 1  # no order can matter, so the slow `decompose` is spared
    return _koszul_sign(graph, decompose(graph).vertices())


def _koszul_sign(graph: Graph, order: Iterable[int]) -> int:
    odd = [k for k in order if graph.vertices[k].dimension % 2]
    return -1 if sum(a > b for a, b in combinations(odd, 2)) % 2 else 1


def boundary_terms(graph: Graph) -> Iterator[tuple[Graph, int]]:
    """Yield the terms of ∂ with their signs. Each has one vertex replaced by a facet of it."""
    check_deadline()
    passed = 1  # ∂ changes sign as it passes each operation of odd degree
    for k, vertex in enumerate(graph.vertices):
        for facet, sign in signed_facets(vertex.inputs, vertex.outputs).items():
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
