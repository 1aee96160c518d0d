"""What a bipermutahedron and a biassociahedron have in common: numbered faces."""

from abc import abstractmethod
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, Literal, SupportsIndex, TypeVar, overload

from bipmat_reference.values import InputError, Matrix
from bipmat_reference.values.support.arguments import describe

from .arguments import at_least, offered, require_function
from .composition import Composition
from .pictures.polygon import draw_polygon
from .pictures.schlegel import draw_schlegel
from .pictures.shapes import Shape
from .subdivision import Part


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
    """The geometric dimension. Definition 11 has no part in it."""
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
        m, n = offered(self._family, inputs, outputs)
        self.__dict__.update(inputs=m, outputs=n)

    @property
    def dimension(self) -> int:
        """That of its top face."""
        return self.inputs + self.outputs - (1 if self._family == "PP" else 3)

    @cached_property
    def face_numbers(self) -> tuple[int, ...]:
        """How many faces it has of each dimension, from the vertices up to itself."""
        counts = Counter(part.dimension for part in self._parts)
        return tuple(counts[k] for k in range(self.dimension + 1))

    def faces(self, dimension: SupportsIndex) -> Iterator[_C]:
        """The faces of one dimension."""
        if (k := at_least(0, "dimension", dimension)) > self.dimension:
            reason = f"the faces of {self} have dimensions 0 to {self.dimension}"
            raise InputError("not_a_face", reason)
        first = sum(self.face_numbers[:k])
        return map(self._face, range(first, first + self.face_numbers[k]))

    def to_svg(self, link: Callable[[_C], str | None] | None = None) -> str:
        """Up to dimension 2, the faces labelled with their products; in 3, a Schlegel diagram.

        Pointing at a face shows its product. `link` may give each face an address to lead to.

        >>> from bipmat.geometry import biassociahedron
        >>> biassociahedron(3, 2).to_svg(lambda face: f"#face-{face.id}").count("<a href")
        15
        """
        require_function("link", link)
        if self.dimension > 3:
            reason = f"{self} has dimension {self.dimension}, and pictures go up to dimension 3"
            raise InputError("no_picture", reason)
        shapes = []
        for face, (facets, composition) in zip(self, self._sketches(), strict=True):
            if not isinstance(href := link(face) if link else None, str | None):
                raise InputError("wrong_type", f"a link is text or None, found {describe(href)}")
            shapes.append(Shape(face.id, face.dimension, face.matrix, facets, href, composition))
        return (draw_schlegel if self.dimension == 3 else draw_polygon)(shapes, str(self))

    def _repr_svg_(self) -> str | None:
        return self.to_svg() if self.dimension <= 3 else None

    def __len__(self) -> int:
        return len(self._parts)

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

    @cached_property
    def _parts(self) -> Sequence[Part]:
        return self._find_parts()

    @abstractmethod
    def _find_parts(self) -> Sequence[Part]:
        """A cell of the subdivided permutahedron for each face, in order."""

    @abstractmethod
    def _face(self, id: int) -> _C: ...

    @abstractmethod
    def _sketches(self) -> Iterator[tuple[Sequence[int], Composition | None]]:
        """For each face, the ids of its facets and, if it is to be drawn, its composition."""
