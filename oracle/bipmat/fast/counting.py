"""Closed forms for what Definition 11 gives the elementary factors of Algorithm 1.

A partition is given by its places: for each label in increasing order, the block that holds it.
"""

from bisect import bisect_right
from collections.abc import Iterable, Sequence

from .view import COLUMNS, ROWS, View


def groups(places: Iterable[int]) -> dict[int, int]:
    """For each non-empty block, the non-empty groups into which the later blocks fence it.

    >>> groups([1, 2, 1, 1, 2])
    {1: 2, 2: 1}
    """
    counts: dict[int, int] = {}
    unfenced: list[int] = []
    for k in places:
        while unfenced and unfenced[-1] < k:
            unfenced.pop()
        if not unfenced or unfenced[-1] != k:
            unfenced.append(k)
            counts[k] = counts.get(k, 0) + 1
    return counts


def surplus(places: Iterable[int]) -> dict[int, int]:
    """For each block of several labels, their number less one.

    >>> surplus([1, 2, 1, 1])
    {1: 2}
    """
    seen: set[int] = set()
    counts: dict[int, int] = {}
    for k in places:
        if k in seen:
            counts[k] = counts.get(k, 0) + 1
        else:
            seen.add(k)
    return counts


def null_lines(own: Sequence[int], worth: dict[int, int], axis: int) -> int:
    """The worth of the lines without labels in the elementary factors that one line yields.

    `own` has the places of that line's labels; each such line of factor k is worth `worth[k]`.
    """
    # Later blocks fence a row, but earlier ones a column.
    sign = 1 if axis == ROWS else -1
    places = own if axis == ROWS else [-k for k in own]
    filled, ordered = groups(places), sorted(places)
    total = 0
    for k, each in worth.items():
        fences = len(ordered) - bisect_right(ordered, sign * k)
        total += each * (fences + 1 - filled.get(sign * k, 0))
    return total


def entry_dimension(whole: View) -> int:
    """The entry dimension of the given matrix: b·#A + a·#B − a·b for each biblock B/A."""
    columns = [list(zip(*tracks, strict=True)) for _, tracks, _ in whole.lines[COLUMNS]]
    total = 0
    for i, tracks, _ in whole.lines[ROWS]:
        row = list(zip(*tracks, strict=True))
        for j, column in enumerate(columns, 1):
            if row and column:
                total += _entry(column[i], row[j])
    return total


def _entry(inputs: Sequence[int], outputs: Sequence[int]) -> int:
    # b·#A + a·#B − a·b is b for each input, and a for each output that does not open a group.
    a, b = groups([-k for k in inputs]), groups(outputs)
    total = 0
    for k in inputs:
        total += b.get(k, 0)
    for k in outputs:
        total += a.get(-k, 0)
    for k, count in b.items():
        total -= count * a.get(-k, 0)
    return total
