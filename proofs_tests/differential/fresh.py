"""Every question about a plain matrix that the model and the engines both answer."""

import bipmat
from bipmat import Dimension, Matrix
from bipmat.conformance.protocol.operations import to_json
from proofs_tests.claims.support.options import CONVENTIONS, MIRROR


def assert_answered_alike(engines, asked):
    for function, arguments, options, expected in asked:
        for engine in engines:
            answer = to_json(function(*arguments, engine=engine, **options))
            assert answer == expected, (
                f"the model and the code differ: {function.__name__} on {engine}, {options}, "
                f"gives {answer} for the model's {expected}"
            )


def questions(model, c):
    """Yield a function of bipmat, its arguments and options, and the model's answer."""
    lists = c.to_lists()
    assert model.check_valid(lists)
    yield bipmat.transpose_rotation, [c], {}, model.transpose_rotation(lists)
    yield bipmat.pi, [c], {}, model.pi("definition", lists)
    for tie_break in MIRROR:
        yield from _under(tie_break, model, c)
    yield from _about_an_entry(model, max(c.entries, key=len))


def _under(tie_break, model, c):
    lists, options = c.to_lists(), {"tie_break": tie_break}
    e = model.maximal_equalizer(tie_break, lists)
    yield bipmat.maximal_equalizer, [c], options, e
    yield bipmat.equalization, [c, e], options, model.equalization(lists, e)
    if e[0][0]:
        pair = model.transverse_decomposition(tie_break, lists, e)
        yield bipmat.transverse_decomposition, [c], options, pair
        yield bipmat.multiply, [_matrices(pair)], options, model.multiply(*pair)
    factors = model.factorize(tie_break, lists)
    yield bipmat.factorize, [c], options, factors
    yield bipmat.factorize, [c], {**options, "full": True}, model.factorize_fully(tie_break, lists)
    yield bipmat.multiply, [_matrices(factors)], options, model.product(tie_break, factors)
    for convention in CONVENTIONS:
        d = Dimension(*model.dimension(convention, tie_break, lists))
        assert d.entry == model.closed_form(lists)
        yield bipmat.dimension, [c], {**options, "convention": convention}, d.to_dict()


def _about_an_entry(model, b):
    sets = b.output_set, b.outputs[0]
    yield bipmat.embedding_partition, sets, {}, model.EP(*sets)
    factors = model.factor_bipartition(b.to_lists())
    yield bipmat.factor_bipartition, [b], {}, factors
    yield bipmat.recover_bipartition, [_matrices(factors)], {}, model.recover_bipartition(factors)


def _matrices(factors):
    return list(map(Matrix.from_lists, factors))
