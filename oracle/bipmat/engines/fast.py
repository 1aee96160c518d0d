"""`bipmat.fast` as an engine."""

from collections.abc import Sequence

from bipmat import fast
from bipmat.fast.generalized import dimension, multiplying, rotation
from bipmat.fast.generalized.factoring import Factoring, outlines
from bipmat_reference.values import (
    BPM,
    Bipartition,
    Convention,
    Dimension,
    Equalizer,
    Limits,
    Matrix,
    Product,
    TieBreak,
)

from .base import Progress


class FastEngine:
    """An `Engine`. The functions for generalized matrices pass a plain one straight through."""

    embedding_partition = staticmethod(fast.embedding_partition)
    recover_bipartition = staticmethod(fast.recover_bipartition)
    is_tie_free = staticmethod(fast.is_tie_free)
    transpose_rotation = staticmethod(rotation.transpose_rotation)

    def __init__(self, limits: Limits, progress: Progress | None) -> None:
        self._limits, self._progress = limits, progress
        self._factoring = {"first": Factoring("first", limits), "last": Factoring("last", limits)}

    def factor_bipartition(self, c: Bipartition) -> tuple[BPM, ...]:
        return fast.factorize(Matrix([[c]]), "first", False, self._limits)

    def normalize(self, c: Matrix, tie_break: TieBreak) -> Matrix:
        return self._factoring[tie_break].normalize(c)

    def pi(self, c: Matrix, tie_break: TieBreak) -> Matrix:
        return dimension.pi(self.normalize(c, tie_break), self._factoring[tie_break])

    def multiply(self, factors: Sequence[Matrix], tie_break: TieBreak) -> Matrix:
        return multiplying.multiply(factors, self._factoring[tie_break])

    def outlines(self, c: Matrix, tie_break: TieBreak) -> BPM:
        if isinstance(c, Product):
            return outlines(self.multiply(c.factors, tie_break))
        return outlines(self.normalize(c, tie_break))

    def maximal_equalizer(self, c: Matrix, tie_break: TieBreak) -> Equalizer:
        return fast.maximal_equalizer(self.outlines(c, tie_break), tie_break)

    def transverse_decomposition(
        self, c: Matrix, equalizer: Equalizer, tie_break: TieBreak
    ) -> tuple[Matrix, Matrix]:
        return self._factoring[tie_break].decompose(self.normalize(c, tie_break), equalizer)

    def factorize(self, c: Matrix, tie_break: TieBreak, full: bool) -> tuple[Matrix, ...]:
        return self._factoring[tie_break].factorize(self.normalize(c, tie_break), full)

    def dimensions(
        self, c: Matrix, conventions: Sequence[Convention], tie_break: TieBreak
    ) -> tuple[Dimension, ...]:
        return dimension.dimensions(c, conventions, self._factoring[tie_break], self._progress)
