"""Seeded matrices, and every question about one that the model and the engines both answer."""

from hypothesis import strategies

import bipmat
from bipmat import Bipartition, Dimension, Matrix
from bipmat.conformance.protocol.operations import to_json
from proofs_tests.claims.support.hard_cases import PLAIN
from proofs_tests.claims.support.options import CONVENTIONS, MIRROR
from proofs_tests.claims.support.strategies import MATRICES, built_by

KINDS = {
    **PLAIN,
    "changed by the tie-break": lambda c: (
        bipmat.dimension(c) != bipmat.dimension(c, tie_break="last")
    ),
    "with a factor that splits again": lambda c: any(
        bipmat.factorize(c, tie_break=t) != bipmat.factorize(c, tie_break=t, full=True)
        for t in MIRROR
    ),
}


@strategies.composite
def matrices(draw):
    """One in twenty is built so that a factor splits again, which chance alone hardly gives."""
    if draw(strategies.integers(0, 19)) < 19:
        return draw(MATRICES)
    c = draw(built_by(_fenced_halves))
    return bipmat.transpose_rotation(c) if draw(strategies.booleans()) else c


def _fenced_halves(draw):
    """Two entries take the outputs below and above 4 in opposite orders, and then 4 itself."""

    def half(labels):
        first, last = ([labels.pop(draw(0, len(labels) - 1))] for _ in range(2))
        blocks = [first, *[[]] * draw(0, 1), last]
        if draw(0, 1):
            blocks[draw(0, len(blocks) - 1)] += labels
        return blocks

    def entry(label, outputs):
        home = (None, 0, len(outputs) - 1)[draw(0, 2)]
        return Bipartition([[label] * (k == home) for k in range(len(outputs))], outputs)

    low, high = half([1, 2, 3]), half([5, 6, 7])
    return Matrix([[entry(1, [*low, *high, [4]]), entry(2, [*high, *low, [4]])]])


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
