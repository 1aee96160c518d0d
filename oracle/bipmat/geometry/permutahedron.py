"""Faces of the permutahedron, and the trees that stand for them."""

from collections.abc import Iterable, Iterator
from itertools import accumulate, combinations, islice
from operator import or_
from typing import SupportsIndex, TypeAlias

from bipmat_reference.values import InputError, Labels, LimitError, OrderedSet, Partition

from .arguments import SOURCE, checked_integer
from .trees import MAX_LEAVES, LevelledTree, PlanarTree

Blocks: TypeAlias = tuple[OrderedSet, ...]


def faces(n: SupportsIndex) -> Iterator[Partition]:
    """Return an iterator over the faces of P_n: the partitions of 1…n with no empty block.

    >>> print(*faces(2))
    1|2 2|1 12
    """
    if (n := checked_integer(1, "n", n)) >= MAX_LEAVES:
        raise LimitError("too_large", f"n is at most {MAX_LEAVES - 1}")
    return map(Partition, ordered_partitions(tuple(range(1, n + 1))))


def ordered_partitions(labels: OrderedSet) -> Iterator[Blocks]:
    """Yield the ordered partitions of the labels that have no empty block."""
    if not labels:
        yield ()
    for size in range(1, len(labels) + 1):
        for first in combinations(labels, size):
            for rest in ordered_partitions(tuple(x for x in labels if x not in first)):
                yield (first, *rest)


def prefixes(blocks: Iterable[Iterable[int]]) -> Iterator[frozenset[int]]:
    """Yield the set of labels in the first block, then in the first two, and so on."""
    return accumulate((frozenset(block) for block in blocks), or_)


def levelled_tree(face: Iterable[Labels]) -> LevelledTree:
    """Return the tree whose leaves l and l + 1 meet in level i, for each l in the i-th block.

    It may have at most 64 leaves.

    >>> print(levelled_tree([[5], [1, 3], [2, 4]]))
    (1⊗1⊗1⊗1⊗θ^2)(θ^2⊗θ^2⊗1)θ^3
    """
    partition = Partition(face)
    gaps = list(partition.elements)
    if gaps != list(range(1, len(gaps) + 1)) or not all(partition):
        reason = "a face of P_n is a partition of {1, ..., n} with no empty block"
        raise InputError("not_a_face", reason, SOURCE)
    levels = []
    for block in partition:
        arities = [1]
        for gap in gaps:
            if gap in block:
                arities[-1] += 1
            else:
                arities.append(1)
        levels.append(arities)
        gaps = [gap for gap in gaps if gap not in block]
    return LevelledTree(levels)


def tonks_projection(face: Iterable[Labels]) -> PlanarTree:
    """Return the image in K_(n+1) of a face of P_n: its tree, turned over and without levels.

    A face of P_n is also a cell of PP: the bipartition with its blocks as outputs or, in reverse
    order, as inputs. On those cells, `Biassociahedron.project` is this projection.

    >>> print(tonks_projection([[5], [1, 3], [2, 4]]))
    ((••)(••)(••))
    """
    levels = levelled_tree(face).levels
    branches = [PlanarTree()] * sum(levels[0])
    for arities in levels:
        above = iter(branches)
        branches = [next(above) if n == 1 else PlanarTree(islice(above, n)) for n in arities]
    return branches[0]
