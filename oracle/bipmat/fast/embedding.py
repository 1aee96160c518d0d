"""Embedding partitions, in time near the length of the answer."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence

from bipmat_reference.values import OrderedSet, Partition


def embedding_partition(superset: OrderedSet, subset: OrderedSet) -> Partition:
    """Definition 6.

    >>> print(embedding_partition((1, 2, 3, 4), (2, 3)))
    0|23|0
    """
    return Partition(fenced(subset, sorted(set(superset).difference(subset))))


def fenced(labels: Iterable[int], fences: Sequence[int]) -> list[list[int]]:
    """The labels before, between and after the fences, which increase."""
    groups: list[list[int]] = [[] for _ in range(len(fences) + 1)]
    for label in labels:
        groups[bisect_left(fences, label)].append(label)
    return groups
