"""Every question about a generalized matrix that the model and the engines both answer."""

import bipmat
from bipmat import Dimension, Product
from proofs_tests.claims.support.options import CONVENTIONS, MIRROR

# The model has products only as entries. It takes one at top level factor by factor.


def factors_of(lists):
    return lists["product"] if isinstance(lists, dict) else [lists]


def factorize(model, tie_break, lists, full):
    if full or isinstance(lists, dict):
        return [g for f in factors_of(lists) for g in model.factorize_fully(tie_break, f)]
    return model.g_factorize(tie_break, lists)


def dimension(model, convention, tie_break, lists):
    parts = [model.g_dimension(convention, tie_break, f) for f in factors_of(lists)]
    return Dimension(*map(sum, zip(*parts, strict=True))).to_dict()


def transpose_rotation(model, lists):
    rotated = [model.g_transpose_rotation(f) for f in reversed(factors_of(lists))]
    return {"product": rotated} if isinstance(lists, dict) else rotated[0]


def questions(model, c):
    """Yield a function of bipmat, its arguments and options, and the model's answer."""
    lists = c.to_lists()
    assert all(map(model.g_check_valid, factors_of(lists)))
    yield bipmat.transpose_rotation, [c], {}, transpose_rotation(model, lists)
    for tie_break in MIRROR:
        options = {"tie_break": tie_break}
        if not isinstance(c, Product):
            yield from _about_entries(model, c, tie_break)
        for full in False, True:
            factors = factorize(model, tie_break, lists, full)
            yield bipmat.factorize, [c], {**options, "full": full}, factors
        for convention in CONVENTIONS:
            d = dimension(model, convention, tie_break, lists)
            yield bipmat.dimension, [c], {**options, "convention": convention}, d


def _about_entries(model, c, tie_break):
    lists, options = c.to_lists(), {"tie_break": tie_break}
    normal = model.normalize(tie_break, lists)
    yield bipmat.normalize, [c], options, normal
    yield bipmat.pi, [c], options, model.g_pi("definition", tie_break, normal)
    e = model.g_maximal_equalizer(tie_break, lists)
    yield bipmat.maximal_equalizer, [c], options, e
    yield bipmat.equalization, [c, e], options, model.equalization(model.outlines(normal), e)
    if e[0][0]:
        pair = [model.normalize(tie_break, f) for f in model.g_split(tie_break, normal, e)]
        yield bipmat.transverse_decomposition, [c], options, pair
