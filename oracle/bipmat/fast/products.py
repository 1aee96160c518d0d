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
    """The product of factors that fit, or None if no multiplying of neighbours makes it plain.

    >>> from bipmat.examples import EXAMPLE_15
    >>> from bipmat.fast import factorize
    >>> multiply(factorize(EXAMPLE_15, "first", True, 100)) == EXAMPLE_15
    True
    """
    if product := _join(factors):
        return product
    # A later split may have cut the pieces of one entry at different blocks: undo that one first.
    pending: list[BPM] = []
    for factor in factors:
        pending.append(factor)
        while len(pending) > 1 and (product := _join(pending[-2:])):
            pending[-2:] = [product]
    return pending[0] if len(pending) == 1 else None


def _join(factors: Sequence[BPM]) -> BPM | None:
    """The product, if each factor gives each of its entries a stretch of whole biblocks."""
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
