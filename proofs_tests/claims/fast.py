"""The fast engine on inputs larger than the exhaustive sets."""

from functools import partial

import pytest
from hypothesis import strategies

import bipmat
from benchmarks.workloads import planted, singletons
from bipmat import LimitError, Limits, Matrix, fast
from bipmat.conformance.generator.hard import hard_matrix
from bipmat.engines.transcription import Transcription
from bipmat.fast.peeling import PASSES
from bipmat_reference import search
from proofs_tests.fast.passes import passes

from .support.claim import TESTED, declare
from .support.hard_cases import HARD, is_tied, unaligned_cuts
from .support.options import CONVENTIONS, fast_engine
from .support.sampling import sample
from .support.strategies import HARD_MATRICES, built_by

TITLE = "The fast engine on harder input"
CLAIMS = []
UNALIGNED = {
    **HARD,
    "with 2 or more unaligned cuts": lambda c: unaligned_cuts(c) >= 2,
    "tie-free with an unaligned cut": lambda c: unaligned_cuts(c) and not is_tied(c),
}


def assert_fast_agrees_with(engine, c, tie_breaks):
    """By passes, as is usual on small input, and by a sweep from the first cut or the second."""

    def answers(e):
        return e.is_tie_free(c), *(
            (
                e.maximal_equalizer(c, tie_break),
                e.factorize(c, tie_break, False),
                e.factorize(c, tie_break, True),
                e.dimensions(c, CONVENTIONS, tie_break),
            )
            for tie_break in tie_breaks
        )

    expected = answers(engine)
    for count in PASSES, len(str(c)) % 2:
        with passes(count):
            assert answers(fast_engine()) == expected, f"after {count} passes"


@declare(CLAIMS, "fast-is-the-reference-unaligned", "Sections 5-7", TESTED)
def _(run):
    """On the hard matrices, the fast engine gives the reference's maximal equalizer, factors,
    dimension and ties, whether it finds its cuts by passes or by a sweep."""

    reference = Transcription(lambda *both: search.maximal_equalizer(*both), Limits())

    def holds(c, options):
        assert_fast_agrees_with(reference, c, [options["tie_break"]])

    return sample(run, HARD_MATRICES, holds, kinds=UNALIGNED)


@declare(CLAIMS, "fast-is-the-reference-long", "Section 6, Definition 11", TESTED)
def _(run):
    """On longer entries, the fast engine gives the factors, dimension and ties that the reference
    derives from the fast engine's maximal equalizers."""

    def holds(c, options):
        engine = Transcription(fast.maximal_equalizer, Limits())
        assert_fast_agrees_with(engine, c, [options["tie_break"]])

    text = "matrices of up to 6 entries of about 16 blocks, too large for 1,000 cases"
    kinds = {"with 4 or more unaligned cuts": lambda c: unaligned_cuts(c) >= 4}
    return sample(run, built_by(partial(hard_matrix, extra_stages=5)), holds, 20, text, kinds)


def assert_fast_is(engine, c, tie_break, conventions, fulls):
    def answers(name):
        options = {"engine": name, "tie_break": tie_break}
        return (
            bipmat.maximal_equalizer(c, **options),
            [bipmat.factorize(c, full=full, **options) for full in fulls],
            [bipmat.dimension(c, convention=each, **options) for each in conventions],
        )

    assert answers("fast") == answers(engine), f"{tie_break}: {c}"


def assert_beyond_the_reference(c):
    with pytest.raises(LimitError) as refusal:
        bipmat.maximal_equalizer(c, engine="reference")
    assert refusal.value.code == "budget_exceeded"


def with_planted_cuts(rows, columns, **sizes):
    """Return a strategy of the benchmarks' matrices, which take their choices from a seed."""
    workload = partial(planted, rows, columns, **sizes)
    return strategies.builds(workload, seed=strategies.integers(0, 99)).map(Matrix.from_lists)


@declare(CLAIMS, "fast-equalizer-is-z3-large", "Definition 10", TESTED)
def _(run):
    """On matrices that the reference refuses, the fast engine gives z3's maximal equalizer."""

    def holds(c, _options=None):
        assert_beyond_the_reference(c)
        for tie_break in "first", "last":
            assert_fast_is("z3", c, tie_break, (), ())

    holds(Matrix.from_lists(singletons(3, 3, 24, swapped=True)))
    square = with_planted_cuts(6, 6, cuts=4, blocks=(4, 6))
    wide = with_planted_cuts(2, 3, cuts=2, labels=8, blocks=(7, 10))
    text = "matrices up to 6x6 with 20 to 30 blocks an entry, too large for 200 cases"
    return sample(run, square | wide, holds, 5, text, kinds={})


@strategies.composite
def with_one_long_entry(draw):
    lists = draw(with_planted_cuts(2, 2, cuts=2, labels=3, blocks=(2, 3))).to_lists()
    inputs, outputs = draw(strategies.sampled_from([entry for row in lists for entry in row]))
    while len(inputs) < 42:
        at = draw(strategies.integers(0, len(inputs)))
        inputs.insert(at, [])
        outputs.insert(at, [])
    return Matrix.from_lists(lists)


@declare(CLAIMS, "fast-dimension-is-z3-large", "Section 6, Definition 11", TESTED)
def _(run):
    """On matrices that the reference refuses, the fast engine gives the z3 engine's factors and
    dimension."""

    def holds(c, options):
        assert_beyond_the_reference(c)
        assert_fast_is("z3", c, options["tie_break"], [options["convention"]], [False])

    text = "2x2 matrices with 2 planted cuts and an entry of 42 blocks, too large for 200 cases"
    return sample(run, with_one_long_entry(), holds, 4, text, kinds={})
