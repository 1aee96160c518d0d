"""Formulas for the dimensions of the elementary factors that Algorithm 1 makes of a bipartition.

Here a partition is a list with the block number of each label, in increasing order of label:
13|2 is [1, 2, 1]. The labels of block k go to factor k. There, outputs are fenced into rows by the
outputs of later blocks, and inputs are fenced into columns by the inputs of earlier blocks.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence

from bipmat_reference.values import BPM
from bipmat_reference.values.deadline import check_deadline

from .view import COLUMNS, ROWS, View


def extra_labels(blocks: Iterable[int]) -> list[int]:
    """Return the block of each label that is not the first in its block, in increasing order.

    >>> extra_labels([1, 2, 1, 1, 3, 3])
    [1, 1, 3]
    """
    extra, previous = [], None
    for k in sorted(blocks):
        if k == previous:
            extra.append(k)
        previous = k
    return extra


def labelled_lines(blocks: Iterable[int], axis: int) -> dict[int, int]:
    """Return, for each factor with a label, how many of its rows (or columns) are not null.

    >>> labelled_lines([1, 2, 1, 1], ROWS)  # factor 1 has the rows 1 and 34, with the fence 2
    {1: 2, 2: 1}
    """
    counts: dict[int, int] = {}
    unfenced: list[int] = []  # the factors whose latest line has met no fence yet
    for k in blocks:
        while unfenced and (unfenced[-1] < k if axis == ROWS else unfenced[-1] > k):
            unfenced.pop()
        if not unfenced or unfenced[-1] != k:
            unfenced.append(k)
            counts[k] = counts.get(k, 0) + 1
    return counts


def line_dimension(blocks: Sequence[int], extra: Sequence[int], axis: int) -> int:
    """Return the row dimension of a bipartition, or with `axis` its column dimension.

    `blocks` gives its outputs, and `extra` is the `extra_labels` of its inputs; for the column
    dimension it is the other way round. A null row of an elementary factor adds the number of the
    factor's inputs less one, and any other row adds nothing. So each extra input counts once for
    each null row of its factor.

    >>> line_dimension([2, 2], extra_labels([1, 1]), ROWS)  # 0|12/12|0
    3
    """
    total = len(extra)  # every factor has one line,
    for k in blocks:  # and another for each of its fences,
        total += bisect_left(extra, k) if axis == ROWS else len(extra) - bisect_right(extra, k)
    for k, lines in labelled_lines(blocks, axis).items():  # but these lines are not null
        total -= lines * (bisect_right(extra, k) - bisect_left(extra, k))
    return total


def entry_dimension(c: BPM, whole: View) -> int:
    """Return the entry dimension of the given matrix, whose view is `whole`.

    A biblock B/A becomes a factor with r rows and s columns that are not null. Its entries add
    up to r·#A + s·#B − r·s, which is #A·#B − (#A − s)(#B − r).
    """
    total = 0
    for entries, row in zip(c.rows, whole.rows, strict=True):
        check_deadline()
        for entry, column in zip(entries, whole.columns, strict=True):
            inputs, outputs = entry.inputs.blocks, entry.outputs.blocks
            large = []  # the biblocks in which (#A − s)(#B − r) may not be 0
            for k, a in enumerate(inputs):
                if a and (b := outputs[k]):
                    total += len(a) * len(b)
                    if len(a) > 1 and len(b) > 1:
                        large.append(k + 1)
            if large:
                r = labelled_lines([label.blocks[column.source] for label in row.labels], ROWS)
                s = labelled_lines([label.blocks[row.source] for label in column.labels], COLUMNS)
                for k in large:
                    total -= (len(inputs[k - 1]) - s[k]) * (len(outputs[k - 1]) - r[k])
    return total
