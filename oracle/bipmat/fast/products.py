"""Multiplication, where the product is a plain matrix."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from operator import is_

from bipmat_reference.values import BPM, Bipartition, Matrix, OrderedSet, union

from .pacing import paced


def recover_bipartition(factors: Sequence[BPM]) -> Bipartition:
    """Algorithm 3, corrected: biblock k holds all the labels of factor k.

    >>> b = Bipartition([[1], [2]], [[], [3]])
    >>> from bipmat.fast import factor_bipartition
    >>> recover_bipartition(factor_bipartition(b, 100)) == b
    True
    """
    inputs = [_union(factor.column_inputs) for factor in factors]
    return Bipartition(inputs, [_union(factor.row_outputs) for factor in factors])


def multiply(factors: Sequence[BPM]) -> BPM | None:
    """The product of factors that fit, if each gives each entry a stretch of whole biblocks.

    >>> from bipmat.examples import EXAMPLE_15
    >>> from bipmat.fast import factorize
    >>> multiply(factorize(EXAMPLE_15, "first", False, 100)) == EXAMPLE_15
    True
    """
    heights = _spans([factor.row_outputs for factor in reversed(factors)])[::-1]
    widths = _spans([factor.column_inputs for factor in factors])
    rows = []
    for row_spans in zip(*heights, strict=True):
        bands = [factor.rows[span] for factor, span in zip(paced(factors), row_spans, strict=True)]
        row = []
        for column_spans in zip(*widths, strict=True):
            if (entry := _join(bands, column_spans)) is None:
                return None
            row.append(entry)
        rows.append(row)
    return Matrix(rows)


def _join(
    bands: Sequence[Sequence[Sequence[Bipartition]]], spans: Sequence[slice]
) -> Bipartition | None:
    """One entry of the product, from its rows in each factor and the span of its columns there."""
    inputs: list[OrderedSet] = []
    outputs: list[OrderedSet] = []
    for band, span in zip(bands, spans, strict=True):
        below = [entry.inputs.blocks for entry in paced(band[0][span])]
        above = []
        checked: Sequence[Bipartition] = ()
        for row in paced(band, len(below)):
            part = row[span]
            above.append(blocks := part[0].outputs.blocks)
            # Most rows of a factor repeat the one before, entry for entry.
            if len(part) > 8 and checked and all(map(is_, part, checked)):
                continue
            for entry, expected in zip(checked := part, paced(below), strict=False):
                if entry.outputs.blocks != blocks or entry.inputs.blocks != expected:
                    return None
        inputs += map(_union, zip(*below, strict=True))
        outputs += map(_union, zip(*above, strict=True))
    return Bipartition(inputs, outputs)


def _union(blocks: Sequence[OrderedSet]) -> OrderedSet:
    return union(paced(blocks))


def _spans(factors: Sequence[Sequence[OrderedSet]]) -> list[list[slice]]:
    """For each factor, the lines that belong to each line of the product.

    Each label of a line adds a fence, and so a line, to the next factor.
    """
    sizes = [1] * len(factors[0])
    spans = []
    for lines in factors:
        spans.append([slice(*ends) for ends in pairwise(accumulate(paced(sizes), initial=0))])
        sizes = [len(lines[span]) + sum(map(len, lines[span])) for span in paced(spans[-1])]
    return spans
