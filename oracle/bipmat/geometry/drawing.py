"""Lines and labels as SVG."""

from collections.abc import Sequence
from html import escape
from typing import TypeAlias

Point: TypeAlias = tuple[float, float]
Branch: TypeAlias = tuple[Point, Point]

_SCALE, _MARGIN = 40, 0.6


def svg(branches: Sequence[Branch], labels: Sequence[tuple[Point, str]]) -> str:
    """A picture just large enough, on white so that it shows in a dark notebook too."""
    points = [point for branch in branches for point in branch] + [point for point, _ in labels]
    left, top = (min(axis) - _MARGIN for axis in zip(*points, strict=True))
    right, bottom = (max(axis) + _MARGIN for axis in zip(*points, strict=True))

    def at(point: Point) -> tuple[int, int]:
        return round((point[0] - left) * _SCALE), round((point[1] - top) * _SCALE)

    path = "".join("M{} {}L{} {}".format(*at(start), *at(end)) for start, end in branches)
    texts = "".join('<text x="{}" y="{}">{}</text>'.format(*at(p), escape(s)) for p, s in labels)
    width, height = at((right, bottom))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}"><rect width="100%" height="100%" fill="white"/>'
        f'<path d="{path}" stroke="black" stroke-width="1.5" stroke-linecap="round"/>'
        f'<g font-family="serif" font-size="14" text-anchor="middle" dominant-baseline="middle">'
        f"{texts}</g></svg>"
    )
