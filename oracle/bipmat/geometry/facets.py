"""The facets of KK, and the signs with which they make ∂∂ = 0."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache

from bipmat_reference.values import Bipartition, DisagreementError, Matrix

from .chains import Chain, derivation, orientation
from .graph import Graph, entry_graphs
from .subdivision import subdivide


@cache
def facet_products(inputs: int, outputs: int) -> dict[Graph, Matrix]:
    """Each facet of KK, with the first facet of PP above it."""
    dimension = inputs + outputs - 4
    found: dict[Graph, Matrix] = {}
    for part in subdivide(inputs - 1, outputs - 1):
        if part.dimension == dimension:
            [[graph]] = entry_graphs(matrix := part.matrix)
            if graph.dimension == dimension:
                found.setdefault(graph, matrix)
    return found


def ridges(facets: Iterable[Graph]) -> dict[Graph | None, list[tuple[Graph, int]]]:
    """For each ridge, the facets that it lies in and its sign there.

    The ends of a segment have the empty face, None, in common.
    """
    found: dict[Graph | None, list[tuple[Graph, int]]] = defaultdict(list)
    for facet in facets:
        if not facet.dimension:
            found[None].append((facet, 1))
        for ridge, sign in derivation(facet, signed_facets):
            found[ridge].append((facet, sign))
    return found


@cache
def signed_facets(inputs: int, outputs: int) -> Chain:
    """∂θ. Each ridge must cancel between its two facets, so one sign settles all the others."""
    if not (facets := facet_products(inputs, outputs)):
        return {}
    unsound = f"the facets of KK({inputs},{outputs}) do not make an oriented sphere"
    neighbours = defaultdict(list)
    for sides in ridges(facets).values():
        if len(sides) != 2:
            raise DisagreementError("not_a_polytope", unsound)
        (one, sign), (other, other_sign) = sides
        neighbours[one].append((other, -sign * other_sign))
        neighbours[other].append((one, -sign * other_sign))
    anchor, sign = _anchor(inputs, outputs)
    signs = {anchor: sign * orientation(anchor)}
    for facet in (reached := [anchor]):
        for other, ratio in neighbours[facet]:
            if other not in signs:
                reached.append(other)
            if signs.setdefault(other, ratio * signs[facet]) != ratio * signs[facet]:
                raise DisagreementError("not_a_polytope", unsound)
    if signs.keys() != facets.keys():
        raise DisagreementError("not_a_polytope", unsound)
    return signs


def _anchor(inputs: int, outputs: int) -> tuple[Graph, int]:
    """−θ(θ_2⊗1⊗…⊗1) or, with one input, +(θ^2⊗1⊗…⊗1)θ: the signs that are usual for trees."""
    if inputs == 1:
        facet, sign = Bipartition([[], []], [[1], range(2, outputs)]), 1
    else:
        facet, sign = Bipartition([range(2, inputs), [1]], [range(1, outputs), []]), -1
    return entry_graphs(facet)[0][0], sign
