"""Drawing a 3-dimensional polytope as a Schlegel diagram, seen through its largest polygon."""

from collections import Counter
from collections.abc import Sequence

from .graphs import small_graph
from .planar import inscribed_circle, tutte_drawing
from .shapes import DrawnFace, corners, fill, regular_polygon
from .svg import box, document, dot, polyline, stroke, tag, text

_NAMES = {4: "squares", 5: "pentagons", 6: "hexagons", 7: "heptagons", 8: "octagons"}
_GREY = "#4a5568"


def draw_schlegel(shapes: Sequence[DrawnFace], name: str) -> str:
    """Return the SVG of the polytope with these faces."""
    vertices, edges, polygons, (solid,) = (
        [shape for shape in shapes if shape.dimension == k] for k in range(4)
    )
    cycles = {polygon.id: corners(polygon, shapes) for polygon in polygons}
    front = max(reversed(polygons), key=lambda polygon: len(polygon.facets))
    outer = cycles.pop(front.id)
    radius = 200 + 6 * len(polygons)
    places = tutte_drawing(
        list(cycles.values()), dict(zip(outer, regular_polygon(len(outer), radius), strict=True))
    )

    # The polygon that we look through is all that lies outside the others.
    bottom = max(place.imag for place in places.values()) + 16
    corner = -(radius + 16) * (1 + 1j)
    outside = box(corner, complex(radius + 16, bottom) - corner, fill(len(outer)))
    markup = [front.group(outside, *_label(front, corner + 56 + 56j, 46))]
    for id, cycle in cycles.items():
        points = [places[vertex] for vertex in cycle]
        patch = tag("path", d=polyline(points) + "Z", fill=fill(len(cycle)))
        markup.append(shapes[id].group(patch, *_label(shapes[id], *inscribed_circle(points))))
    for edge in edges:
        line = polyline(places[vertex] for vertex in edge.facets)
        wider = tag("g", stroke(line, 9, "none"), pointer_events="stroke")
        markup.append(edge.group(wider, stroke(line, 1.6, _GREY)))
    markup += [vertex.group(dot(places[vertex.id], 4.5, _GREY)) for vertex in vertices]

    caption = f"{name}: {len(vertices)} vertices, {len(edges)} edges, {len(polygons)} polygons"
    markup.append(solid.group(text((bottom + 26) * 1j, caption, 20)))
    markup += _legend(Counter(len(polygon.facets) for polygon in polygons), bottom + 56)
    return document(markup, [corner, complex(radius + 16, bottom + 68)], 10, name)


def _label(polygon: DrawnFace, centre: complex, radius: float) -> list[str]:
    """Return the elements for a polygon's id, below its graph if it has one."""
    if polygon.composition is None:
        return [text(centre, str(polygon.id), 16)]
    radius = min(radius, 46)
    graph = small_graph(polygon.composition, centre - 5j, radius - 8)
    return [*graph, text(centre + (0.78 * radius - 3) * 1j, str(polygon.id), 12)]


def _legend(counts: Counter[int], y: float) -> list[str]:
    markup = []
    for k, (sides, count) in enumerate(sorted(counts.items())):
        left = complex((k - len(counts) / 2) * 136 + 14, y)
        markup.append(tag("g", box(left - 8j, 16 + 16j, fill(sides), 3), stroke=_GREY))
        words = f"{count} {_NAMES[sides]}"
        markup.append(text(left + 24, words if count > 1 else words[:-1], 16, text_anchor="start"))
    return markup
