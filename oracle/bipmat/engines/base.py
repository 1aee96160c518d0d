"""What every engine answers."""

from collections.abc import Callable, Sequence
from typing import Protocol, TypeAlias

from bipmat_reference.values import (
    BPM,
    Bipartition,
    Convention,
    Dimension,
    Equalizer,
    Matrix,
    OrderedSet,
    Partition,
    TieBreak,
)

Progress: TypeAlias = Callable[[int, int], None]
"""A function that is told now and then how much of the work is done, and how much there is."""


class Engine(Protocol):
    """The operations of `bipmat`, on arguments that the API has checked.

    An engine lives for one call, and so does all that it remembers.
    """

    def embedding_partition(self, superset: OrderedSet, subset: OrderedSet) -> Partition: ...
    def factor_bipartition(self, c: Bipartition) -> tuple[BPM, ...]: ...
    def recover_bipartition(self, factors: Sequence[BPM]) -> Bipartition: ...
    def is_tie_free(self, c: BPM) -> bool: ...
    def transpose_rotation(self, c: Matrix) -> Matrix: ...
    def normalize(self, c: Matrix, tie_break: TieBreak) -> Matrix: ...
    def pi(self, c: Matrix, tie_break: TieBreak) -> Matrix: ...
    def multiply(self, factors: Sequence[Matrix], tie_break: TieBreak) -> Matrix: ...
    def maximal_equalizer(self, c: Matrix, tie_break: TieBreak) -> Equalizer: ...
    def factorize(self, c: Matrix, tie_break: TieBreak, full: bool) -> tuple[Matrix, ...]: ...

    def outlines(self, c: Matrix, tie_break: TieBreak) -> BPM:
        """Return the plain matrix whose equalizers are those of C."""

    def transverse_decomposition(
        self, c: Matrix, equalizer: Equalizer, tie_break: TieBreak
    ) -> tuple[Matrix, Matrix]:
        """Return the two factors of Algorithm 2, for a non-null equalizer. C is no `Product`."""

    def dimensions(
        self, c: Matrix, conventions: Sequence[Convention], tie_break: TieBreak
    ) -> tuple[Dimension, ...]:
        """Return one dimension for each convention."""
