"""Writing a face of KK as a composition of the operations θ, such as θ_2(1⊗θ_2)."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations, pairwise, product
from typing import NamedTuple, TypeAlias

from .graph import Graph
from .ports import BOUNDARY, Port


class Composition(NamedTuple):
    """A vertex, a bare wire, or the tensor product `column` applied to the tensor product `row`."""

    inputs: int
    outputs: int
    vertex: int | None = None
    column: Sequence["Composition"] = ()
    row: Sequence["Composition"] = ()

    def vertices(self) -> Iterator[int]:
        """Yield the numbers of its vertices, in the order in which they are written."""
        if self.vertex is not None:
            yield self.vertex
        for part in (*self.column, *self.row):
            yield from part.vertices()


_Span: TypeAlias = tuple[int, int]
"""The start and stop of a range of the graph's inputs, or of its outputs."""
_Bounds: TypeAlias = tuple[int, ...]
"""Adjacent spans. (0, 2, 3) groups the inputs 0 and 1, and leaves the input 2 alone."""


def decompose(graph: Graph) -> Composition:
    """Return the composition of a face, by splitting its graph across as few wires as possible.

    A part of the graph is given by the spans that its inputs come from and its outputs lead to.
    """
    spans = _spans_of_wires(graph)
    wires = set(spans.values())
    vertex_at = {
        (spans[Port(k, 0)][0], spans[v.sources[0]][1], v.inputs, v.outputs): k
        for k, v in enumerate(graph.vertices)
    }

    def part(inputs: _Bounds, outputs: _Bounds) -> Composition:
        m, n = len(inputs) - 1, len(outputs) - 1
        vertex = vertex_at.get(((inputs[0], inputs[-1]), (outputs[0], outputs[-1]), m, n))
        if vertex is not None or m == n == 1:
            return Composition(m, n, vertex)
        # A split is possible if a wire joins each of its input spans to each of its output spans.
        below, above = next(
            s for s in _splits(inputs, outputs) if wires.issuperset(product(*map(pairwise, s)))
        )
        column = [part(below, _within(outputs, *span)) for span in pairwise(above)]
        row = [part(_within(inputs, *span), above) for span in pairwise(below)]
        return Composition(m, n, None, column, row)

    return part(tuple(range(graph.inputs + 1)), tuple(range(graph.outputs + 1)))


def _spans_of_wires(graph: Graph) -> dict[Port, tuple[_Span, _Span]]:
    """Return, for each wire, the inputs and the outputs of the graph that it connects."""
    spans: dict[Port, tuple[_Span, _Span]] = {}

    def visit(wire: Port, output: int) -> _Span:
        inputs = wire.place, wire.place + 1
        if wire.vertex != BOUNDARY:
            below = [visit(source, output) for source in graph.vertices[wire.vertex].sources]
            inputs = below[0][0], below[-1][1]
        first_output = spans[wire][1][0] if wire in spans else output
        spans[wire] = inputs, (first_output, output + 1)
        return inputs

    for output, wire in enumerate(graph.sources):
        visit(wire, output)
    return spans


@cache
def _splits(inputs: _Bounds, outputs: _Bounds) -> list[tuple[_Bounds, _Bounds]]:
    """Return the ways to group the inputs and the outputs further, the fewest wires first."""
    below, above = _coarser(inputs), _coarser(outputs)
    trivial = (below[0], outputs), (inputs, above[0])  # these leave the whole part on one side
    splits = (split for split in product(below, above) if split not in trivial)
    return sorted(splits, key=lambda split: (len(split[0]) - 1) * (len(split[1]) - 1))


def _coarser(bounds: _Bounds) -> list[_Bounds]:
    first, *inner, last = bounds
    return [(first, *kept, last) for k in range(len(inner) + 1) for kept in combinations(inner, k)]


def _within(bounds: _Bounds, start: int, stop: int) -> _Bounds:
    return tuple(bound for bound in bounds if start <= bound <= stop)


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
    """Return the formula. A column of q after a row of p is (column)σ_{q,p}(row)."""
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
