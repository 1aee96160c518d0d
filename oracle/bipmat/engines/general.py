"""An engine, extended to matrices that hold products. Plain ones pass straight through to it."""

from collections.abc import Sequence

from bipmat_reference.generalized import dimension, multiplying, rotation
from bipmat_reference.generalized.factoring import Factoring, outlines
from bipmat_reference.values import (
    BPM,
    Convention,
    Dimension,
    Equalizer,
    InputError,
    Matrix,
    Product,
    TieBreak,
)

from .base import Engine


class GeneralEngine:
    """The operations on any matrix, under one tie-break."""

    def __init__(self, plain: Engine, tie_break: TieBreak) -> None:
        self.plain = plain
        self._factoring = Factoring(plain, tie_break)

    def normalize(self, c: Matrix) -> Matrix:
        return self._factoring.normalize(c)

    def pi(self, c: Matrix) -> Matrix:
        return dimension.pi(self.normalize(c), self._factoring)

    def multiply(self, factors: Sequence[Matrix]) -> Matrix:
        return multiplying.multiply(factors, self._factoring)

    def outlines(self, c: Matrix) -> BPM:
        """The plain matrix whose equalizers are those of C."""
        return outlines(self._by_entries(c))

    def maximal_equalizer(self, c: Matrix) -> Equalizer:
        return self._factoring.maximal_equalizer(self._by_entries(c))

    def transverse_decomposition(self, c: Matrix, e: Equalizer | None) -> tuple[Matrix, Matrix]:
        c = self._by_entries(c)
        if e is None and (e := self._factoring.maximal_equalizer(c)).is_null:
            reason = "this matrix is indecomposable: its maximal equalizer is null"
            raise InputError("indecomposable", reason, "Algorithm 2")
        return self._factoring.decompose(c, e)

    def factorize(self, c: Matrix, full: bool) -> tuple[Matrix, ...]:
        return self._factoring.factorize(self.normalize(c), full)

    def transpose_rotation(self, c: Matrix) -> Matrix:
        return rotation.transpose_rotation(c, self.plain)

    def dimensions(self, c: Matrix, conventions: Sequence[Convention]) -> tuple[Dimension, ...]:
        return dimension.dimensions(c, conventions, self._factoring)

    def _by_entries(self, c: Matrix) -> Matrix:
        """The normal form, with a product at top level multiplied out."""
        return self.multiply(c.factors) if isinstance(c, Product) else self.normalize(c)
