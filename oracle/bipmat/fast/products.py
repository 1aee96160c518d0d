"""Multiplication, where the product is a plain matrix."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

from bipmat_reference.values import BPM, Bipartition, Matrix, OrderedSet, union


def recover_bipartition(factors: Sequence[BPM]) -> Bipartition:
    """Algorithm 3, corrected: biblock k holds all the labels of factor k.

    >>> b = Bipartition([[1], [2]], [[], [3]])
    >>> from bipmat.fast import factor_bipartition
    >>> recover_bipartition(factor_bipartition(b, 100)) == b
    True
    """
    return Bipartition([f.input_set for f in factors], [f.output_set for f in factors])


def multiply(factors: Sequence[BPM]) -> BPM | None:
    """The product of factors that fit, if each gives each entry a stretch of whole biblocks.

    >>> from bipmat.examples import EXAMPLE_15
    >>> from bipmat.fast import factorize
    >>> multiply(factorize(EXAMPLE_15, "first", False, 100)) == EXAMPLE_15
    True
    """
    heights = _spans([factor.row_outputs for factor in reversed(factors)])[::-1]
    widths = _spans([factor.column_inputs for factor in factors])
    sides: list[list[tuple[list[OrderedSet], list[OrderedSet]]]] = [
        [([], []) for _ in widths[0]] for _ in heights[0]
    ]
    for factor, row_spans, column_spans in zip(factors, heights, widths, strict=True):
        for row, rows in zip(sides, row_spans, strict=True):
            band = factor.rows[rows]
            for (inputs, outputs), columns in zip(row, column_spans, strict=True):
                part = [line[columns] for line in band]
                below = [entry.inputs.blocks for entry in part[0]]
                above = [line[0].outputs.blocks for line in part]
                for line, blocks in zip(part, above, strict=True):
                    for entry, expected in zip(line, below, strict=True):
                        if entry.outputs.blocks != blocks or entry.inputs.blocks != expected:
                            return None
                inputs += map(union, zip(*below, strict=True))
                outputs += map(union, zip(*above, strict=True))
    return Matrix([[Bipartition(*entry) for entry in row] for row in sides])


def _spans(factors: Sequence[Sequence[OrderedSet]]) -> list[list[slice]]:
    """For each factor, the lines that belong to each line of the product.

    Each label of a line adds a fence, and so a line, to the next factor.
    """
    sizes = [1] * len(factors[0])
    spans = []
    for lines in factors:
        spans.append([slice(*ends) for ends in pairwise(accumulate(sizes, initial=0))])
        sizes = [len(lines[span]) + sum(map(len, lines[span])) for span in spans[-1]]
    return spans
