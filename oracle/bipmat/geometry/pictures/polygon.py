"""Drawing a point, a segment or a polygon, each face labelled by its product as in Figure 3."""

from collections.abc import Sequence

from .fractions import ProductLabel
from .shapes import DrawnFace, corners, fill, regular_polygon
from .svg import box, document, dot, polyline, stroke, tag

_RADIUS, _CLEARANCE = 230, 8


def draw_polygon(shapes: Sequence[DrawnFace], name: str) -> str:
    """Return the SVG of the polytope with these faces, which has dimension 2 at most."""
    top = shapes[-1]
    if top.dimension == 2:
        cycle = corners(top, shapes)
        # The widest label has the most room at the top.
        k = max(range(len(cycle)), key=lambda k: ProductLabel(shapes[cycle[k]].matrix).size.real)
        cycle = cycle[k:] + cycle[:k]
        places = dict(zip(cycle, regular_polygon(len(cycle), _RADIUS), strict=True))
    else:
        places = dict(zip(top.facets, [-120 + 0j, 120 + 0j], strict=False)) or {top.id: 0j}
    markup, extent = [], list(places.values())
    for shape in reversed(shapes):
        label = ProductLabel(shape.matrix)
        if shape.dimension == 2:
            outline = polyline(places.values()) + "Z"
            figure, centre = tag("path", d=outline, fill=fill(len(places))), 0j
        elif shape.dimension == 1:
            one, other = (places[id] for id in shape.facets)
            figure, centre = stroke(polyline([one, other]), 2), _beside((one + other) / 2, label)
        else:
            figure, centre = dot(places[shape.id], 5), _beside(places[shape.id], label)
        # An invisible box lets the whole label show the tooltip and act as the link.
        corner = centre - label.size / 2
        target = tag("g", box(corner, label.size, "none"), pointer_events="all")
        markup.append(shape.group(figure, target, *label.draw(centre)))
        extent += [corner, corner + label.size]
    return document(markup, extent, 16, name)


def _beside(point: complex, label: ProductLabel) -> complex:
    """Return the centre for a label that lies just beyond the point, seen from the origin."""
    outwards = point / abs(point) if point else -1j
    # Beside a slanting edge, it is a corner of the label that comes closest.
    x, y = (max(-1, min(1, 2.5 * part)) for part in (outwards.real, outwards.imag))
    return point + outwards * _CLEARANCE + complex(x * label.size.real, y * label.size.imag) / 2
