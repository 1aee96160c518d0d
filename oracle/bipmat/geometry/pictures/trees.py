"""Drawing trees. Points are in units of the distance between two leaves."""

from collections.abc import Sequence
from itertools import islice
from typing import Protocol

from bipmat_reference.values import Partition

from .svg import document, polyline, stroke, text

_SCALE = 40


class _Tree(Protocol):
    @property
    def children(self) -> Sequence["_Tree"]: ...
    @property
    def leaves(self) -> int: ...


def draw_levelled_tree(levels: Sequence[Sequence[int]], face: Partition) -> str:
    """Return the SVG of a `LevelledTree`. Each vertex shows its labels in the face."""
    tops = [complex(x) for x in range(sum(levels[0]))]
    labels = [(leaf - 0.35j, str(n)) for n, leaf in enumerate(tops, 1)]
    branches = []
    for y, (level, block) in enumerate(zip(levels, face, strict=True), 1):
        above, names, tops = iter(tops), iter(block), []
        for n in level:
            ends = list(islice(above, n))
            tops.append(vertex := complex(sum(ends).real / n, y))
            branches += [(end, vertex) for end in ends]
            if name := ",".join(map(str, islice(names, n - 1))):
                labels.append((vertex - 0.12 - 0.09 * len(name) + 0.22j, name))
    return _draw([*branches, (tops[0], tops[0] + 0.7j)], labels)


def draw_planar_tree(tree: _Tree) -> str:
    """Return the SVG of a `PlanarTree`."""
    branches: list[tuple[complex, complex]] = []

    def place(subtree: _Tree, left: int) -> complex:
        """Add the branches of a subtree whose first leaf is at `left`, and return its root."""
        ends = []
        for child in subtree.children:
            ends.append(place(child, left))
            left += child.leaves
        if not ends:
            return complex(left)
        vertex = complex((ends[0] + ends[-1]).real / 2, min(end.imag for end in ends) - 1)
        branches.extend((end, vertex) for end in ends)
        return vertex

    root = place(tree, 0)
    return _draw([*branches, (root, root - 0.7j)], [])


def _draw(branches: list[tuple[complex, complex]], labels: list[tuple[complex, str]]) -> str:
    lines = [[point * _SCALE for point in branch] for branch in branches]
    words = [(point * _SCALE, label) for point, label in labels]
    extent = [point for line in lines for point in line] + [point for point, _ in words]
    markup = [stroke("".join(map(polyline, lines))), *(text(*word) for word in words)]
    return document(markup, extent, 0.6 * _SCALE)
