"""What a walk asks the engine. Each question is asked once, and paid for."""

from collections.abc import Callable, Sequence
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

from .allowance import Allowance, size
from .tree import Split

_T = TypeVar("_T")

_CALL = 30
"""What a call costs beside its matrices, in characters that would take as long."""
_PRODUCTS = 4
"""How much dearer a character is for each level of products, which every call normalizes."""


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

    def _ask(self, operation: Callable[..., _T], *given: Matrix) -> _T:
        self._allowance.work(_CALL + sum(size(c) * (1 + _PRODUCTS * c.nesting) for c in given))
        limits = self._allowance.limits()
        try:
            return operation(*given, engine=self._engine, tie_break=self.tie_break, limits=limits)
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
        factors: tuple[Matrix, ...] = self._ask(operations.factorize, c)
        self._allowance.work(sum(map(size, factors)))
        return factors

    def _splits(self, c: Matrix) -> tuple[Split, ...]:
        if isinstance(c, Product) or c.is_elementary:
            return ()
        factors = self.factors(c)
        if len(factors) == 1:
            return (Split(c, Equalizer([[()] * c.shape[1]] * c.shape[0])),)
        # One bipartition is split at every divider. Factors determine only a plain matrix.
        remainders = self._remainders(factors) if is_plain(c) and c.shape != (1, 1) else []
        return tuple(Split(m, self._ask(operations.maximal_equalizer, m)) for m in (c, *remainders))

    def _remainders(self, factors: Sequence[Matrix]) -> list[Matrix]:
        """What is left after each factor is peeled off, as long as it is decomposable."""
        first = self.tie_break == "first"
        rest, *peeled = factors[::-1] if first else factors
        remainders = []
        for factor in peeled[:-1]:
            pair = (factor, rest) if first else (rest, factor)
            rest = self._ask(lambda *pair, **options: operations.multiply(pair, **options), *pair)
            remainders.append(rest)
        return remainders[::-1]

    def _normalize(self, c: Matrix) -> Matrix:
        return c if is_plain(c) else self._ask(structure.normalize, c)

    def _pi(self, c: Matrix) -> Matrix:
        return c if c.is_elementary else self._ask(structure.pi, c)

    def _dimension(self, c: Matrix, convention: Convention) -> Dimension:
        return self._ask(partial(operations.dimension, convention=convention), c)
