"""The engine calls that an explanation needs. Each is made once, and its work is counted."""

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

from .costs import CostCounter, size
from .tree import Split

_T = TypeVar("_T")

_WORK_PER_CALL = 30
"""A call takes about as long as handling a matrix of this `size`, whatever its argument."""


class CachedEngine:
    """One engine with one tie-break. Each public attribute caches the method of its name."""

    def __init__(self, engine: EngineName, tie_break: TieBreak, costs: CostCounter) -> None:
        self.tie_break: TieBreak = tie_break
        self._engine: EngineName = engine
        self._costs = costs
        self.factors = cache(self._factors)
        self.splits = cache(self._splits)
        self.normalize = cache(self._normalize)
        self.pi = cache(self._pi)
        self.dimension = cache(self._dimension)

    def _call(self, operation: Callable[..., _T], c: Matrix) -> _T:
        self._costs.add_work(_WORK_PER_CALL + (0 if c.is_null else size(c)) + _normalizing_work(c))
        limits = self._costs.limits_for_call()
        try:
            return operation(c, engine=self._engine, tie_break=self.tie_break, limits=limits)
        except LimitError as error:
            # A limit that the caller did not set is reported as the explanation's own.
            if error.code == "too_large" and limits != self._costs.limits:
                raise self._costs.too_long() from None
            raise

    def _factors(self, c: Matrix) -> tuple[Matrix, ...]:
        """Return the factors that Definition 11 sums over. A product keeps those it was given."""
        if isinstance(c, Product):
            return tuple(map(self.normalize, c.factors))
        if c.is_elementary:
            return (c,)
        self._costs.add_work(_factoring_work(c))
        factors: tuple[Matrix, ...] = self._call(operations.factorize, c)
        self._costs.add_work(sum(map(size, factors)))
        return factors

    def _splits(self, c: Matrix) -> tuple[Split, ...]:
        """Return each matrix that Section 6 splits in factoring `c`, with its equalizer."""
        if isinstance(c, Product) or c.is_elementary:
            return ()
        count = len(self.factors(c))
        if count == 1:
            return (Split(c, Equalizer([[()] * c.shape[1]] * c.shape[0])),)
        matrices = [c]
        # Algorithm 1 splits a single entry at all its dividers at once, so one split is enough.
        while c.shape != (1, 1) and len(matrices) < count - 1:
            left, right = self._call(structure.transverse_decomposition, matrices[-1])
            matrices.append(right if self.tie_break == "first" else left)
        return tuple(Split(m, self._call(operations.maximal_equalizer, m)) for m in matrices)

    def _normalize(self, c: Matrix) -> Matrix:
        return c if is_plain(c) else self._call(structure.normalize, c)

    def _pi(self, c: Matrix) -> Matrix:
        return c if c.is_elementary else self._call(structure.pi, c)

    def _dimension(self, c: Matrix, convention: Convention) -> Dimension:
        self._costs.add_work(_factoring_work(c))
        return self._call(partial(operations.dimension, convention=convention), c)


def _normalizing_work(c: Matrix) -> int:
    """Return the work of normalizing the products in `c`, which every call does first."""
    if isinstance(c, Product):
        return sum(size(f) + _normalizing_work(f) + _factoring_work(f) for f in c.factors)
    return sum(_normalizing_work(entry) for entry in c.entries if isinstance(entry, Product))


def _factoring_work(c: Matrix) -> int:
    """Return the extra work of factoring with products as entries: each cut copies what is left."""
    if is_plain(c) or isinstance(c, Product) or c.shape == (1, 1):
        return 0
    most_factors = min(len(e.factors if isinstance(e, Product) else e) for e in c.entries)
    return size(c) * most_factors // 2
