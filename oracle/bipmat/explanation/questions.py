"""What a walk asks the engine. Each question is asked once, and paid for."""

from collections.abc import Callable
from functools import cache, partial
from typing import TypeVar

from bipmat.api import operations, structure
from bipmat.engines import EngineName
from bipmat_reference.values import (
    Convention,
    Dimension,
    Equalizer,
    LimitError,
    Matrix,
    Product,
    TieBreak,
    is_plain,
)

from .allowance import Allowance, weight
from .tree import Split

_T = TypeVar("_T")

_CALL = 30
"""What a call costs beside its matrices, as the weight that would take as long."""


class Questions:
    """The answers of one engine under one tie-break."""

    def __init__(self, engine: EngineName, tie_break: TieBreak, allowance: Allowance) -> None:
        self.tie_break: TieBreak = tie_break
        self._engine: EngineName = engine
        self._allowance = allowance
        self.factors = cache(self._factors)
        self.splits = cache(self._splits)
        self.normalize = cache(self._normalize)
        self.pi = cache(self._pi)
        self.dimension = cache(self._dimension)

    def _ask(self, operation: Callable[..., _T], c: Matrix) -> _T:
        self._allowance.work(_CALL + (0 if c.is_null else weight(c)) + _normalizing(c))
        limits = self._allowance.limits()
        try:
            return operation(c, engine=self._engine, tie_break=self.tie_break, limits=limits)
        except LimitError as error:
            if error.code == "too_large" and self._allowance.is_tighter(limits):
                raise self._allowance.refusal() from None
            raise

    def _factors(self, c: Matrix) -> tuple[Matrix, ...]:
        """A product is measured as it is written."""
        if isinstance(c, Product):
            return tuple(map(self.normalize, c.factors))
        if c.is_elementary:
            return (c,)
        self._allowance.work(_cutting(c))
        factors: tuple[Matrix, ...] = self._ask(operations.factorize, c)
        self._allowance.work(sum(map(weight, factors)))
        return factors

    def _splits(self, c: Matrix) -> tuple[Split, ...]:
        if isinstance(c, Product) or c.is_elementary:
            return ()
        count = len(self.factors(c))
        if count == 1:
            return (Split(c, Equalizer([[()] * c.shape[1]] * c.shape[0])),)
        matrices = [c]
        # One entry is split at every divider at once.
        while c.shape != (1, 1) and len(matrices) < count - 1:
            left, right = self._ask(structure.transverse_decomposition, matrices[-1])
            matrices.append(right if self.tie_break == "first" else left)
        return tuple(Split(m, self._ask(operations.maximal_equalizer, m)) for m in matrices)

    def _normalize(self, c: Matrix) -> Matrix:
        return c if is_plain(c) else self._ask(structure.normalize, c)

    def _pi(self, c: Matrix) -> Matrix:
        return c if c.is_elementary else self._ask(structure.pi, c)

    def _dimension(self, c: Matrix, convention: Convention) -> Dimension:
        self._allowance.work(_cutting(c))
        return self._ask(partial(operations.dimension, convention=convention), c)


def _normalizing(c: Matrix) -> int:
    """What it costs to factor the factors of each product, which every call does first."""
    if isinstance(c, Product):
        return sum(weight(f) + _normalizing(f) + _cutting(f) for f in c.factors)
    return sum(_normalizing(entry) for entry in c.entries if isinstance(entry, Product))


def _cutting(c: Matrix) -> int:
    """What factoring can cost with products as entries, where each cut passes over all the rest."""
    if is_plain(c) or isinstance(c, Product) or c.shape == (1, 1):
        return 0
    most_factors = min(len(e.factors if isinstance(e, Product) else e) for e in c.entries)
    return weight(c) * most_factors // 2
