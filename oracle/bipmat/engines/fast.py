"""`bipmat.fast` as an engine."""

from collections.abc import Sequence

from bipmat import fast
from bipmat_reference.values import BPM, Bipartition, Convention, Dimension, Limits, TieBreak

from .base import Progress


class FastEngine:
    embedding_partition = staticmethod(fast.embedding_partition)
    recover_bipartition = staticmethod(fast.recover_bipartition)
    maximal_equalizer = staticmethod(fast.maximal_equalizer)
    transpose_rotation = staticmethod(fast.transpose_rotation)
    multiply = staticmethod(fast.multiply)
    is_tie_free = staticmethod(fast.is_tie_free)

    def __init__(self, limits: Limits, progress: Progress | None) -> None:
        self.limits, self.progress = limits, progress

    def factor_bipartition(self, c: Bipartition) -> tuple[BPM, ...]:
        return fast.factor_bipartition(c, self.limits.max_entries)

    def factorize(self, c: BPM, tie_break: TieBreak, full: bool) -> tuple[BPM, ...]:
        return fast.factorize(c, tie_break, full, self.limits.max_entries)

    def dimensions(
        self, c: BPM, conventions: Sequence[Convention], tie_break: TieBreak
    ) -> tuple[Dimension, ...]:
        return fast.dimensions(c, conventions, tie_break, self.progress)
