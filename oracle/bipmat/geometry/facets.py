"""The facets of KK, with the signs that make ∂∂ = 0. A ridge is a facet of a facet."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache

from bipmat_reference.values import Bipartition, DisagreementError, Matrix

from .graph import Graph, entry_graphs
from .signs import Chain, boundary_terms, orientation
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
        for ridge, sign in boundary_terms(facet, signed_facets):
            found[ridge].append((facet, sign))
    return found


@cache
def signed_facets(inputs: int, outputs: int) -> Chain:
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
