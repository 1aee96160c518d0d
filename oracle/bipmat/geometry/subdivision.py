"""The cells of PP, as a subdivision of a permutahedron: a reconstruction, see docs/polytopes.md.

Dimensions here are counted from the lengths of partitions. Definition 11 has no part in them.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import product
from typing import NamedTuple

from bipmat_reference.values import Bipartition, Entry, Matrix, OrderedSet, Product, union

from .diagonals import iterated_diagonal, share_a_cut
from .permutahedron import Blocks, ordered_partitions
from .wiring import factor_lines


class Part(NamedTuple):
    """A cell inside a face of the permutahedron: one choice inside each of the face's factors."""

    face: Bipartition
    factors: tuple[Matrix, ...]
    """Empty if the face is not subdivided."""
    dimension: int

    @property
    def entry(self) -> Entry:
        return Product(self.factors) if self.factors else self.face

    @property
    def matrix(self) -> Matrix:
        return Product(self.factors) if self.factors else Matrix([[self.face]])


def subdivide(inputs: int, outputs: int) -> Iterator[Part]:
    """The cells for so many labels, which are five at most unless one side has at most one.

    It checks nothing, and so also gives the cells of PP(3,2), which make no polytope.
    """
    a, b = tuple(range(1, inputs + 1)), tuple(range(1, outputs + 1))
    for below, above in _bipartitions(a, b):
        yield from _parts(Bipartition(below, above))


class _Line(NamedTuple):
    """The bipartition along one row of a factor. For a column, inputs and outputs change places."""

    shared: Blocks
    """The inputs, which all rows have."""
    own: Blocks


class _Choice(NamedTuple):
    factor: Matrix
    dimension: int


def _bipartitions(shared: OrderedSet, own: OrderedSet) -> Iterator[_Line]:
    """Those with no empty biblock: the faces of the permutahedron on both sets of labels."""
    for face in ordered_partitions(shared + tuple(-label for label in own)):
        yield _Line(
            tuple(tuple(x for x in block if x > 0) for block in face),
            tuple(tuple(-x for x in block if x < 0) for block in face),
        )


def _parts(face: Bipartition) -> Iterator[Part]:
    lines = list(factor_lines(face.inputs.blocks, face.outputs.blocks))
    if not any(_splits(columns, rows) or _splits(rows, columns) for columns, rows in lines):
        yield Part(face, (), len(face.input_set) + len(face.output_set) - len(face))
        return
    for choices in product(*(_choices(columns, rows) for columns, rows in lines)):
        yield Part(face, tuple(c.factor for c in choices), sum(c.dimension for c in choices))


def _splits(shared: Blocks, own: Blocks) -> bool:
    """Whether several lines each have two or more labels to order in their own way."""
    return len(own) > 1 and sum(map(len, shared)) > 1


@cache
def _choices(columns: Blocks, rows: Blocks) -> list[_Choice]:
    """The cells inside the factor whose columns have these inputs, and whose rows these outputs."""
    if _splits(columns, rows):
        return [
            _Choice(Matrix(lines[::-1]), dimension)  # the first partition goes to the bottom row
            for lines, dimension in _interior(columns, rows[::-1], exchanged=False)
        ]
    if _splits(rows, columns):
        return [
            _Choice(Matrix(zip(*lines, strict=True)), dimension)
            for lines, dimension in _interior(rows, columns, exchanged=True)
        ]
    factor = Matrix([Bipartition([a], [b]) for a in columns] for b in rows)
    return [_Choice(factor, len(union(columns)) + len(union(rows)) - 1)]


def _interior(
    shared: Blocks, own: Blocks, exchanged: bool
) -> Iterator[tuple[list[Sequence[Entry]], int]]:
    """Deal each cell of the diagonal to the lines. Gives each line's entries, and the dimension."""
    labels = union(shared)
    lines_over = [_lines_by_partition(labels, labels_of_line) for labels_of_line in own]
    entries = cache(lambda line: _entries(line, shared, exchanged))
    for cell in iterated_diagonal(labels, len(own)):
        for lines in product(*(over[face] for over, face in zip(lines_over, cell, strict=True))):
            if not _on_boundary(lines):
                for chosen in product(*map(entries, lines)):
                    yield [line for line, _ in chosen], sum(dimension for _, dimension in chosen)


def _lines_by_partition(shared: OrderedSet, own: OrderedSet) -> dict[Blocks, list[_Line]]:
    lines = defaultdict(list)
    for line in _bipartitions(shared, own):
        lines[tuple(filter(None, line.shared))].append(line)
    return lines


def _on_boundary(lines: Sequence[_Line]) -> bool:
    """Whether all lines can be cut after the same shared labels, and not all at one end."""
    if not all(line.shared[0] and line.shared[-1] for line in lines):
        return True  # cut this line next to its end, and the others at theirs
    return share_a_cut(line.shared for line in lines)


def _entries(line: _Line, shared: Blocks, exchanged: bool) -> list[tuple[Sequence[Entry], int]]:
    """The ways to write a line as entries, each with its dimension."""
    entries = []
    for labels in shared:
        blocks = [[x for x in block if x in labels] for block in line.shared]
        entries.append(
            Bipartition(line.own, blocks) if exchanged else Bipartition(blocks, line.own)
        )
    if len(entries) == 1:
        # A line is a face of a smaller permutahedron, and from PP(3,2) on it is subdivided in turn.
        return [([part.entry], part.dimension) for part in _parts(entries[0])]
    return [(entries, len(union(line.shared)) + len(union(line.own)) - len(line.own))]
