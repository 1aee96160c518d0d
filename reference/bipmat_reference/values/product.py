"""Products of any number of factors. Pickles of release 1.0 look for `Product` in this module."""

from collections.abc import Iterable

from .matrix import Matrix, Product, as_factors


def product_of(factors: Iterable[Matrix]) -> Matrix:
    """Return the formal product of the factors. That of a single factor is the factor.

    >>> from bipmat import parse
    >>> print(product_of([parse("1/2")]))
    1/2
    """
    given = as_factors(factors)
    return given[0] if len(given) == 1 else Product(given)
