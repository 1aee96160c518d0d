"""The fast engine on inputs larger than the exhaustive sets."""

from itertools import product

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
    cases = {Matrix.from_lists(lists) for seed in seeds(run, 8) for _, lists in medium(seed)}
    for c, tie_break in product(sorted(cases), ("first", "last")):
        assert_fast_is("reference", c, tie_break, ("definition", "printed"), (False, True))
    return Evidence(
        "matrices of up to 6 entries, 6 blocks an entry and 9 labels a line", len(cases)
    )


@declare(CLAIMS, "fast-is-z3-beyond-the-reference", "Sections 5-7", TESTED)
def _(run):
    """On matrices that the reference refuses, the fast engine gives z3's maximal equalizer, and on
    some of them its factors and dimension are compared too."""
    measured = [
        planted(height, width, cuts=1, labels=2, blocks=(1, 18), seed=seed)
        for seed in seeds(run, 1)
        for height, width in [(2, 2)]
    ]
    equalized = [
        singletons(3, 3, 24, swapped=True),
        *(planted(6, 6, cuts=4, blocks=(4, 6), seed=seed) for seed in seeds(run, 1)),
    ]
    for lists in measured + equalized:
        c = Matrix.from_lists(lists)
        with pytest.raises(LimitError) as refusal:
            bipmat.maximal_equalizer(c, engine="reference")
        assert refusal.value.code == "budget_exceeded"
        for tie_break in "first", "last":
            more = (("definition",), (False,)) if lists in measured else ((), ())
            assert_fast_is("z3", c, tie_break, *more)
    text = f"matrices up to 6x6 and 36 blocks an entry; factors and dimension on {len(measured)}"
    return Evidence(text, len(measured + equalized))
