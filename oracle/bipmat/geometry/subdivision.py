"""The cells of PP, found by subdividing the faces of a permutahedron.

Algorithm 1 factors a face. If a factor has several rows and two or more inputs, each row may order
those inputs in its own way, as far as the diagonal allows, and likewise for columns and outputs.
Each of those lines is subdivided in turn. A cell is one such choice in every factor.
docs/polytopes.md states this reconstruction in full.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import accumulate, pairwise, product
from typing import NamedTuple, TypeAlias

from bipmat_reference.values import Bipartition, Entry, Matrix, OrderedSet, Product, union

from .diagonals import iterated_diagonal, share_a_prefix
from .permutahedron import Blocks, ordered_partitions
from .wiring import factor_lines

_Elementary: TypeAlias = tuple[Blocks, Blocks]
"""An elementary matrix, given by the inputs of each column and the outputs of each row."""


class Subcell(NamedTuple):
    """A cell of PP, with the face of the permutahedron in which it lies."""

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


def subdivide(inputs: int, outputs: int) -> Iterator[Subcell]:
    """Yield the cells of PP. It checks no size, so it also gives PP(3,2), which is no polytope."""
    a, b = tuple(range(1, inputs + 1)), tuple(range(1, outputs + 1))
    for below, above in _bipartitions(a, b):
        yield from _subcells(Bipartition(below, above))


class _FactorLine(NamedTuple):
    """The bipartition along one row of a factor. For a column, inputs and outputs change places."""

    shared: Blocks
    """The partition of the inputs, which all rows share."""
    own: Blocks
    """The partition of this row's own outputs."""


def _bipartitions(shared: OrderedSet, own: OrderedSet) -> Iterator[_FactorLine]:
    """Yield the bipartitions with no empty biblock: the faces of the permutahedron on both sets."""
    for face in ordered_partitions(shared + tuple(-label for label in own)):
        yield _FactorLine(
            tuple(tuple(x for x in block if x > 0) for block in face),
            tuple(tuple(-x for x in block if x < 0) for block in face),
        )


def _subcells(face: Bipartition) -> Iterator[Subcell]:
    """Yield the cells inside a face, which is its own only cell if no factor is subdivided."""
    lines = list(factor_lines(face.inputs.blocks, face.outputs.blocks))
    if not any(
        _is_subdivided(columns, rows) or _is_subdivided(rows, columns) for columns, rows in lines
    ):
        yield Subcell(face, (), len(face.input_set) + len(face.output_set) - len(face))
        return
    for choices in product(*(_cells_of_factor(columns, rows) for columns, rows in lines)):
        factors, dimensions = zip(*choices, strict=True)
        yield Subcell(face, factors, sum(dimensions))


def _is_subdivided(shared: Blocks, own: Blocks) -> bool:
    """Return whether there are several lines, and two or more shared labels for them to order."""
    return len(own) > 1 and sum(map(len, shared)) > 1


@cache
def _cells_of_factor(columns: Blocks, rows: Blocks) -> list[tuple[Matrix, int]]:
    """Return each cell, with its dimension, of the factor with these inputs and outputs."""
    if _is_subdivided(columns, rows):
        return [
            (Matrix(lines[::-1]), dimension)  # the first partition goes to the bottom row
            for lines, dimension in _interior(columns, rows[::-1], by_columns=False)
        ]
    if _is_subdivided(rows, columns):
        return [
            (Matrix(zip(*lines, strict=True)), dimension)
            for lines, dimension in _interior(rows, columns, by_columns=True)
        ]
    factor = Matrix([Bipartition([a], [b]) for a in columns] for b in rows)
    return [(factor, _whole_dimension(columns, rows))]


def _whole_dimension(columns: Blocks, rows: Blocks) -> int:
    """Return the dimension of an elementary matrix that is not subdivided."""
    return len(union(columns)) + len(union(rows)) - 1


