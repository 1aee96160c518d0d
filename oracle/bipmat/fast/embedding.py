"""Embedding partitions, in time near the length of the answer."""

from bisect import bisect_left
from collections.abc import Sequence

from bipmat_reference.values import OrderedSet, Partition

from .pacing import paced


def embedding_partition(superset: OrderedSet, subset: OrderedSet) -> Partition:
    """Definition 6.

    >>> print(embedding_partition((1, 2, 3, 4), (2, 3)))
    0|23|0
    """
    members = set(paced(subset))
    return Partition(fenced(subset, [x for x in paced(superset) if x not in members]))


def fenced(labels: Sequence[int], fences: Sequence[int]) -> list[list[int]]:
    """The labels before, between and after the fences, which increase."""
    groups: list[list[int]] = [[] for _ in paced(range(len(fences) + 1))]
    for label in paced(labels):
        groups[bisect_left(fences, label)].append(label)
    return groups
