"""Multiplying factors out, whether or not they make a plain matrix."""

from collections.abc import Sequence

from bipmat import fast
from bipmat_reference.values import BPM, OTHER_TIE_BREAK, Matrix, is_plain

from .factoring import Factoring


def multiply(factors: Sequence[Matrix], factoring: Factoring) -> Matrix:
    """Return the plain matrix that has these factors, or else the factors grouped into entries."""
    plain = [factor for factor in factors if is_plain(factor)]
    if len(plain) < len(factors):
        return factoring.group(factors)
    if direct := fast.multiply(plain):
        return direct
    c = _undo_splits(plain)
    return c if c and _has_factors(c, plain, factoring) else factoring.group(factors)


def _undo_splits(factors: Sequence[BPM]) -> BPM | None:
    """Join neighbours wherever they make a plain matrix. Return the result if only one is left."""
    pending: list[BPM] = []
    for factor in factors:
        pending.append(factor)
        while len(pending) > 1 and (joined := fast.multiply(pending[-2:])):
            pending[-2:] = [joined]
    return pending[0] if len(pending) == 1 else None


def _has_factors(c: BPM, factors: Sequence[BPM], factoring: Factoring) -> bool:
    """Return whether Section 6 leads from C to these factors, under either tie-break.

    If not, C would be the product multiplied together and factored anew, with another dimension.
    """
    mirrored = Factoring(OTHER_TIE_BREAK[factoring.tie_break], factoring.limits)
    return any(f.factorize(c, True) == f.factorize_each(factors) for f in (factoring, mirrored))
