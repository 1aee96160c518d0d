"""Section 3: embedding partitions."""

from bipmat_reference.values import OrderedSet, Partition


def embedding_partition(superset: OrderedSet, subset: OrderedSet) -> Partition:
    """Definition 6: EP_B A lists A, with a divider in place of each other element of B.

    >>> print(embedding_partition((1, 2, 3, 4, 5, 6, 7, 8, 9), (3, 5, 8, 9)))
    0|0|3|5|0|89
    """
    members = set(subset)
    blocks: list[list[int]] = [[]]
    for element in superset:
        if element in members:
            blocks[-1].append(element)
        else:
            blocks.append([])
    return Partition(blocks)
