"""What a bipermutahedron and a biassociahedron have in common: a sequence of numbered faces."""

from abc import abstractmethod
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, Literal, SupportsIndex, TypeVar, overload

from bipmat_reference.values import InputError, Matrix
from bipmat_reference.values.support.arguments import describe

from .arguments import checked_integer, checked_size, require_function
from .composition import Composition
from .pictures.polygon import draw_polygon
from .pictures.schlegel import draw_schlegel
from .pictures.shapes import DrawnFace
from .subdivision import Subcell


@dataclass(frozen=True)
class Cell:
    """A face of a polytope, and the product of matrices that stands for it.

    >>> from bipmat.geometry import bipermutahedron
    >>> cell = bipermutahedron(2, 1)[-1]
    >>> print(cell.id, cell.dimension, cell.matrix)
    14 2 1/12
    """

    id: int
    """Its index in the polytope."""
    dimension: int
    """The geometric dimension, which is found without Definition 11."""
    matrix: Matrix
    """A 1×1 `Product` or, where all factors are elementary, the 1×1 matrix of a bipartition."""


_C = TypeVar("_C", bound=Cell)


@dataclass(frozen=True, init=False)
class Polytope(Sequence[_C]):
    """The faces in order of dimension, the polytope itself last. Each is built when asked for."""

    inputs: int
    outputs: int
    _family: ClassVar[Literal["PP", "KK"]]

    def __init__(self, inputs: SupportsIndex, outputs: SupportsIndex) -> None:
        m, n = checked_size(self._family, inputs, outputs)
        self.__dict__.update(inputs=m, outputs=n)

    @property
    def dimension(self) -> int:
        """The dimension of the polytope itself, which is its last face."""
        return self.inputs + self.outputs - (1 if self._family == "PP" else 3)

    @cached_property
    def face_numbers(self) -> tuple[int, ...]:
        """How many faces it has of each dimension, from the vertices up to itself."""
        counts = Counter(cell.dimension for cell in self._subcells)
        return tuple(counts[k] for k in range(self.dimension + 1))

    def faces(self, dimension: SupportsIndex) -> Iterator[_C]:
        """Return an iterator over the faces of this dimension."""
        if (k := checked_integer(0, "dimension", dimension)) > self.dimension:
            reason = f"the faces of {self} have dimensions 0 to {self.dimension}"
            raise InputError("not_a_face", reason)
        first = sum(self.face_numbers[:k])
        return map(self._face, range(first, first + self.face_numbers[k]))

    def to_svg(self, link: Callable[[_C], str | None] | None = None) -> str:
        """Return a picture: labelled faces up to dimension 2, and a Schlegel diagram in 3.

        Pointing at a face shows its product. `link` may give each face an address to lead to.
        A face is drawn as `<g class="face" data-face="ID">`.

        >>> from bipmat.geometry import biassociahedron
        >>> biassociahedron(3, 2).to_svg(lambda face: f"#face-{face.id}").count("<a href")
        15
        """
        require_function("link", link)
        if self.dimension > 3:
            reason = f"{self} has dimension {self.dimension}, and pictures go up to dimension 3"
            raise InputError("no_picture", reason)
        shapes = []
        for face, (facets, composition) in zip(self, self._facets_and_compositions(), strict=True):
            if not isinstance(href := link(face) if link else None, str | None):
                raise InputError("wrong_type", f"a link is text or None, found {describe(href)}")
            shapes.append(
                DrawnFace(face.id, face.dimension, face.matrix, facets, href, composition)
            )
        return (draw_schlegel if self.dimension == 3 else draw_polygon)(shapes, str(self))

    def _repr_svg_(self) -> str | None:
        return self.to_svg() if self.dimension <= 3 else None

    def __len__(self) -> int:
        return len(self._subcells)

    @overload
    def __getitem__(self, index: SupportsIndex) -> _C: ...
    @overload
    def __getitem__(self, index: slice) -> list[_C]: ...
    def __getitem__(self, index: SupportsIndex | slice) -> _C | list[_C]:
        ids = range(len(self))
        if isinstance(index, slice):
            return [self._face(id) for id in ids[index]]
        return self._face(ids[index])

    def __str__(self) -> str:
        return f"{self._family}({self.inputs},{self.outputs})"

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self.inputs, self.outputs)

    @property
    @abstractmethod
    def _subcells(self) -> Sequence[Subcell]:
        """For each face, in order, the cell of PP that stands for it."""

    @abstractmethod
    def _face(self, id: int) -> _C: ...

    @abstractmethod
    def _facets_and_compositions(self) -> Iterator[tuple[Sequence[int], Composition | None]]:
        """Yield, for each face, the ids of its facets and the composition to draw in it, if any."""