def _interior(
    shared: Blocks, own: Blocks, by_columns: bool
) -> Iterator[tuple[list[Sequence[Entry]], int]]:
    """Yield the entries of each line, and the dimension, for each cell inside a factor.

    Each line takes one face from a cell of the diagonal, and merges its own labels into it.
    """
    labels = union(shared)
    lines_over = [_lines_by_partition(labels, labels_of_line) for labels_of_line in own]
    cells_of = cache(lambda line: _cells_of_line(_entries(line, shared, by_columns), by_columns))
    for cell in iterated_diagonal(labels, len(own)):
        for lines in product(*(over[face] for over, face in zip(lines_over, cell, strict=True))):
            if not _on_boundary(lines):
                for chosen in product(*map(cells_of, lines)):
                    yield [line for line, _ in chosen], sum(dimension for _, dimension in chosen)


def _lines_by_partition(shared: OrderedSet, own: OrderedSet) -> dict[Blocks, list[_FactorLine]]:
    """Return all possible lines, grouped by the face that their shared labels make."""
    lines = defaultdict(list)
    for line in _bipartitions(shared, own):
        lines[tuple(filter(None, line.shared))].append(line)
    return lines


def _on_boundary(lines: Sequence[_FactorLine]) -> bool:
    """Return whether this choice of lines belongs to a smaller face of the permutahedron."""
    if not all(line.shared[0] and line.shared[-1] for line in lines):
        return True  # some line has a divider with all or none of the shared labels before it
    return share_a_prefix(line.shared for line in lines)


def _entries(line: _FactorLine, shared: Blocks, by_columns: bool) -> list[Bipartition]:
    """Return the entries of a line. Each has one block of `shared`, and the line's own labels."""
    sides = ([[x for x in block if x in labels] for block in line.shared] for labels in shared)
    return [
        Bipartition(line.own, side) if by_columns else Bipartition(side, line.own) for side in sides
    ]


def _cells_of_line(
    entries: Sequence[Bipartition], by_columns: bool
) -> list[tuple[Sequence[Entry], int]]:
    """Return the entries and the dimension of each cell inside one row or column of a factor.

    The steps are numbered as in the manual.
    """
    # 1. Factor each entry. All have the same number of factors.
    factors = [list(factor_lines(entry.inputs.blocks, entry.outputs.blocks)) for entry in entries]
    kth_factors = list(zip(*factors, strict=True))
    # 2. Join the k-th factors of the entries.
    joined = [_join(kth, by_columns) for kth in kth_factors]
    if len(joined) == 1:
        return [(entries, _whole_dimension(*joined[0]))]
    cells: list[tuple[Sequence[Entry], int]] = []
    # 3. Subdivide each joined matrix, and choose one cell in each.
    for choices in product(*(_cells_of_factor(columns, rows) for columns, rows in joined)):
        chosen, dimensions = zip(*choices, strict=True)
        # 4. Cut the cells apart, and give each entry its piece of every one.
        pieces = [_cut(c, kth, by_columns) for c, kth in zip(chosen, kth_factors, strict=True)]
        line = list(map(_from_pieces, entries, zip(*pieces, strict=True)))
        cells.append((line, sum(dimensions)))
    return cells


def _join(factors: Sequence[_Elementary], by_columns: bool) -> _Elementary:
    """Return the factors side by side or, for a column, one above the other."""
    columns, rows = zip(*factors, strict=True)
    return (columns[0], sum(rows, ())) if by_columns else (sum(columns, ()), rows[0])


def _cut(cell: Matrix, factors: Sequence[_Elementary], by_columns: bool) -> list[Matrix]:
    """Return the pieces of a cell of the joined factors. Each has the shape of one factor."""
    if by_columns:
        ends = accumulate((len(rows) for _, rows in factors), initial=0)
        return [Matrix(cell.rows[start:stop]) for start, stop in pairwise(ends)]
    ends = accumulate((len(columns) for columns, _ in factors), initial=0)
    return [Matrix(row[start:stop] for row in cell.rows) for start, stop in pairwise(ends)]


def _from_pieces(entry: Bipartition, pieces: Sequence[Matrix]) -> Entry:
    """Return the product of the pieces, or the entry if they are its own factors."""
    # A piece has the labels of the entry's factor in every line, so only dividers can differ.
    return entry if all(piece.is_elementary for piece in pieces) else Product(pieces)
