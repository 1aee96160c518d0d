"""The kinds of input on which faults show. A sample must hold some of each that it names."""

import bipmat
from bipmat import Bipartition, Product
from bipmat.api.arguments import DEFAULT_LIMITS, as_matrix
from bipmat.api.operations import dimensions

from .invariants import CONVENTIONS


def is_decomposable(c):
    return not bipmat.maximal_equalizer(c).is_null


def is_tied(c):
    """Somewhere on the way to its dimension; for a generalized matrix, at its top."""
    if bipmat.is_plain(as_matrix(c)):
        return not bipmat.is_tie_free(c)
    return bipmat.maximal_equalizer(c) != bipmat.maximal_equalizer(c, tie_break="last")


def is_changed_by_pi(c):
    """In its dimension."""
    both = dimensions(as_matrix(c), CONVENTIONS, "fast", "first", DEFAULT_LIMITS)
    return both[0] != both[1]


def has_a_long_product_entry(c):
    if isinstance(c, Bipartition):
        return False
    if isinstance(c, Product):
        return any(map(has_a_long_product_entry, c.factors))
    products = [entry for entry in c.entries if isinstance(entry, Product)]
    return any(len(p.factors) >= 3 or has_a_long_product_entry(p) for p in products)


PLAIN = {"decomposable": is_decomposable, "tied": is_tied, "changed by π": is_changed_by_pi}
GENERALIZED = {**PLAIN, "nested with 3 or more factors": has_a_long_product_entry}
