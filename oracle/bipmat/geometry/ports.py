"""The vertices and wires of a graph, and a numbering that depends only on its shape."""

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
        """Its degree, inputs + outputs − 3, which is the dimension of its KK. For 0/0 it is 0."""
        return max(self.inputs + self.outputs - 3, 0)


_V = TypeVar("_V", bound=Hashable)


def number_vertices(
    outputs: Iterable[tuple[_V | None, int]],
    sources: Callable[[_V], Iterable[tuple[_V | None, int]]],
) -> tuple[tuple[Port, ...], dict[_V, tuple[Port, ...]]]:
    """Number the vertices breadth first from the graph's outputs.

    A wire is given by the vertex and the place where it starts, with None for the graph's inputs.
    Return the wires of the outputs, and each vertex in its new order with the wires into it.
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
