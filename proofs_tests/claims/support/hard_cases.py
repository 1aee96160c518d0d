"""The kinds of input on which faults show. A sample must hold some of each that it names."""

from functools import lru_cache
from itertools import pairwise

import bipmat
from bipmat import Bipartition, Product
from bipmat.api.arguments import as_matrix

from .options import CONVENTIONS, MIRROR, fast_engine


@lru_cache(1)
def _engine_for(c):
    """The questions about one case come together, and share its normal form."""
    return fast_engine()


def is_decomposable(c):
    return not _engine_for(c).maximal_equalizer(as_matrix(c), "first").is_null


@lru_cache(1)
def is_tied(c):
    """Return whether measuring C meets a tie; for a generalized matrix, whether C has one."""
    if bipmat.is_plain(as_matrix(c)):
        return not bipmat.is_tie_free(c)
    engine = _engine_for(c)
    return engine.maximal_equalizer(c, "first") != engine.maximal_equalizer(c, "last")


@lru_cache(1)
def _dimensions(c, tie_break):
    return _engine_for(c).dimensions(as_matrix(c), CONVENTIONS, tie_break)


def is_changed_by_pi(c):
    """Return whether the step π changes the dimension of C."""
    by_definition, printed = _dimensions(c, "first")
    return by_definition != printed


def is_changed_by_the_tie_break(c):
    """Return whether the two tie-breaks give C different dimensions."""
    return _dimensions(c, "first") != _dimensions(c, "last")


def has_a_decomposable_factor(c, tie_breaks=tuple(MIRROR)):
    """Return whether `full` changes the factors of C, under one of these tie-breaks."""
    factorize = _engine_for(c).factorize
    return any(factorize(c, each, False) != factorize(c, each, True) for each in tie_breaks)


def unaligned_cuts(c):
    """How many cuts of the maximal equalizer are more than a block past the last in some entry."""
    dividers = [(0, *entry) for row in bipmat.maximal_equalizer(c).rows for entry in row]
    steps = [[b - a for a, b in pairwise(entry)] for entry in dividers]
    return sum(max(step) > 1 for step in zip(*steps, strict=True))


def has_a_long_product_entry(c):
    if isinstance(c, Bipartition):
        return False
    if isinstance(c, Product):
        return any(map(has_a_long_product_entry, c.factors))
    products = [entry for entry in c.entries if isinstance(entry, Product)]
    return any(len(p.factors) >= 3 or has_a_long_product_entry(p) for p in products)


DECOMPOSABLE = {"decomposable": is_decomposable}
PLAIN = {**DECOMPOSABLE, "tied": is_tied, "changed by π": is_changed_by_pi}
FULL = {"with a decomposable factor": has_a_decomposable_factor}
HARD = {**PLAIN, "changed by the tie-break": is_changed_by_the_tie_break, **FULL}
GENERALIZED = {**PLAIN, "nested with 3 or more factors": has_a_long_product_entry}
