"""The view of the biassociahedra, in which each face links to its product."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from markupsafe import Markup

from .cards import typeset
from .query import Query

OFFERED = {f"KK({m},{n})": (m, n) for m, n in ((3, 2), (3, 3), (4, 2), (2, 4), (5, 1), (1, 5))}
"""The numbers of inputs and outputs of the heptagon, and of each 3-dimensional polytope."""
HEPTAGON = "KK(3,2)"


class FaceLink(NamedTuple):
    id: int
    product: Markup
    link: str


@dataclass(frozen=True)
class PolytopeView:
    svg: Markup
    faces: list[list[FaceLink]]
    """The faces of dimension 0, then those of dimension 1, and so on."""


def draw(name: str) -> Iterator[PolytopeView]:
    """Yield the picture of one of the polytopes on offer. This is a worker's job.

    >>> [len(faces) for faces in next(draw(HEPTAGON)).faces]
    [7, 7, 1]
    """
    from bipmat.geometry import Cell, biassociahedron

    def link(face: Cell) -> str:
        return Query(str(face.matrix)).link()

    polytope = biassociahedron(*OFFERED[name])
    faces = [
        [FaceLink(face.id, typeset(face.matrix), link(face)) for face in polytope.faces(k)]
        for k in range(polytope.dimension + 1)
    ]
    yield PolytopeView(Markup(polytope.to_svg(link=link)), faces)
