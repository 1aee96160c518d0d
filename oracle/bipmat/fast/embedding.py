"""Embedding partitions (Section 3)."""

from bisect import bisect_left

from bipmat_reference.values import OrderedSet, Partition
from bipmat_reference.values.deadline import check_deadline


def embedding_partition(superset: OrderedSet, subset: OrderedSet) -> Partition:
    """Return the partition of Definition 6: the subset, divided at the superset's other elements.

    >>> print(embedding_partition((1, 2, 3, 4), (2, 3)))
    0|23|0
    """
    check_deadline()
    others = sorted(set(superset).difference(subset))
    blocks: list[list[int]] = [[] for _ in range(len(others) + 1)]
    for element in subset:
        blocks[bisect_left(others, element)].append(element)
    return Partition(blocks)
