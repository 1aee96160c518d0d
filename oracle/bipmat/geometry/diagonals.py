"""The Saneblidze-Umble diagonal of a permutahedron.

The criterion is that of Delcroix-Oger, Laplante-Anfossi, Pilaud and Stoeckl, "Cellular diagonals
of permutahedra", arXiv:2308.12119. Take disjoint sets of labels I and J of equal size, with their
largest label in J. They exclude a pair of faces (σ, τ) if, for every k, the first k blocks of σ
hold at least as many labels of J as of I, and the first k blocks of τ at least as many of I as
of J. The remaining pairs are the cells. Each further fold applies the diagonal within the blocks
of the first face.

For example, the labels 1 and 2 have the faces 1|2, 12 and 2|1. Of the nine pairs, I = {1} and
J = {2} exclude the four in which σ is not 1|2 and τ is not 2|1.
"""

from collections.abc import Iterable, Iterator
from functools import cache, reduce
from itertools import chain, combinations, product
from operator import and_
from typing import SupportsIndex

from bipmat_reference.values import LimitError, OrderedSet, Partition
from bipmat_reference.values.deadline import check_deadline

from .arguments import MAX_LABELS, checked_integer
from .permutahedron import Blocks, ordered_partitions, prefixes

MAX_FOLDS = 64


def diagonal(n: SupportsIndex, folds: SupportsIndex = 2) -> Iterator[tuple[Partition, ...]]:
    """Return an iterator over the cells of the diagonal of P_n, each as `folds` faces of P_n.

    A cell's dimension is the sum of its faces'. Each further fold takes the diagonal of the first.
    n is at most 6, and `folds` at most 64.

    >>> for cell in diagonal(2):
    ...     print(*cell, sep=" × ")
    1|2 × 1|2
    1|2 × 2|1
    1|2 × 12
    2|1 × 2|1
    12 × 2|1
    """
    n, folds = checked_integer(1, "n", n), checked_integer(1, "folds", folds)
    if n > MAX_LABELS or folds > MAX_FOLDS:
        raise LimitError("too_large", f"n is at most {MAX_LABELS}, and folds at most {MAX_FOLDS}")
    face = cache(Partition)
    return (tuple(map(face, cell)) for cell in iterated_diagonal(tuple(range(1, n + 1)), folds))


def iterated_diagonal(labels: OrderedSet, folds: int) -> Iterator[tuple[Blocks, ...]]:
    """Yield the cells of `diagonal` for any labels, with each face as a tuple of blocks."""
    if folds == 1:
        yield from ((face,) for face in ordered_partitions(labels))
    elif folds == 2:
        yield from _two_folds(labels)
    else:
        for first, *rest in iterated_diagonal(labels, folds - 1):
            for pair in _diagonal_of_face(first):
                yield (*pair, *rest)


def _diagonal_of_face(face: Blocks) -> Iterator[tuple[Blocks, ...]]:
    """Yield the cells of the diagonal of a face, but for those that a smaller face also gives."""
    inner = ([pair for pair in _two_folds(block) if not share_a_prefix(pair)] for block in face)
    for pairs in product(*inner):
        yield tuple(tuple(chain.from_iterable(side)) for side in zip(*pairs, strict=True))


def share_a_prefix(partitions: Iterable[Blocks]) -> bool:
    """Return whether there is a set of labels after which every partition has a divider."""
    return bool(set.intersection(*(set(prefixes(p[:-1])) for p in partitions)))


def _two_folds(labels: OrderedSet) -> Iterator[tuple[Blocks, Blocks]]:
    """Yield the cells (σ, τ): those with no (I, J) such that J dominates in σ and I in τ."""
    faces = _dominance(labels)
    for sigma, j_dominates, _ in faces:
        check_deadline()
        yield from [(sigma, tau) for tau, _, i_dominates in faces if not j_dominates & i_dominates]


@cache
def _dominance(labels: OrderedSet) -> list[tuple[Blocks, int, int]]:
    """Return each face with two bit masks: the pairs (I, J) where J dominates, and where I does.

    I and J are disjoint sets of labels of one size, with their largest label in J. One dominates
    the other in a face if every prefix of the face holds at least as many of its labels.
    """
    set_pairs = [
        (frozenset(i), frozenset(j))
        for size in range(1, len(labels) // 2 + 1)
        for i, j in product(combinations(labels, size), repeat=2)
        if i[-1] < j[-1] and set(i).isdisjoint(j)
    ]

    @cache  # `sign` is 1 to ask about J, and −1 about I
    def mask_of_prefix(prefix: frozenset[int], sign: int) -> int:
        surpluses = (sign * (len(prefix & j) - len(prefix & i)) for i, j in set_pairs)
        return sum(1 << k for k, surplus in enumerate(surpluses) if surplus >= 0)

    def dominates(face: Blocks, sign: int) -> int:
        return reduce(and_, (mask_of_prefix(prefix, sign) for prefix in prefixes(face)))

    return [(face, dominates(face, 1), dominates(face, -1)) for face in ordered_partitions(labels)]
