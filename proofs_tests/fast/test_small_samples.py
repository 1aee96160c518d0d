"""The fast engine against the transcription, on samples small enough to run on every mutant.

The claims make the same comparisons on far more cases. Here the expected answers are kept, so that
`make mutants` works them out only once.
"""

from functools import cache

import pytest

from bipmat import Limits, fast, parse
from bipmat.conformance.generator import Generator, seeded
from bipmat.conformance.generator.hard import hard_matrix
from bipmat.conformance.generator.products import matrix_of_nesting
from bipmat.engines.transcription import Transcription, reference_engine
from proofs_tests.claims.support.options import CONVENTIONS, fast_engine

from .passes import passes

BATCHES = pytest.mark.parametrize("batch", range(4))
TIE_BREAKS = "first", "last"


def answers(engine, c, tie_break):
    factors = engine.factorize(c, tie_break, False)
    return (
        engine.maximal_equalizer(c, tie_break),
        factors,
        engine.factorize(c, tie_break, True),
        engine.multiply(factors, tie_break),
        engine.dimensions(c, CONVENTIONS, tie_break),
        engine.normalize(c, tie_break),
        engine.pi(c, tie_break),
        engine.transpose_rotation(c),
        c.nesting or engine.is_tie_free(c),
    )


KINDS = {
    "plain": lambda draw: Generator(draw).matrix(),
    "hard": hard_matrix,
    "products": lambda draw: matrix_of_nesting(draw, 1),
}


@cache
def cases(kind, batch):
    draw, engine = seeded(f"{kind} {batch}"), reference_engine(Limits(budget=10**12))
    asked = [(KINDS[kind](draw), tie_break) for tie_break in TIE_BREAKS * 4]
    return [(c, tie_break, answers(engine, c, tie_break)) for c, tie_break in asked]


@BATCHES
@pytest.mark.parametrize("kind", KINDS)
def test_every_operation(kind, batch):
    for c, tie_break, expected in cases(kind, batch):
        assert answers(fast_engine(), c, tie_break) == expected, f"{tie_break}: {c}"


RARE = {
    "a left factor has a cut, and an entry of only two blocks": (
        "14|25|3/0|2|1 1|2|4|5|3/0|0|0|0|0"
    ),
    "a later output divides those of one block into two rows": "2|13/0|123 23|1/0|0",
    "the rows of one given row start at different dividers": (
        "1|0|0|2|3|0/12|0|3|0|0|0; 6|0|5|4|0|0/0|12|3|0|0|0"
    ),
    "only the rest has a tie, and the equalizer lacks just one divider": (
        "45|2|3|1/0|0|0|0 45|3|2|1/0|0|0|0"
    ),
    "the rest has a tie, and the left factor is still to be looked at": (
        "0|0|0|0/0|0|0|1 0|0|0|0/0|5|0|0; 0|0|56/0|0|1 5|6/0|5"
    ),
    "of the lines that come from one given line, the first is not the earliest": (
        "0|0|0|1|2/3|15|24|0|6; 0|0|4|0|0|3/3|1|2|5|4|6"
    ),
    "a null matrix has two longest equalizers": "0|0|0/0|0|0 0|0/0|0",
}


@cache
def rare_case(name):
    c = parse(RARE[name])
    return c, answers(reference_engine(Limits()), c, "first")


@pytest.mark.parametrize("name", RARE)
def test_cases_that_samples_of_this_size_miss(name):
    c, expected = rare_case(name)
    assert answers(fast_engine(), c, "first") == expected


@cache
def long_cases(batch):
    draw, engine = seeded(f"long {batch}"), Transcription(fast.maximal_equalizer, Limits())
    matrices = [hard_matrix(draw, extra_stages=2) for _ in range(10)]
    return [(c, engine.dimensions(c, CONVENTIONS, "first")) for c in matrices]


@BATCHES
@pytest.mark.parametrize("count", [0, 1, 8])
def test_the_dimension_with_a_sweep_after_so_many_passes(count, batch):
    with passes(count):
        for c, expected in long_cases(batch):
            assert fast.dimensions(c, CONVENTIONS, "first") == expected, c
