"""The biassociahedra KK, and the projection from PP."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, SupportsIndex

from bipmat_reference.values import Bipartition, InputError, Matrix

from .arguments import checked_id, require_function
from .bipermutahedra import Bipermutahedron
from .composition import TEXT, Composition, decompose, spell
from .facets import boundary_terms, orientation
from .graph import Graph, entry_graphs
from .pictures.graphs import draw_graph
from .polytope import Cell, Polytope
from .relations import Relation, Term, in_written_order
from .subdivision import Subcell


@dataclass(frozen=True)
class Face(Cell):
    """A face of KK. Its `matrix` is that of the first cell of PP that projects onto it.

    Its dimension is that of its graph. Each of its facets replaces one vertex of the graph by a
    facet of that vertex's KK.

    >>> face = biassociahedron(3, 1)[-1]
    >>> print(face.composition, face.matrix, face.boundary)
    θ_3 0/12 ((0, 1), (1, -1))
    """

    graph: Graph
    composition: str
    """The face in terms of θ. The order in which its operations are written orients it."""
    boundary: tuple[tuple[int, int], ...]
    """The id and the sign of each of its facets."""

    def to_svg(self) -> str:
        """Return a drawing of its graph, with the inputs below and the outputs above."""
        return draw_graph(decompose(self.graph), self.composition)

    def _repr_svg_(self) -> str:
        return self.to_svg()


class _Image(NamedTuple):
    """A face of KK, as the image of the first cell of PP that has its graph."""

    cell: Subcell
    id: int
    orientation: int


class Biassociahedron(Polytope[Face]):
    """KK(inputs, outputs), as a sequence of its faces. See `biassociahedron`."""

    _family = "KK"

    def __init__(
        self,
        inputs: SupportsIndex,
        outputs: SupportsIndex,
        progress: Callable[[int, int], None] | None = None,
    ) -> None:
        super().__init__(inputs, outputs)
        require_function("progress", progress)
        self._progress = progress

    def find(self, matrix: Matrix | Bipartition | Cell) -> Face | None:
        """Return the face onto which a cell of PP(inputs − 1, outputs − 1) projects.

        Return None if the matrix names no cell of that PP, as `Bipermutahedron.find` decides.

        >>> from bipmat import parse
        >>> biassociahedron(4, 1).find(parse("0|0|0/2|3|1")).composition
        'θ_2(θ_2⊗θ_2)'
        """
        cell = self._bipermutahedron.find(matrix)
        return None if cell is None else self.project(cell)

    def project(self, cell: Cell | Matrix | Bipartition) -> Face:
        """Return the face that has the same graph as this cell of PP(inputs − 1, outputs − 1).

        >>> from bipmat import parse
        >>> biassociahedron(4, 1).project(parse("0|0/2|13")).composition
        'θ_2(θ_2⊗θ_2)'
        """
        (graph, *others), *rows = entry_graphs(cell.matrix if isinstance(cell, Cell) else cell)
        if others or rows:
            raise InputError("not_a_face", "a cell is a 1x1 matrix, or multiplies to one")
        if graph not in self._images:
            raise InputError("not_a_face", f"no face of {self} has the graph of this product")
        return self[self._images[graph].id]

    def relation(self, face: Face | SupportsIndex) -> Relation:
        """Return the boundary of one of its faces, which may be given by its id.

        >>> print(biassociahedron(4, 1).relation(5))
        ∂(θ_2(1⊗θ_3)) = θ_2(1⊗θ_2(1⊗θ_2)) − θ_2(1⊗θ_2(θ_2⊗1))
        """
        if not isinstance(face, Face):
            face = self[checked_id(face, self)]
        elif face.graph not in self._images:
            raise InputError("not_a_face", f"{face.composition} is not a face of {self}")
        terms = in_written_order(_term(sign, self[id]) for id, sign in face.boundary)
        left = _term(1, face) if face.dimension < self.dimension else None
        return Relation(self.inputs, self.outputs, terms, left)

    @cached_property
    def _bipermutahedron(self) -> Bipermutahedron:
        return Bipermutahedron(self.inputs - 1, self.outputs - 1)

    @cached_property
    def _images(self) -> dict[Graph, _Image]:
        """Each distinct graph of a cell of PP, in order of id, with its face."""
        cells = self._bipermutahedron._subcells
        images: dict[Graph, _Image] = {}
        for done, cell in enumerate(cells, 1):
            [[graph]] = entry_graphs(cell.entry)
            if graph not in images:
                images[graph] = _Image(cell, len(images), orientation(graph))
            if self._progress:
                self._progress(done, len(cells))
        return images

    @cached_property
    def _graphs(self) -> list[Graph]:
        return list(self._images)

    @cached_property
    def _subcells(self) -> list[Subcell]:
        return [image.cell._replace(dimension=g.dimension) for g, image in self._images.items()]

    def _face(self, id: int) -> Face:
        image = self._images[graph := self._graphs[id]]
        terms = ((self._images[facet], sign) for facet, sign in boundary_terms(graph))
        boundary = sorted((f.id, image.orientation * sign * f.orientation) for f, sign in terms)
        composition = spell(decompose(graph), TEXT)
        return Face(id, graph.dimension, image.cell.matrix, graph, composition, tuple(boundary))

    def _facets_and_compositions(self) -> Iterator[tuple[list[int], Composition]]:
        return (([id for id, _ in face.boundary], decompose(face.graph)) for face in self)


def _term(sign: int, face: Face) -> Term:
    return Term(sign, face.composition, face.matrix, face.graph)


def biassociahedron(
    inputs: SupportsIndex,
    outputs: SupportsIndex,
    *,
    progress: Callable[[int, int], None] | None = None,
) -> Biassociahedron:
    """Return KK(m,n), whose faces are the graphs of the cells of PP(m − 1, n − 1).

    This is a reconstruction, offered for KK(3,3) and where inputs or outputs are at most 2. On
    first use, `progress` is told how many of those cells are done, and of how many.

    >>> biassociahedron(3, 3).face_numbers
    (44, 72, 30, 1)
    """
    return Biassociahedron(inputs, outputs, progress)
