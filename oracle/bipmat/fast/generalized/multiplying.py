"""Multiplying factors out, by the algorithm that docs/operations.md gives for `multiply`."""

from collections.abc import Sequence

from bipmat import fast
from bipmat_reference.values import BPM, OTHER_TIE_BREAK, Matrix, is_plain

from .factoring import Factoring


def multiply(factors: Sequence[Matrix], factoring: Factoring) -> Matrix:
    """Return the plain matrix that these factors make, or else the factors grouped into entries.

    Joining all at once fails if a later split cut the pieces of one entry at different blocks.
    Joining neighbours undoes such splits one by one, as here:

    >>> from bipmat import Limits, factorize, parse
    >>> c = parse("0|1|2/0|0|0 0|0|1|0|2/0|0|0|0|0")
    >>> factors = factorize(c, tie_break="last")
    >>> fast.multiply(factors), multiply(factors, Factoring("last", Limits())) == c
    (None, True)
    """
    plain = [factor for factor in factors if is_plain(factor)]
    if len(plain) < len(factors):
        return factoring.group(factors)
    if direct := fast.multiply(plain):
        return direct
    c = _undo_splits(plain)
    return c if c and _factors_alike(c, plain, factoring) else factoring.group(factors)


def _undo_splits(factors: Sequence[BPM]) -> BPM | None:
    """Join neighbours wherever they make a plain matrix. Return the result if only one is left."""
    pending: list[BPM] = []
    for factor in factors:
        pending.append(factor)
        while len(pending) > 1 and (joined := fast.multiply(pending[-2:])):
            pending[-2:] = [joined]
    return pending[0] if len(pending) == 1 else None


def _factors_alike(c: BPM, factors: Sequence[BPM], factoring: Factoring) -> bool:
    """Return whether C and the factors have the same full factorization, under either tie-break.

    Otherwise C is not the product as it is written, and may have another dimension.
    """
    mirrored = Factoring(OTHER_TIE_BREAK[factoring.tie_break], factoring.limits)
    return any(f.factorize(c, True) == f.factorize_each(factors) for f in (factoring, mirrored))
