"""What every engine answers. An engine lives for one call, and so does all that it remembers."""

from collections.abc import Callable, Sequence
from typing import Protocol, TypeAlias

from bipmat_reference.values import (
    BPM,
    Bipartition,
    Convention,
    Dimension,
    Equalizer,
    OrderedSet,
    Partition,
    TieBreak,
)

Progress: TypeAlias = Callable[[int, int], None]
"""Told now and then how much of the work is done, and how much there is."""


class Engine(Protocol):
    """The operations on plain matrices, whose arguments the API has checked."""

    def embedding_partition(self, superset: OrderedSet, subset: OrderedSet) -> Partition: ...
    def factor_bipartition(self, c: Bipartition) -> tuple[BPM, ...]: ...
    def recover_bipartition(self, factors: Sequence[BPM]) -> Bipartition: ...
    def maximal_equalizer(self, c: BPM, tie_break: TieBreak) -> Equalizer: ...
    def factorize(self, c: BPM, tie_break: TieBreak, full: bool) -> tuple[BPM, ...]: ...
    def transpose_rotation(self, c: BPM) -> BPM: ...
    def dimension(self, c: BPM, convention: Convention, tie_break: TieBreak) -> Dimension: ...

    def multiply(self, factors: Sequence[BPM]) -> BPM | None:
        """The product, if the engine has a way of its own to find it and it is plain."""
