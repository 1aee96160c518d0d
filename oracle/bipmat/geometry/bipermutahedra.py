"""The bipermutahedra PP."""

from collections.abc import Iterator
from functools import cached_property
from operator import attrgetter
from typing import SupportsIndex

from bipmat.api.arguments import DEFAULT_LIMITS, as_matrix
from bipmat.engines import running
from bipmat.engines.base import Engine
from bipmat_reference.values import Bipartition, Entry, Matrix

from .incidence import facet_ids
from .polytope import Cell, Polytope
from .subdivision import Subcell, subdivide


class Bipermutahedron(Polytope[Cell]):
    """PP(inputs, outputs), as a sequence of its cells. See `bipermutahedron`."""

    _family = "PP"

    def find(self, matrix: Matrix | Bipartition | Cell) -> Cell | None:
        """Return the cell that a matrix or product names, or None if it names no cell of this PP.

        It names a cell if the two have the same normal form, under either tie-break. Labels are
        not renumbered, and empty biblocks are not dropped. The first call indexes all the cells.

        >>> from bipmat import parse
        >>> heptagon = bipermutahedron(2, 1)
        >>> print(heptagon.find(parse("(1/1)(0/0 0/2)")).matrix)
        1|0/1|2
        >>> print(heptagon.find(parse("0|1/12|0")))
        None
        """
        c = matrix.matrix if isinstance(matrix, Cell) else as_matrix(matrix)
        labels = tuple(range(1, self.inputs + 1)), tuple(range(1, self.outputs + 1))
        if c.shape != (1, 1) or (c.input_set, c.output_set) != labels:
            return None
        with running("fast", DEFAULT_LIMITS) as engine:
            forms = _normal_forms(c, engine)
        return next((self[self._ids[form]] for form in forms if form in self._ids), None)

    @cached_property
    def _ids(self) -> dict[Entry, int]:
        """The id of the cell that has each normal form."""
        # One engine serves all cells, so it works out a factor that they share only once.
        with running("fast", DEFAULT_LIMITS) as engine:
            return {form: cell.id for cell in self for form in _normal_forms(cell.matrix, engine)}

    @cached_property
    def _subcells(self) -> list[Subcell]:
        return sorted(subdivide(self.inputs, self.outputs), key=attrgetter("dimension"))

    def _face(self, id: int) -> Cell:
        return Cell(id, self._subcells[id].dimension, self._subcells[id].matrix)

    def _facets_and_compositions(self) -> Iterator[tuple[list[int], None]]:
        return ((facets, None) for facets in facet_ids(self._subcells))


def _normal_forms(c: Matrix, engine: Engine) -> list[Entry]:
    """Return the normal forms of a 1×1 matrix under the two tie-breaks, each as an entry."""
    first = engine.normalize(c, "first")
    # The tie-break matters only if something is factored, which in most cells nothing is.
    forms = [first] if first == c else [first, engine.normalize(c, "last")]
    return [form.rows[0][0] for form in forms]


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
