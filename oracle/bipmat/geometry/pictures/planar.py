"""Placing the vertices of a 3-dimensional polytope in the plane, inside one of its polygons."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import pairwise
from math import sqrt

_ROUNDS = 150


def tutte_drawing(
    polygons: Sequence[Sequence[int]], fixed: Mapping[int, complex]
) -> dict[int, complex]:
    """Return a place for each vertex, given the polygons and the places of the outer vertices.

    In Tutte's drawing each other vertex is a weighted mean of its neighbours. Any positive weights
    give convex polygons that do not overlap. Equal ones crowd the middle, so each round gives more
    weight to the edges that are long, or that lie on a large polygon.
    """
    polygons_at = defaultdict(list)
    for k, polygon in enumerate(polygons):
        for a, b in pairwise([*polygon, polygon[0]]):
            polygons_at[min(a, b), max(a, b)].append(k)
    weights = dict.fromkeys(polygons_at, 1.0)
    neighbours = defaultdict(list)
    for a, b in weights:
        neighbours[a].append((b, (a, b)))
        neighbours[b].append((a, (a, b)))
    places = {vertex: fixed.get(vertex, 0j) for vertex in neighbours}

    def relax(sweeps: int) -> None:
        for _ in range(sweeps):
            for vertex, edges in neighbours.items():
                if vertex not in fixed:
                    pull = sum(weights[edge] * places[other] for other, edge in edges)
                    places[vertex] = pull / sum(weights[edge] for _, edge in edges)

    relax(40)
    for _ in range(_ROUNDS):
        sizes = [_area([places[v] for v in polygon]) / sqrt(len(polygon)) for polygon in polygons]
        mean = sum(sizes) / len(sizes)
        for (a, b), sides in polygons_at.items():
            crowding = sum(sizes[k] for k in sides) / len(sides) / mean
            wanted = abs(places[a] - places[b]) * crowding**4
            weights[a, b] = weights[a, b] ** 0.9 * wanted**0.1
        relax(2)
    relax(40)
    return places


def _cross(a: complex, b: complex) -> float:
    return a.real * b.imag - a.imag * b.real


def _area(polygon: Sequence[complex]) -> float:
    return abs(sum(_cross(a, b) for a, b in pairwise([*polygon, polygon[0]]))) / 2


def inscribed_circle(polygon: Sequence[complex]) -> tuple[complex, float]:
    """Return the centre and radius of a large circle in a convex polygon, found by trial."""
    sides = [(a, (b - a) / abs(b - a)) for a, b in pairwise([*polygon, polygon[0]])]
    middle = sum(polygon) / len(polygon)

    def room(point: complex) -> float:
        return min(abs(_cross(point - start, direction)) for start, direction in sides)

    tries = [middle, *(middle + (corner - middle) * k / 10 for corner in polygon for k in range(6))]
    best = max(tries, key=lambda point: round(room(point) - 0.1 * abs(point - middle), 3))
    return best, room(best)
