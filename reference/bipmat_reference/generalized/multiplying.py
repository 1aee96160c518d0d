"""Multiplying factors out."""

from collections.abc import Sequence

from bipmat_reference.values import BPM, OTHER_TIE_BREAK, Matrix, is_plain

from .engine import PlainEngine
from .factoring import Factoring


def multiply(factors: Sequence[Matrix], factoring: Factoring) -> Matrix:
    """The plain matrix that has these factors, or else the factors grouped into entries.

    Grouping alone does not always find that plain matrix: a later split may have cut the pieces
    of one of its entries at different blocks.
    """
    plain = [factor for factor in factors if is_plain(factor)]
    if len(plain) < len(factors):
        return factoring.group(factors)
    if direct := factoring.engine.multiply(plain):
        return direct
    c = _undo_splits(plain, factoring.engine)
    return c if c and _has_factors(c, plain, factoring) else factoring.group(factors)


def _undo_splits(factors: Sequence[BPM], engine: PlainEngine) -> BPM | None:
    """Join neighbours wherever they make a plain matrix, until one is left."""
    pending: list[BPM] = []
    for factor in factors:
        pending.append(factor)
        while len(pending) > 1 and (joined := engine.multiply(pending[-2:])):
            pending[-2:] = [joined]
    return pending[0] if len(pending) == 1 else None


def _has_factors(c: BPM, factors: Sequence[BPM], factoring: Factoring) -> bool:
    """Whether Section 6 leads from C to these, under either tie-break.

    If not, C would be the product multiplied together and factored anew, with another dimension.
    """
    engine = factoring.engine
    return any(
        engine.factorize(c, tie_break, True) == Factoring(engine, tie_break).refine(factors)
        for tie_break in (factoring.tie_break, OTHER_TIE_BREAK[factoring.tie_break])
    )
