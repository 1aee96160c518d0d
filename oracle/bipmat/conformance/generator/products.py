"""Generate matrices whose product entries have many factors, few of them elementary.

A fault in the normal form shows only where neighbouring factors of one entry could be multiplied
and cut in another way. That takes three factors or more, with entries of unequal lengths, which
`Generator.generalized` seldom makes.
"""

from dataclasses import dataclass, replace

from bipmat import Bipartition, Matrix, transpose_rotation

from .families import swapped_halves
from .matrices import Blocks, Draw, Generator, random_partition


@dataclass(frozen=True)
class ProductGenerator(Generator):
    """A `Generator` of longer products: they have from two factors up to `max_blocks`.

    >>> from .matrices import seeded
    >>> ProductGenerator(seeded("a")).generalized(2).nesting > 0
    True
    """

    def generalized(self, max_nesting: int) -> Matrix:
        """Return a random product, or a random matrix with a product among its entries."""
        outputs, inputs = self._rows_and_columns()
        length = max(self.draw(2, max(2, self.max_blocks)) for _ in range(2))
        if self.draw(0, 5) == 5:
            return self._product_of_length(length, outputs, inputs, max_nesting)
        # The outlines share cuts, so that products are split and their pieces normalized again.
        outlines = self._grid(outputs, inputs)
        grid = [
            [self._sometimes_a_product(b, max_nesting, one_in=3) for b in row] for row in outlines
        ]
        i, j = self.draw(0, len(outputs) - 1), self.draw(0, len(inputs) - 1)
        longer = self._lengthened(outlines[i][j], length)
        grid[i][j] = self.product_with_outline(longer, max_nesting)
        return Matrix(grid)

    def _lengthened(self, b: Bipartition, length: int) -> Bipartition:
        """Return b with random biblocks split until it has at least so many. No cut is lost."""
        inputs, outputs = list(b.inputs), list(b.outputs)
        while len(inputs) < length:
            k = self.draw(0, len(inputs) - 1)
            inputs[k : k + 1] = random_partition(self.draw, inputs[k], 2)
            outputs[k : k + 1] = random_partition(self.draw, outputs[k], 2)
        return Bipartition(inputs, outputs)

    def _factor(self, outputs: Blocks, inputs: Blocks, nesting: int) -> Matrix:
        """Return a factor whose entries are drawn one by one, so that it seldom has a cut."""
        smaller = replace(self, max_blocks=min(3, self.max_blocks))
        grid = [[smaller._bipartition([b], [a]) for a in inputs] for b in outputs]
        return Matrix(
            [smaller._sometimes_a_product(b, nesting, one_in=8) for b in row] for row in grid
        )


def matrix_of_nesting(draw: Draw, nesting: int) -> Matrix:
    """Return a small random matrix whose products nest exactly so deep; 0 gives a plain one.

    A third are made from `swapped_halves`, since `full` seldom matters on any others.
    """
    long = ProductGenerator(draw, max_rows=2, max_columns=2, max_blocks=4, max_labels=2)
    short = Generator(draw, max_rows=2, max_columns=2, max_blocks=3, max_labels=2)
    while True:
        c: Matrix
        if draw(0, 2):
            source = long if draw(0, 2) else short
            c = source.generalized(nesting) if nesting else Generator(draw).matrix()
        else:
            c = swapped_halves(long)
            if nesting:
                first, second = c.entries
                c = Matrix([[long.product_with_outline(first, nesting), second]])
        if c.nesting == nesting:
            return transpose_rotation(c) if draw(0, 1) else c
