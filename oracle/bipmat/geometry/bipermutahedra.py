"""The bipermutahedra PP."""

from collections.abc import Iterator
from functools import cached_property
from operator import attrgetter
from typing import SupportsIndex

from .incidence import facet_ids
from .polytope import Cell, Polytope
from .subdivision import Subcell, subdivide


class Bipermutahedron(Polytope[Cell]):
    """PP(inputs, outputs), as a sequence of its cells. See `bipermutahedron`."""

    _family = "PP"

    @cached_property
    def _subcells(self) -> list[Subcell]:
        return sorted(subdivide(self.inputs, self.outputs), key=attrgetter("dimension"))

    def _face(self, id: int) -> Cell:
        return Cell(id, self._subcells[id].dimension, self._subcells[id].matrix)

    def _facets_and_compositions(self) -> Iterator[tuple[list[int], None]]:
        return ((facets, None) for facets in facet_ids(self._subcells))


def bipermutahedron(inputs: SupportsIndex, outputs: SupportsIndex) -> Bipermutahedron:
    r"""Return PP(m,n), whose cells are products with the input labels 1…m and output labels 1…n.

    This is a reconstruction, offered for PP(2,2) and where m or n is at most 1.

    >>> heptagon = bipermutahedron(2, 1)
    >>> heptagon.face_numbers
    (7, 7, 1)
    >>> print(*(cell.matrix for cell in heptagon.faces(1) if cell.matrix.nesting), sep="\n")
    (0/12; 0|0/1|2)(1/0 1/0 1/0)
    (0|0/2|1; 0/12)(1/0 1/0 1/0)
    """
    return Bipermutahedron(inputs, outputs)
