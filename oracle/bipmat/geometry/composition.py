"""A face of KK, written as a composition of the operations θ."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations, pairwise, product
from typing import NamedTuple, TypeAlias

from .graph import Graph
from .reach import Run, reaches


class Composition(NamedTuple):
    """A vertex of the graph, a bare wire, or a column of compositions times a row of them."""

    inputs: int
    outputs: int
    vertex: int | None = None
    column: Sequence["Composition"] = ()
    row: Sequence["Composition"] = ()

    def vertices(self) -> Iterator[int]:
        """Their numbers, in the order in which they are written."""
        if self.vertex is not None:
            yield self.vertex
        for part in (*self.column, *self.row):
            yield from part.vertices()


_Fence: TypeAlias = tuple[int, ...]
"""Parts the graph's inputs, or outputs, into the runs that a part of it sees as one each."""


def decompose(graph: Graph) -> Composition:
    """Cut a small graph across as few wires as will do, again and again.

    Unlike the products above a face, this depends on the graph alone.
    """
    of_vertices, of_wires = reaches(graph.vertices, graph.sources)
    wires = set(of_wires.values())
    vertex_at = {
        (*reach, graph.vertices[k].inputs, graph.vertices[k].outputs): k
        for k, reach in of_vertices.items()
    }

    def part(inputs: _Fence, outputs: _Fence) -> Composition:
        m, n = len(inputs) - 1, len(outputs) - 1
        vertex = vertex_at.get((Run(inputs[0], inputs[-1]), Run(outputs[0], outputs[-1]), m, n))
        if vertex is not None or m == n == 1:
            return Composition(m, n, vertex)
        groups, bands = next(
            cut for cut in _cuts(inputs, outputs) if wires.issuperset(product(*map(pairwise, cut)))
        )
        column = [part(groups, _within(outputs, *band)) for band in pairwise(bands)]
        row = [part(_within(inputs, *group), bands) for group in pairwise(groups)]
        return Composition(m, n, None, column, row)

    return part(tuple(range(graph.inputs + 1)), tuple(range(graph.outputs + 1)))


@cache
def _cuts(inputs: _Fence, outputs: _Fence) -> list[tuple[_Fence, _Fence]]:
    """The ways to group the inputs and the outputs, but for the cuts at the very top and bottom."""
    below, above = _coarser(inputs), _coarser(outputs)
    ends = (below[0], outputs), (inputs, above[0])
    cuts = (cut for cut in product(below, above) if cut not in ends)
    return sorted(cuts, key=lambda cut: (len(cut[0]) - 1) * (len(cut[1]) - 1))


def _coarser(fence: _Fence) -> list[_Fence]:
    first, *posts, last = fence
    return [(first, *kept, last) for k in range(len(posts) + 1) for kept in combinations(posts, k)]


def _within(fence: _Fence, start: int, stop: int) -> _Fence:
    return tuple(post for post in fence if start <= post <= stop)


class Symbols(NamedTuple):
    theta: str
    sigma: str
    identity: str
    tensor: str
    minus: str
    number: str


TEXT = Symbols("θ", "σ", "1", "⊗", "−", "%d")
LATEX = Symbols("\\theta", "\\sigma", "\\mathbf{1}", "\\otimes", "-", "{%d}")


def spell(c: Composition, symbols: Symbols) -> str:
    """A column of q times a row of p is (column)σ_{q,p}(row). θ leaves out a count of 1."""
    if c.inputs == c.outputs == 1:
        return symbols.identity
    if not c.column:
        counts = ("_", c.inputs), ("^", c.outputs)
        return symbols.theta + "".join(mark + symbols.number % n for mark, n in counts if n > 1)
    q, p = len(c.column), len(c.row)
    shuffle = f"{symbols.sigma}_{{{q},{p}}}" if q > 1 and p > 1 else ""
    return _tensor(c.column, symbols) + shuffle + _tensor(c.row, symbols)


def _tensor(parts: Sequence[Composition], symbols: Symbols) -> str:
    spelt = symbols.tensor.join(spell(part, symbols) for part in parts)
    return f"({spelt})" if parts[1:] else spelt
