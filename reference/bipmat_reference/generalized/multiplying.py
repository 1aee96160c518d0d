"""Multiplying factors out. The paper has no such operation."""

from collections.abc import Sequence
from dataclasses import replace

from bipmat_reference.values import OTHER_TIE_BREAK, Matrix, Product, is_plain

from .factoring import Factoring


def multiply(factors: Sequence[Matrix], factoring: Factoring) -> Matrix:
    """Return the plain matrix that has these factors, or else the factors grouped into entries.

    >>> from bipmat import parse
    >>> print(multiply(parse("(1/3 1/0; 0/3 0/0)(2/0 2/0 2/4)").factors, Factoring()))
    1|2/3|0 1|2/0|4
    """
    grouped = factoring.group(factors)
    if is_plain(grouped) or not all(map(is_plain, factors)):
        return grouped
    # Grouping misses a plain matrix if a later split cut an entry's pieces at different blocks.
    joined = _join_neighbours(factors, factoring)
    if len(joined) == 1 and _has_factors(joined[0], factors, factoring):
        return joined[0]
    return grouped


def multiplied_out(c: Matrix, factoring: Factoring) -> Matrix:
    """Return the normal form, with a product at top level multiplied. It has C's equalizers."""
    return multiply(c.factors, factoring) if isinstance(c, Product) else factoring.normal_form(c)


def _join_neighbours(factors: Sequence[Matrix], factoring: Factoring) -> list[Matrix]:
    """From left to right, join two neighbours wherever they group into a plain matrix."""
    joined: list[Matrix] = []
    for factor in factors:
        joined.append(factor)
        while len(joined) > 1 and is_plain(pair := factoring.group(joined[-2:])):
            joined[-2:] = [pair]
    return joined


def _has_factors(c: Matrix, factors: Sequence[Matrix], factoring: Factoring) -> bool:
    """Return whether C and the factors have one full factorization, under either tie-break."""
    mirrored = replace(factoring, tie_break=OTHER_TIE_BREAK[factoring.tie_break])
    return any(f.factorize_fully(c) == f.factorize_each(factors) for f in (factoring, mirrored))
