"""Generalized matrices whose product entries are long, and whose factors are seldom elementary.

A fault in the normal form shows only where neighbouring factors of one *entry* could be multiplied
and cut in another way. That takes three factors or more, with entries of unequal lengths.
`Generator.generalized` seldom makes those. Vectors rest on the draws of both, which must stay.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from bipmat_reference.definitions.embedding import embedding_partition
from bipmat_reference.values import Bipartition, Entry, Matrix, OrderedSet, Product, union

from .matrices import Generator


@dataclass(frozen=True)
class ProductGenerator(Generator):
    """`max_blocks` also bounds the factors of a product, but for the two that it must have.

    >>> from .matrices import seeded
    >>> ProductGenerator(seeded("a"), 2, 2, 4, 2).generalized(2).nesting > 0
    True
    """

    def generalized(self, max_nesting: int) -> Matrix:
        """A matrix that holds a product, or is one."""
        outputs, inputs = self._lines()
        length = max(self.draw(2, max(2, self.max_blocks)) for _ in range(2))
        if self.draw(0, 5) == 5:
            rows = [self._deal(labels, length) for labels in outputs]
            columns = [self._deal(labels, length) for labels in inputs]
            return self._product(rows, columns, max_nesting)
        # The outlines share cuts, so that products are split and their pieces normalized again.
        outlines = self._grid(outputs, inputs)
        grid = [[self._or_a_product(b, max_nesting, odds=3) for b in row] for row in outlines]
        i, j = self.draw(0, len(outputs) - 1), self.draw(0, len(inputs) - 1)
        grid[i][j] = self._product_over(self._lengthened(outlines[i][j], length), max_nesting)
        return Matrix(grid)

    def _lengthened(self, b: Bipartition, length: int) -> Bipartition:
        """Split biblocks until there are so many. Every cut stays one."""
        inputs, outputs = list(b.inputs), list(b.outputs)
        while len(inputs) < length:
            k = self.draw(0, len(inputs) - 1)
            inputs[k : k + 1] = self._deal(inputs[k], 2)
            outputs[k : k + 1] = self._deal(outputs[k], 2)
        return Bipartition(inputs, outputs)

    def _or_a_product(self, b: Bipartition, nesting: int, odds: int) -> Entry:
        if nesting and len(b) > 1 and self.draw(1, odds) == odds:
            return self._product_over(b, nesting)
        return b

    def _product_over(self, outline: Bipartition, nesting: int) -> Product:
        return self._product([outline.outputs.blocks], [outline.inputs.blocks], nesting)

    def _product(
        self,
        rows: Sequence[Sequence[OrderedSet]],
        columns: Sequence[Sequence[OrderedSet]],
        nesting: int,
    ) -> Product:
        inner = replace(self, max_blocks=min(3, self.max_blocks))
        factors = []
        for k in range(len(rows[0])):
            outputs = [b for row in rows for b in embedding_partition(union(row[k:]), row[k])]
            inputs = [a for c in columns for a in embedding_partition(union(c[: k + 1]), c[k])]
            # Entries drawn one by one differ in length, and so make an indecomposable factor.
            grid = [[inner._bipartition([b], [a]) for a in inputs] for b in outputs]
            factors.append(
                Matrix([inner._or_a_product(b, nesting - 1, odds=8) for b in row] for row in grid)
            )
        return Product(factors)
