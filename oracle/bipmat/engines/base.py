"""What every engine answers about plain matrices."""

from collections.abc import Callable, Sequence
from typing import Protocol, TypeAlias

from bipmat_reference.generalized.engine import PlainEngine
from bipmat_reference.values import BPM, Bipartition, OrderedSet, Partition

Progress: TypeAlias = Callable[[int, int], None]
"""Told now and then how much of the work is done, and how much there is."""


class Engine(PlainEngine, Protocol):
    """The operations on plain matrices, whose arguments the API has checked."""

    def embedding_partition(self, superset: OrderedSet, subset: OrderedSet) -> Partition: ...
    def factor_bipartition(self, c: Bipartition) -> tuple[BPM, ...]: ...
    def recover_bipartition(self, factors: Sequence[BPM]) -> Bipartition: ...
    def is_tie_free(self, c: BPM) -> bool: ...
