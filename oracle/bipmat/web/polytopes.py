"""The second view: a biassociahedron, each face of which opens its product in the box."""

from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from markupsafe import Markup

from .cards import typeset
from .query import Query

OFFERED = {f"KK({m},{n})": (m, n) for m, n in ((3, 2), (3, 3), (4, 2), (2, 4), (5, 1), (1, 5))}
"""The heptagon, then the biassociahedra of dimension 3, by their inputs and outputs."""
HEPTAGON = "KK(3,2)"


class Listed(NamedTuple):
    id: int
    product: Markup
    link: str


@dataclass(frozen=True)
class Picture:
    svg: Markup
    faces: list[list[Listed]]
    """Those of each dimension."""


@cache
def picture(name: str) -> Picture:
    """A worker's job.

    >>> [len(faces) for faces in picture(HEPTAGON).faces]
    [7, 7, 1]
    """
    from bipmat.geometry import Cell, biassociahedron

    def link(face: Cell) -> str:
        return Query(str(face.matrix)).link()

    polytope = biassociahedron(*OFFERED[name])
    faces = [
        [Listed(face.id, typeset(face.matrix), link(face)) for face in polytope.faces(k)]
        for k in range(polytope.dimension + 1)
    ]
    return Picture(Markup(polytope.to_svg(link=link)), faces)
