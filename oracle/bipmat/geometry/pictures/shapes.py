"""A face as the pictures of a polytope need it, and helpers for drawing polygons."""

from collections.abc import Sequence
from html import escape
from math import cos, pi, sin
from typing import NamedTuple

from bipmat_reference.values import Matrix

from ..composition import Composition
from .svg import tag

_FILLS = {4: "#dcebf8", 5: "#dcf0d8", 6: "#ebe0f5", 7: "#fde5c0"}


class DrawnFace(NamedTuple):
    """A face to draw. Those of one polytope stand in a list, each at the index of its id."""

    id: int
    dimension: int
    matrix: Matrix
    facets: Sequence[int]
    link: str | None
    composition: Composition | None

    def group(self, *markup: str) -> str:
        """Return an SVG group of these elements, with the product as a tooltip, and the link."""
        title = tag("title", escape(f"Face {self.id}, dimension {self.dimension}: {self.matrix}"))
        group = tag("g", title, *markup, class_="face", data_face=str(self.id))
        return group if self.link is None else tag("a", group, href=self.link)


def corners(polygon: DrawnFace, shapes: Sequence[DrawnFace]) -> list[int]:
    """Return the ids of the vertices of a polygon, in order around it."""
    edges = [list(shapes[id].facets) for id in polygon.facets]
    cycle = edges.pop(0)
    while edges[1:]:
        edges.remove(edge := next(edge for edge in edges if cycle[-1] in edge))
        cycle.append(sum(edge) - cycle[-1])
    return cycle


def regular_polygon(sides: int, radius: float) -> list[complex]:
    """Return the corners of a regular polygon, clockwise from one at the top."""
    angles = (2 * pi * k / sides for k in range(sides))
    # Rounded, so that the last digit of a platform's sine does not reach the picture.
    return [complex(round(radius * sin(a), 3), round(-radius * cos(a), 3)) for a in angles]


def fill(sides: int) -> str:
    return _FILLS.get(sides, "#fadcdc")
