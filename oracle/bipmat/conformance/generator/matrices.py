"""Matrices made from a source of integers: hypothesis, `--fuzz` and the corpus all use these.

Entries drawn one by one seldom share a cut, so labels are first dealt to *stages* that the whole
matrix shares, and only then to each entry's own blocks. The end of a stage is a cut. Blocks left
empty make ties, and labels are dealt in no order, so they interleave.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from hashlib import sha256
from itertools import count
from typing import TypeAlias

from bipmat_reference.definitions.embedding import embedding_partition
from bipmat_reference.values import (
    BPM,
    Bipartition,
    Entry,
    InputError,
    Matrix,
    OrderedSet,
    Product,
    union,
)

Draw: TypeAlias = Callable[[int, int], int]
"""Gives an integer between two bounds, both included. Smaller draws make simpler matrices."""

_Blocks: TypeAlias = Sequence[OrderedSet]


def seeded(seed: str) -> Draw:
    """Draws that depend on the seed alone: `random` may change between Python versions.

    >>> seeded("a")(0, 10**9) == seeded("a")(0, 10**9)
    True
    """
    counter = count()

    def draw(low: int, high: int) -> int:
        digest = sha256(f"{next(counter)}:{seed}".encode(errors="backslashreplace")).digest()
        return low + int.from_bytes(digest[:8]) % (high - low + 1)

    return draw


@dataclass(frozen=True)
class Generator:
    """`max_labels` bounds the labels of each row and of each column."""

    draw: Draw
    max_rows: int = 3
    max_columns: int = 3
    max_blocks: int = 4
    max_labels: int = 3

    def __post_init__(self) -> None:
        for name in ("max_rows", "max_columns", "max_blocks", "max_labels"):
            require_at_least(name, getattr(self, name), 0 if name == "max_labels" else 1)

    def bipartition(self) -> Bipartition:
        return self._bipartition(self._label_sets(1), self._label_sets(1))

    def matrix(self) -> BPM:
        return Matrix(self._grid(*self._lines()))

    def generalized(self, max_nesting: int) -> Matrix:
        """A matrix that holds a product, or is one."""
        outputs, inputs = self._lines()
        if self.draw(0, 3) == 3:
            length = self.draw(2, 3)
            rows = [self._deal(labels, length) for labels in outputs]
            columns = [self._deal(labels, length) for labels in inputs]
            return self._product(rows, columns, max_nesting)
        grid = self._expanded(outputs, inputs, max_nesting)
        if not any(isinstance(entry, Product) for row in grid for entry in row):
            rows, columns = [self._deal(outputs[0], 2)], [self._deal(inputs[0], 2)]
            grid[0][0] = self._product(rows, columns, max_nesting)
        return Matrix(grid)

    def _lines(self) -> tuple[_Blocks, _Blocks]:
        rows, columns = self.draw(1, self.max_rows), self.draw(1, self.max_columns)
        return self._label_sets(rows), self._label_sets(columns)

    def _label_sets(self, lines: int) -> _Blocks:
        step = 1 + self.draw(0, 5) // 5
        labels = count(step, step)
        sizes = [self.draw(0, self.max_labels) for _ in range(lines)]
        return [tuple(next(labels) for _ in range(size)) for size in sizes]

    def _deal(self, labels: OrderedSet, length: int) -> _Blocks:
        homes = [self.draw(0, length - 1) for _ in labels]
        return [
            tuple(label for label, home in zip(labels, homes, strict=True) if home == k)
            for k in range(length)
        ]

    def _grid(self, outputs: _Blocks, inputs: _Blocks) -> list[list[Bipartition]]:
        stages = self.draw(1, self.max_blocks)
        rows = [self._deal(labels, stages) for labels in outputs]
        columns = [self._deal(labels, stages) for labels in inputs]
        grid = [[self._bipartition(row, column) for column in columns] for row in rows]
        if self.draw(0, 5) == 5:
            # A near miss: one entry ignores the cuts that all others share.
            i, j = self.draw(0, len(rows) - 1), self.draw(0, len(columns) - 1)
            grid[i][j] = self._bipartition([outputs[i]], [inputs[j]])
        return grid

    def _bipartition(self, output_stages: _Blocks, input_stages: _Blocks) -> Bipartition:
        stages = len(input_stages)
        lengths = [1] * stages
        for _ in range(self.draw(0, self.max_blocks - stages)):
            lengths[self.draw(0, stages - 1)] += 1
        inputs, outputs = (
            [block for blocks in map(self._deal, side, lengths) for block in blocks]
            for side in (input_stages, output_stages)
        )
        return Bipartition(inputs, outputs)

    def _expanded(self, outputs: _Blocks, inputs: _Blocks, nesting: int) -> list[list[Entry]]:
        """A matrix in which some bipartitions have become the outlines of products."""

        def expand(b: Bipartition) -> Entry:
            if nesting and len(b) > 1 and self.draw(0, 2) == 2:
                return self._product([b.outputs.blocks], [b.inputs.blocks], nesting)
            return b

        return [list(map(expand, row)) for row in self._grid(outputs, inputs)]

    def _product(
        self, rows: Sequence[_Blocks], columns: Sequence[_Blocks], nesting: int
    ) -> Product:
        """Any factors on the rows and columns that Algorithm 1 gives these partitions."""
        inner = Generator(self.draw, max_blocks=min(2, self.max_blocks))
        factors = []
        for k in range(len(rows[0])):
            outputs = [b for row in rows for b in embedding_partition(union(row[k:]), row[k])]
            inputs = [a for c in columns for a in embedding_partition(union(c[: k + 1]), c[k])]
            factors.append(Matrix(inner._expanded(outputs, inputs, nesting - 1)))
        return Product(factors)


def require_at_least(name: str, value: object, least: int) -> None:
    if type(value) is not int or value < least:
        raise InputError("bad_option", f"{name} must be an integer of at least {least}")
