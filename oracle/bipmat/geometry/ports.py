"""Operations joined by wires, and the walk that numbers them."""

from collections.abc import Callable, Hashable, Iterable
from typing import NamedTuple, TypeVar

from bipmat_reference.values import Bipartition

BOUNDARY = -1


class Port(NamedTuple):
    """Where a wire starts: an output of a vertex or, if `vertex` is −1, an input of the graph.

    Both numbers count from 0.
    """

    vertex: int
    place: int


class Vertex(NamedTuple):
    """An operation: where each of its inputs comes from, and how many outputs it has."""

    sources: tuple[Port, ...]
    outputs: int
    entry: Bipartition | None = None
    """The elementary entry that it stands for, if labels were asked for."""

    @property
    def inputs(self) -> int:
        return len(self.sources)

    @property
    def dimension(self) -> int:
        """That of its own biassociahedron. A null entry has none."""
        return max(self.inputs + self.outputs - 3, 0)


_V = TypeVar("_V", bound=Hashable)


def walk(
    outputs: Iterable[tuple[_V | None, int]],
    sources: Callable[[_V], Iterable[tuple[_V | None, int]]],
) -> tuple[tuple[Port, ...], dict[_V, tuple[Port, ...]]]:
    """Number vertices breadth first from the outputs, where None stands for the graph's inputs.

    Ports are ordered, so the numbers depend on the graph alone. Returns the renumbered outputs,
    and the vertices in their new order, each with its renumbered sources.
    """
    numbers: dict[_V | None, int] = {None: BOUNDARY}
    met: list[_V] = []

    def renumber(ports: Iterable[tuple[_V | None, int]]) -> tuple[Port, ...]:
        renumbered = []
        for vertex, place in ports:
            if vertex is not None and vertex not in numbers:
                numbers[vertex] = len(met)
                met.append(vertex)
            renumbered.append(Port(numbers[vertex], place))
        return tuple(renumbered)

    ends = renumber(outputs)
    return ends, {vertex: renumber(sources(vertex)) for vertex in met}  # `met` grows meanwhile
