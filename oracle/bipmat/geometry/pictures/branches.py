"""A tree, as straight branches and labels."""

from collections.abc import Sequence
from typing import TypeAlias

from .svg import document, stroke, text, through

Point: TypeAlias = tuple[float, float]
Branch: TypeAlias = tuple[Point, Point]

_SCALE = 40


def draw_tree(branches: Sequence[Branch], labels: Sequence[tuple[Point, str]]) -> str:
    lines = [[complex(*point) * _SCALE for point in branch] for branch in branches]
    words = [(complex(*point) * _SCALE, label) for point, label in labels]
    extent = [point for line in lines for point in line] + [point for point, _ in words]
    markup = [stroke("".join(map(through, lines))), *(text(*word) for word in words)]
    return document(markup, extent, 0.6 * _SCALE)
