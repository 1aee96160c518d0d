"""The fast engine on inputs larger than the exhaustive sets."""

from itertools import product
from random import Random

import pytest

import bipmat
from benchmarks.workloads import planted, singletons
from bipmat import LimitError, Matrix

from .model import TESTED, Evidence, declare

CLAIMS = []


def assert_fast_is(engine, c, tie_break, conventions, fulls):
    def answers(name):
        options = {"engine": name, "tie_break": tie_break}
        return (
            bipmat.maximal_equalizer(c, **options),
            [bipmat.factorize(c, full=full, **options) for full in fulls],
            [bipmat.dimension(c, convention=each, **options) for each in conventions],
        )

    assert answers("fast") == answers(engine), f"{tie_break}: {c}"


def seeds(run, count):
    count *= 10 if run.deep else 1
    return range(run.seed * count, (run.seed + 1) * count)


def medium(seed):
    """One matrix for each shortcut, named by what it reaches."""
    yield "aligned cuts, fenced groups", planted(1, 1, cuts=0, labels=9, blocks=(4, 6), seed=seed)
    yield "aligned across lines", planted(2, 3, cuts=3, labels=5, blocks=(1, 1), seed=seed)
    yield "cuts after aligned ones", planted(2, 2, cuts=2, labels=4, blocks=(1, 2), seed=seed)
    yield "lines that split again", planted(2, 2, cuts=1, labels=5, blocks=(2, 2), seed=seed)
    yield "copies of long null lines", planted(2, 2, cuts=1, labels=2, blocks=(2, 3), seed=seed)
    yield "crowded blocks, π", planted(3, 2, cuts=0, labels=5, blocks=(1, 3), seed=seed)
    yield "one row", planted(1, 3, cuts=1, labels=5, blocks=(1, 3), seed=seed)
    yield "one column", planted(3, 1, cuts=1, labels=5, blocks=(1, 3), seed=seed)


@declare(CLAIMS, "fast-is-the-reference-medium", "Sections 5-7", TESTED)
def _(run):
    """On matrices made to reach each of its shortcuts, the fast engine gives the reference's
    maximal equalizer, factors and dimension under every option."""
    cases = {Matrix.from_lists(lists) for seed in seeds(run, 6) for _, lists in medium(seed)}
    for c, tie_break in product(sorted(cases), ("first", "last")):
        assert_fast_is("reference", c, tie_break, ("definition", "printed"), (False, True))
    return Evidence(
        "matrices of up to 6 entries, 6 blocks an entry and 9 labels a line", len(cases)
    )


def assert_beyond_the_reference(c):
    with pytest.raises(LimitError) as refusal:
        bipmat.maximal_equalizer(c, engine="reference")
    assert refusal.value.code == "budget_exceeded"


@declare(CLAIMS, "fast-equalizer-is-z3-large", "Definition 10", TESTED)
def _(run):
    """On matrices that the reference refuses, the fast engine gives z3's maximal equalizer."""
    cases = [
        singletons(3, 3, 24, swapped=True),
        *(planted(6, 6, cuts=4, blocks=(4, 6), seed=seed) for seed in seeds(run, 1)),
        *(planted(2, 3, cuts=2, labels=8, blocks=(7, 10), seed=seed) for seed in seeds(run, 4)),
    ]
    for c in map(Matrix.from_lists, cases):
        assert_beyond_the_reference(c)
        for tie_break in "first", "last":
            assert_fast_is("z3", c, tie_break, (), ())
    return Evidence("matrices up to 6x6, with 20 to 30 blocks an entry", len(cases))


@declare(CLAIMS, "fast-dimension-is-z3-large", "Section 6, Definition 11", TESTED)
def _(run):
    """On matrices that the reference refuses, the fast engine gives the z3 engine's factors and
    dimension."""
    for seed in seeds(run, 4):
        random = Random(seed)
        lists = planted(2, 2, cuts=2, labels=3, blocks=(2, 3), seed=seed)
        inputs, outputs = random.choice(random.choice(lists))
        while len(inputs) < 42:
            at = random.randint(0, len(inputs))
            inputs.insert(at, [])
            outputs.insert(at, [])
        c = Matrix.from_lists(lists)
        assert_beyond_the_reference(c)
        tie_break, convention = (
            ("first", "last")[seed % 2],
            ("definition", "printed")[seed % 3 // 2],
        )
        assert_fast_is("z3", c, tie_break, [convention], [False])
    return Evidence(
        "2x2 matrices with 2 planted cuts and an entry of 42 blocks", len(seeds(run, 4))
    )
