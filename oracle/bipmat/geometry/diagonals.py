"""The Saneblidze-Umble diagonal of a permutahedron.

The criterion is that of Delcroix-Oger, Laplante-Anfossi, Pilaud and Stoeckl, "Cellular diagonals
of permutahedra", arXiv:2308.12119.
"""

from collections.abc import Iterable, Iterator
from functools import cache, reduce
from itertools import chain, combinations, product
from operator import and_
from typing import SupportsIndex

from bipmat_reference.deadline import check_deadline
from bipmat_reference.values import LimitError, OrderedSet, Partition

from .arguments import MAX_LABELS, at_least
from .permutahedron import Blocks, initial_runs, ordered_partitions

MAX_FOLDS = 64


def diagonal(n: SupportsIndex, folds: SupportsIndex = 2) -> Iterator[tuple[Partition, ...]]:
    """The cells of the diagonal of P_n, lazily, each as `folds` faces of P_n.

    A cell's dimension is the sum of its faces'. Each further fold takes the diagonal of the first.

    >>> for cell in diagonal(2):
    ...     print(*cell, sep=" × ")
    1|2 × 1|2
    1|2 × 2|1
    1|2 × 12
    2|1 × 2|1
    12 × 2|1
    """
    n, folds = at_least(1, "n", n), at_least(1, "folds", folds)
    if n > MAX_LABELS or folds > MAX_FOLDS:
        raise LimitError("too_large", f"n is at most {MAX_LABELS}, and folds at most {MAX_FOLDS}")
    face = cache(Partition)
    return (tuple(map(face, cell)) for cell in iterated_diagonal(tuple(range(1, n + 1)), folds))


def iterated_diagonal(labels: OrderedSet, folds: int) -> Iterator[tuple[Blocks, ...]]:
    """`diagonal` for any labels, as bare blocks."""
    if folds == 1:
        yield from ((face,) for face in ordered_partitions(labels))
    elif folds == 2:
        yield from _pairs(labels)
    else:
        for first, *rest in iterated_diagonal(labels, folds - 1):
            for pair in _inside(first):
                yield (*pair, *rest)


def _inside(face: Blocks) -> Iterator[tuple[Blocks, ...]]:
    """The diagonal in each block of a face, less the cells that a smaller face gives as well."""
    inner = ([pair for pair in _pairs(block) if not share_a_cut(pair)] for block in face)
    for pairs in product(*inner):
        yield tuple(tuple(chain.from_iterable(side)) for side in zip(*pairs, strict=True))


def share_a_cut(partitions: Iterable[Blocks]) -> bool:
    """Whether each has a divider with the same labels before it."""
    cuts = (set(initial_runs(p[:-1])) for p in partitions)
    return bool(set.intersection(*cuts))


def _pairs(labels: OrderedSet) -> Iterator[tuple[Blocks, Blocks]]:
    """(σ, τ) is a cell unless there are rivals of which J dominates in σ, and I in τ."""
    faces = _dominance(labels)
    for sigma, j_dominates, _ in faces:
        check_deadline()
        yield from [(sigma, tau) for tau, _, i_dominates in faces if not j_dominates & i_dominates]


@cache
def _dominance(labels: OrderedSet) -> list[tuple[Blocks, int, int]]:
    """Each face, with a bit for each pair of rivals in which J dominates, and in which I does.

    Rivals I and J are disjoint and of one size, and J has their largest label. One dominates the
    other if no initial run of blocks holds more of the other.
    """
    rivals = [
        (frozenset(i), frozenset(j))
        for size in range(1, len(labels) // 2 + 1)
        for i, j in product(combinations(labels, size), repeat=2)
        if i[-1] < j[-1] and set(i).isdisjoint(j)
    ]

    @cache
    def not_behind(run: frozenset[int], sign: int) -> int:
        leads = (sign * (len(run & j) - len(run & i)) for i, j in rivals)
        return sum(1 << k for k, lead in enumerate(leads) if lead >= 0)

    def dominates(face: Blocks, sign: int) -> int:
        return reduce(and_, (not_behind(run, sign) for run in initial_runs(face)))

    return [(face, dominates(face, 1), dominates(face, -1)) for face in ordered_partitions(labels)]
