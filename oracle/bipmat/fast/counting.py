"""Closed forms for what Definition 11 gives the elementary factors of Algorithm 1.

A partition is given by its places: for each label in increasing order, the block that holds it.
Later blocks fence outputs but earlier ones inputs, so the places of inputs are negated.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable

from bipmat_reference.values import BPM

from .view import COLUMNS, ROWS, Track, View


def joins(places: Iterable[int]) -> dict[int, int]:
    """For each block, its labels that no label of a later block fences off from the one before.

    So the block's labels less its joins are the non-empty blocks of its embedding partition.

    >>> joins([1, 2, 1, 1, 2])
    {1: 1, 2: 1}
    """
    counts: dict[int, int] = {}
    unfenced: list[int] = []
    for k in places:
        while unfenced and unfenced[-1] < k:
            unfenced.pop()
        if unfenced and unfenced[-1] == k:
            counts[k] = counts.get(k, 0) + 1
        else:
            unfenced.append(k)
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


def null_lines(tracks: list[Track], across: int, worth: dict[int, int], axis: int) -> int:
    """The worth of the lines without labels in the elementary factors of one entry of a line.

    Each such line in the factor of block k is worth `worth[k]`.
    """
    total = 0
    if len(worth) == 1:
        # The common case, in one pass and without tables.
        [(k, each)] = worth.items()
        empty = each
        for track in tracks:
            if track[across] == k:
                empty = 0
            elif (track[across] > k) is (axis == ROWS):
                total, empty = total + empty, each
        return total + empty
    sign = 1 if axis == ROWS else -1
    places = [sign * track[across] for track in tracks]
    joined = joins(places)
    places.sort()
    for k, each in worth.items():
        low, high = bisect_left(places, sign * k), bisect_right(places, sign * k)
        fences, filled = len(places) - high, high - low - joined.get(sign * k, 0)
        total += each * (fences + 1 - filled)
    return total


def entry_dimension(c: BPM, whole: View) -> int:
    """The sum over all biblocks B/A of #A·#B, less the joins of A times the joins of B."""
    total = 0
    for row, (i, outputs, _) in zip(c.rows, whole.lines[ROWS], strict=True):
        for entry, (j, inputs, _) in zip(row, whole.lines[COLUMNS], strict=True):
            crowded = False
            above = entry.outputs.blocks
            for k, below in enumerate(entry.inputs.blocks):
                if below and above[k]:
                    total += len(below) * len(above[k])
                    crowded = crowded or (len(below) > 1 and len(above[k]) > 1)
            if crowded and (b := joins([track[j] for track in outputs])):
                for k, a in joins([-track[i] for track in inputs]).items():
                    total -= a * b.get(-k, 0)
    return total
