"""Generate small matrices from a source of random integers.

Entries drawn one by one seldom share a cut. So the labels of each row and column are first
spread over a few *stages* that the whole matrix shares, and then each entry spreads the labels of
a stage over blocks of its own. The end of every stage is then a cut. Blocks that stay empty make
ties.

The vectors tagged `cases` and the strategies of `bipmat.testing` come from these draws, so the
order in which they are made must not change.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from hashlib import sha256
from itertools import count
from typing import TypeAlias

from bipmat import Bipartition, Entry, InputError, Matrix, Product
from bipmat_reference.definitions.embedding import embedding_partition
from bipmat_reference.values import BPM, OrderedSet, union

Draw: TypeAlias = Callable[[int, int], int]
"""Returns an integer between two bounds, both included. Smaller draws make simpler matrices."""

Blocks: TypeAlias = Sequence[OrderedSet]


def seeded(seed: str) -> Draw:
    """Return draws that depend on the seed alone. Those of `random` may change with Python.

    >>> seeded("a")(0, 10**9) == seeded("a")(0, 10**9)
    True
    """
    counter = count()

    def draw(low: int, high: int) -> int:
        digest = sha256(f"{next(counter)}:{seed}".encode(errors="backslashreplace")).digest()
        return low + int.from_bytes(digest[:8]) % (high - low + 1)

    return draw


def random_partition(draw: Draw, labels: Sequence[int], length: int) -> list[OrderedSet]:
    """Return `length` blocks, with each label in one drawn at random."""
    blocks: list[list[int]] = [[] for _ in range(length)]
    for label in labels:
        blocks[draw(0, length - 1)].append(label)
    return list(map(tuple, blocks))


@dataclass(frozen=True)
class Generator:
    """Draws values within bounds. `max_labels` bounds the labels of each row and column."""

    draw: Draw
    max_rows: int = 3
    max_columns: int = 3
    max_blocks: int = 4
    max_labels: int = 3

    def __post_init__(self) -> None:
        for name in ("max_rows", "max_columns", "max_blocks", "max_labels"):
            require_at_least(name, getattr(self, name), 0 if name == "max_labels" else 1)

    def bipartition(self) -> Bipartition:
        """Return a random bipartition."""
        return self._bipartition(self._label_sets(1), self._label_sets(1))

    def matrix(self) -> BPM:
        """Return a random plain matrix."""
        return Matrix(self._grid(*self._rows_and_columns()))

    def generalized(self, max_nesting: int) -> Matrix:
        """Return a random product, or a random matrix with a product among its entries."""
        outputs, inputs = self._rows_and_columns()
        if self.draw(0, 3) == 3:
            return self._product_of_length(self.draw(2, 3), outputs, inputs, max_nesting)
        grid = self._grid_with_products(outputs, inputs, max_nesting)
        if not any(isinstance(entry, Product) for row in grid for entry in row):
            grid[0][0] = self._product_of_length(2, outputs[:1], inputs[:1], max_nesting)
        return Matrix(grid)

    def product_with_outline(self, b: Bipartition, nesting: int) -> Product:
        """Return a random product whose k-th factor holds the labels of the k-th biblock of b."""
        return self._product([b.outputs.blocks], [b.inputs.blocks], nesting)

    def _rows_and_columns(self) -> tuple[Blocks, Blocks]:
        """Return the outputs of each row and the inputs of each column of a new matrix."""
        rows, columns = self.draw(1, self.max_rows), self.draw(1, self.max_columns)
        return self._label_sets(rows), self._label_sets(columns)

    def _label_sets(self, number: int) -> Blocks:
        """Return so many sets that increase. One time in six, only even labels are used."""
        step = 1 + self.draw(0, 5) // 5
        labels = count(step, step)
        sizes = [self.draw(0, self.max_labels) for _ in range(number)]
        return [tuple(next(labels) for _ in range(size)) for size in sizes]

    def _partitions(self, sets: Blocks, length: int) -> list[Blocks]:
        return [random_partition(self.draw, labels, length) for labels in sets]

    def _grid(self, outputs: Blocks, inputs: Blocks) -> list[list[Bipartition]]:
        """Return the entries of a plain matrix whose rows and columns have these labels."""
        stages = self.draw(1, self.max_blocks)
        rows, columns = self._partitions(outputs, stages), self._partitions(inputs, stages)
        grid = [[self._bipartition(row, column) for column in columns] for row in rows]
        if self.draw(0, 5) == 5:
            # Let one entry ignore the cuts that all others share.
            i, j = self.draw(0, len(rows) - 1), self.draw(0, len(columns) - 1)
            grid[i][j] = self._bipartition([outputs[i]], [inputs[j]])
        return grid

    def _bipartition(self, output_stages: Blocks, input_stages: Blocks) -> Bipartition:
        """Return a bipartition in which each stage has become one biblock or more."""
        stages = len(input_stages)
        lengths = [1] * stages
        for _ in range(self.draw(0, self.max_blocks - stages)):
            lengths[self.draw(0, stages - 1)] += 1
        inputs, outputs = (
            [
                block
                for labels, length in zip(side, lengths, strict=True)
                for block in random_partition(self.draw, labels, length)
            ]
            for side in (input_stages, output_stages)
        )
        return Bipartition(inputs, outputs)

    def _grid_with_products(
        self, outputs: Blocks, inputs: Blocks, nesting: int
    ) -> list[list[Entry]]:
        grid = self._grid(outputs, inputs)
        return [[self._sometimes_a_product(b, nesting, one_in=3) for b in row] for row in grid]

    def _sometimes_a_product(self, b: Bipartition, nesting: int, one_in: int) -> Entry:
        if nesting and len(b) > 1 and self.draw(1, one_in) == one_in:
            return self.product_with_outline(b, nesting)
        return b

    def _product_of_length(
        self, length: int, outputs: Blocks, inputs: Blocks, nesting: int
    ) -> Product:
        """Return a product of so many factors, whose rows and columns have these labels."""
        rows, columns = self._partitions(outputs, length), self._partitions(inputs, length)
        return self._product(rows, columns, nesting)

    def _product(self, rows: Sequence[Blocks], columns: Sequence[Blocks], nesting: int) -> Product:
        """Return a product whose k-th factor holds the k-th block of each row and column.

        Each factor has the rows and columns that Algorithm 1 would give it, so the factors fit.
        """
        factors = []
        for k in range(len(rows[0])):
            outputs = [b for row in rows for b in embedding_partition(union(row[k:]), row[k])]
            inputs = [a for c in columns for a in embedding_partition(union(c[: k + 1]), c[k])]
            factors.append(self._factor(outputs, inputs, nesting - 1))
        return Product(factors)

    def _factor(self, outputs: Blocks, inputs: Blocks, nesting: int) -> Matrix:
        """Return a factor whose rows and columns have these labels."""
        smaller = Generator(self.draw, max_blocks=min(2, self.max_blocks))
        return Matrix(smaller._grid_with_products(outputs, inputs, nesting))


def require_at_least(name: str, value: object, least: int) -> None:
    """Raise `InputError` unless the value is an integer of at least `least`."""
    if type(value) is not int or value < least:
        raise InputError("bad_option", f"{name} must be an integer of at least {least}")
