"""Multiply factors back into a plain matrix (Section 8)."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from operator import is_

from bipmat_reference.values import BPM, Bipartition, Matrix, OrderedSet, union
from bipmat_reference.values.deadline import check_deadline


def recover_bipartition(factors: Sequence[BPM]) -> Bipartition:
    """Return the bipartition whose biblock k has all labels of factor k: Algorithm 3, corrected.

    >>> from bipmat import parse
    >>> print(recover_bipartition([parse("0/0; 2/0"), parse("1/0")]))
    2|1/0|0
    """
    return Bipartition([c.input_set for c in factors], [c.output_set for c in factors])


def multiply(factors: Sequence[BPM]) -> BPM | None:
    """Return the product of factors that fit together, or None if `_join` fails for an entry.

    Each entry of the product owns a rectangle of entries in each factor. A caller that gets None
    must multiply the factors as a generalized matrix.

    >>> from bipmat.examples import EXAMPLE_15
    >>> from bipmat import factorize
    >>> multiply(factorize(EXAMPLE_15)) == EXAMPLE_15
    True
    """
    row_spans = _spans([factor.row_outputs for factor in reversed(factors)])[::-1]
    column_spans = _spans([factor.column_inputs for factor in factors])
    rows = []
    for own_rows in zip(*row_spans, strict=True):
        row = []
        for own_columns in zip(*column_spans, strict=True):
            if (entry := _join(factors, own_rows, own_columns)) is None:
                return None
            row.append(entry)
        rows.append(row)
    return Matrix(rows)


def _join(
    factors: Sequence[BPM], own_rows: Sequence[slice], own_columns: Sequence[slice]
) -> Bipartition | None:
    """Return one entry of the product, from the rows and columns that it owns in each factor.

    The entries of each rectangle are united block by block. That needs equal output partitions
    along each of its rows, and equal input partitions down each column; otherwise return None.
    """
    inputs: list[OrderedSet] = []
    outputs: list[OrderedSet] = []
    for factor, rows, columns in zip(factors, own_rows, own_columns, strict=True):
        check_deadline()
        rectangle = [row[columns] for row in factor.rows[rows]]
        column_inputs = [entry.inputs.blocks for entry in rectangle[0]]
        row_outputs = [row[0].outputs.blocks for row in rectangle]
        for n, row in enumerate(rectangle):
            if n > 0 and all(map(is_, row, rectangle[n - 1])):
                continue  # most rows of a factor repeat the entries of the one before
            for entry, below in zip(row, column_inputs, strict=True):
                if entry.outputs.blocks != row_outputs[n] or entry.inputs.blocks != below:
                    return None
        inputs += map(union, zip(*column_inputs, strict=True))
        outputs += map(union, zip(*row_outputs, strict=True))
    return Bipartition(inputs, outputs)


def _spans(factors: Sequence[Sequence[OrderedSet]]) -> list[list[slice]]:
    """Return, for each factor, the slice of its lines that each line of the product owns.

    A factor is given as the labels of each of its lines. The first has the product's own lines,
    and each label is a fence that adds one line to the next.

    >>> _spans([[(1, 2), ()], [(), (), (), ()]])[1]
    [slice(0, 3, None), slice(3, 4, None)]
    """
    sizes = [1] * len(factors[0])
    spans = []
    for lines in factors:
        spans.append([slice(*ends) for ends in pairwise(accumulate(sizes, initial=0))])
        sizes = [len(lines[span]) + sum(map(len, lines[span])) for span in spans[-1]]
    return spans
