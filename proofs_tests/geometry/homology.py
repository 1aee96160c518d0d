"""Integer homology, where it is a point's."""

from collections import defaultdict


def uncancelled(boundaries):
    """Cancel pairs of cells with incidence ±1, which keeps the homology over the integers.

    `boundaries` maps each cell to {facet: sign}. If one cell is left, the homology is a point's.
    """
    boundaries = {cell: dict(facets) for cell, facets in boundaries.items()}
    above = defaultdict(set)
    for cell, facets in boundaries.items():
        for facet in facets:
            above[facet].add(cell)
    for cell in list(boundaries):
        units = [facet for facet, sign in boundaries[cell].items() if abs(sign) == 1]
        if not units:
            continue
        pivot, facets = min(units, key=lambda facet: len(above[facet])), boundaries.pop(cell)
        for other in [other for other in above[pivot] if other in boundaries]:
            times = boundaries[other].get(pivot, 0) * facets[pivot]
            for facet, sign in facets.items():
                boundaries[other][facet] = boundaries[other].get(facet, 0) - times * sign
                above[facet].add(other)
                if not boundaries[other][facet]:
                    del boundaries[other][facet]
        del boundaries[pivot]
        for other in above[cell]:
            boundaries[other].pop(cell, None)
    return list(boundaries)
