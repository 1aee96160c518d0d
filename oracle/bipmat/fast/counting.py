"""Closed forms for what Definition 11 gives the elementary factors of Algorithm 1.

A partition is given by its places: for each label in increasing order, the block that holds it.
Later blocks fence outputs but earlier ones inputs, so the places of inputs are negated.
"""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from itertools import accumulate
from operator import neg

from bipmat_reference.values import BPM

from .pacing import SHORT, paced
from .view import ROWS, View


def joins(places: Sequence[int]) -> dict[int, int]:
    """For each block, its labels that no label of a later block fences off from the one before.

    So the block's labels less its joins are the non-empty blocks of its embedding partition.

    >>> joins([1, 2, 1, 1, 2])
    {1: 1, 2: 1}
    """
    counts: dict[int, int] = {}
    unfenced: list[int] = []
    for k in paced(places):
        while unfenced and unfenced[-1] < k:
            unfenced.pop()
        if unfenced and unfenced[-1] == k:
            counts[k] = counts.get(k, 0) + 1
        else:
            unfenced.append(k)
    return counts


def surplus(places: Sequence[int]) -> dict[int, int]:
    """For each block of several labels, their number less one.

    >>> surplus([1, 2, 1, 1])
    {1: 2}
    """
    seen: set[int] = set()
    counts: dict[int, int] = {}
    for k in paced(places):
        if k in seen:
            counts[k] = counts.get(k, 0) + 1
        else:
            seen.add(k)
    return counts


class Worth:
    """What a line without labels is worth in the elementary factor of each block."""

    def __init__(self, by_block: Mapping[int, int], axis: int) -> None:
        self._sign = 1 if axis == ROWS else -1
        self._each = {self._sign * k: by_block[k] for k in paced(list(by_block))}
        self._blocks = sorted(self._each)
        self._sums = list(accumulate(map(self._each.__getitem__, self._blocks), initial=0))
        self.total = self._sums[-1]

    def of_line(self, places: Sequence[int]) -> int:
        """The worth of all the lines without labels that one line gives those factors.

        Each label adds a line to the factors that it fences, and fills one of its own factor's.

        >>> Worth({1: 10, 2: 1}, ROWS).of_line([2, 3, 2])
        40
        """
        signed = places if self._sign == 1 else list(map(neg, places))
        sums, blocks, each, total = self._sums, self._blocks, self._each, self.total
        for k in paced(signed):
            total += sums[bisect_left(blocks, k)] - each.get(k, 0)
        if len(set(signed)) < len(signed):
            for k, joined in paced(list(joins(signed).items())):
                total += joined * each.get(k, 0)
        return total


def entry_dimension(c: BPM, whole: View) -> int:
    """The sum over all biblocks B/A of #A·#B, less the joins of A times the joins of B."""
    total = 0
    for entries, (i, outputs, *_) in zip(c.rows, whole.rows, strict=True):
        for entry, column in (
            zip(paced(entries, SHORT), whole.columns, strict=True) if outputs else ()
        ):
            below, above = entry.inputs.blocks, entry.outputs.blocks
            crowded = False
            for k, a in enumerate(below if len(below) < SHORT else paced(below)):
                if a and (b := above[k]):
                    total += len(a) * len(b)
                    crowded = crowded or (len(a) > 1 and len(b) > 1)
            if crowded and (joined := joins([track[column.source] for track in paced(outputs)])):
                for k, n in joins([-track[i] for track in paced(column.tracks)]).items():
                    total -= n * joined.get(-k, 0)
    return total
