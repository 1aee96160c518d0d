"""Which inputs and outputs each part of a graph connects.

In the graph of a product, one path leads from each input to each output. The paths through a wire
or a vertex join a run of inputs to a run of outputs.
"""

from collections.abc import Sequence
from graphlib import TopologicalSorter
from typing import NamedTuple

from .ports import BOUNDARY, Port, Vertex


class Run(NamedTuple):
    start: int
    stop: int


class Reach(NamedTuple):
    inputs: Run
    outputs: Run


def upwards(vertices: Sequence[Vertex]) -> list[int]:
    """The vertices' numbers, each after those that feed it."""
    feeds = {k: [port.vertex for port in vertex.sources] for k, vertex in enumerate(vertices)}
    return [k for k in TopologicalSorter(feeds).static_order() if k != BOUNDARY]


def reaches(
    vertices: Sequence[Vertex], ends: Sequence[Port]
) -> tuple[dict[int, Reach], dict[Port, Reach]]:
    """Of each vertex and of each wire, where `ends` are the wires of the graph's outputs."""
    order = upwards(vertices)
    inputs: dict[int, Run] = {}

    def feeding(wire: Port) -> Run:
        return Run(wire.place, wire.place + 1) if wire.vertex == BOUNDARY else inputs[wire.vertex]

    for k in order:
        sources = vertices[k].sources
        inputs[k] = Run(feeding(sources[0]).start, feeding(sources[-1]).stop)
    wires = {wire: Reach(feeding(wire), Run(k, k + 1)) for k, wire in enumerate(ends)}
    of_vertices = {}
    for k in reversed(order):
        first, last = wires[Port(k, 0)], wires[Port(k, vertices[k].outputs - 1)]
        outputs = Run(first.outputs.start, last.outputs.stop)
        of_vertices[k] = Reach(inputs[k], outputs)
        wires.update((wire, Reach(feeding(wire), outputs)) for wire in vertices[k].sources)
    return of_vertices, wires
