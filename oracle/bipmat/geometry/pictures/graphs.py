"""Drawing the graph of a face as its composition arranges it, inputs below and outputs above."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ..composition import Composition
from .svg import at, document, dot, stroke

_SCALE = 36
_VERTEX_COLOUR = "#b3261e"  # so that a crossing is never taken for one


class _Layout(NamedTuple):
    """Vertices (`dots`) and wires, centred on 0. A wire is a list of points, from the top down."""

    size: complex
    dots: list[complex]
    inputs: list[list[complex]]
    outputs: list[list[complex]]
    inner: list[list[complex]]

    def moved(self, by: complex) -> "_Layout":
        inputs, outputs, inner = (
            [[point + by for point in wire] for wire in wires]
            for wires in (self.inputs, self.outputs, self.inner)
        )
        return _Layout(self.size, [point + by for point in self.dots], inputs, outputs, inner)


def _lay_out(c: Composition) -> _Layout:
    if c.column:
        return _column_over_row(list(map(_lay_out, c.column)), list(map(_lay_out, c.row)))
    if c.vertex is None:
        return _Layout(1 + 0j, [], [[0j]], [[0j]], [])
    inputs = [[0j, complex(t - (c.inputs - 1) / 2, 0.6)] for t in range(c.inputs)]
    outputs = [[complex(s - (c.outputs - 1) / 2, -0.6), 0j] for s in range(c.outputs)]
    return _Layout(complex(max(c.inputs, c.outputs), 1.2), [0j], inputs, outputs, [])


def _column_over_row(column: Sequence[_Layout], row: Sequence[_Layout]) -> _Layout:
    """Return the layout with the parts of `column` above those of `row`, and wires between them."""
    upper, lower = _size_side_by_side(column), _size_side_by_side(row)
    width = max(upper.real, lower.real)
    gap = 0.3 * width if len(column) > 1 and len(row) > 1 else 0  # room for wires to cross
    top = -(upper.imag + gap + lower.imag) / 2
    column = _side_by_side(column, width, top + upper.imag, -1)
    row = _side_by_side(row, width, -top - lower.imag, 1)
    inner = [wire for part in (*column, *row) for wire in part.inner]
    outputs = [[[complex(w[0].real, top), *w] for w in part.outputs] for part in column]
    inputs = [[[*w, complex(w[-1].real, -top)] for w in part.inputs] for part in row]
    for s, above in enumerate(column):
        for t, below in enumerate(row):
            wire = above.inputs[t] + below.outputs[s]
            if not above.dots:  # a bare wire, which only lengthens the wire that it meets
                outputs[s] = [outputs[s][0] + wire]
            elif not below.dots:
                inputs[t] = [wire + inputs[t][0]]
            else:
                inner.append(wire)
    return _Layout(
        complex(width, -2 * top),
        [point for part in (*column, *row) for point in part.dots],
        [wire for wires in inputs for wire in wires],
        [wire for wires in outputs for wire in wires],
        inner,
    )


def _size_side_by_side(parts: Sequence[_Layout]) -> complex:
    return complex(sum(part.size.real for part in parts), max(part.size.imag for part in parts))


def _side_by_side(parts: Sequence[_Layout], width: float, y: float, side: int) -> list[_Layout]:
    """Return the parts spread over the width, above the line at y (`side` −1) or below it (1)."""
    spare = (width - _size_side_by_side(parts).real) / len(parts)
    left, placed = -width / 2, []
    for part in parts:
        room = part.size.real + spare
        placed.append(part.moved(complex(left + room / 2, y + side * part.size.imag / 2)))
        left += room
    return placed


def _curve(points: Sequence[complex]) -> str:
    """Return a smooth path from the first point to the last, which passes near the others."""
    levels: dict[float, list[complex]] = {}
    for point in points:
        levels.setdefault(round(point.imag, 3), []).append(point)
    first, *guides, last = ((level[0] + level[-1]) / 2 for level in levels.values())
    if not guides:
        return f"M{at(first)}L{at(last)}"
    ends = [*((a + b) / 2 for a, b in pairwise(guides)), last]
    return f"M{at(first)}" + "".join(f"Q{at(g)} {at(e)}" for g, e in zip(guides, ends, strict=True))


def _draw(layout: _Layout, centre: complex, scale: complex, width: float, dots: float) -> list[str]:
    def placed(point: complex) -> complex:
        return centre + complex(point.real * scale.real, point.imag * scale.imag)

    wires = [[*w, w[-1] + 0.2j] for w in layout.inputs] + layout.inner
    wires += [[w[0] - 0.2j, *w] for w in layout.outputs]
    path = "".join(_curve([placed(point) for point in wire]) for wire in wires)
    return [
        stroke(path, width),
        *(dot(placed(point), dots, _VERTEX_COLOUR) for point in layout.dots),
    ]


def small_graph(c: Composition, centre: complex, radius: float) -> list[str]:
    """Return the elements of the graph, scaled to fit in a circle."""
    layout = _lay_out(c)
    width, height = layout.size.real - 0.8, layout.size.imag + 0.4
    scale = complex(min(1.3 * radius / width, 14), min(1.55 * radius / height, 16))
    return _draw(layout, centre, scale, 0.9, 2.1)


def draw_graph(c: Composition, title: str) -> str:
    layout = _lay_out(c)
    corner = layout.size * _SCALE / 2
    return document(_draw(layout, 0, _SCALE * (1 + 1j), 1.5, 5.5), [-corner, corner], 20, title)
