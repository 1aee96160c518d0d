"""The two searches for equalizers, against Definitions 9 and 10 taken word for word."""

import bipmat
from bipmat.testing import matrices
from bipmat_reference.definitions import equalizers as literal

from .exhaustive import over
from .support.claim import EXHAUSTIVE, TESTED, declare
from .support.hard_cases import is_decomposable
from .support.options import MIRROR
from .support.sampling import CASES_WITH_Z3, sample
from .support.small_matrices import Box

TITLE = "The literal definitions"
CLAIMS = []
SOURCE = "Definitions 9 and 10"


def assert_literal(c, engines, tie_breaks):
    every = sorted(literal.equalizers(c))
    maximal = {tie_break: literal.maximal_equalizer(c, tie_break) for tie_break in tie_breaks}
    for engine in engines:
        assert sorted(bipmat.equalizers(c, engine=engine)) == every
        for tie_break, expected in maximal.items():
            assert bipmat.maximal_equalizer(c, engine=engine, tie_break=tie_break) == expected


def has_a_tie_at_the_top(c):
    return bipmat.maximal_equalizer(c) != bipmat.maximal_equalizer(c, tie_break="last")


@declare(CLAIMS, "the-searches-are-literal", SOURCE, TESTED)
def _(run):
    """The reference's search and z3's both find the equalizers, and the maximal equalizer, that
    trying every matrix of divider sets does.
    """

    def holds(c, options):
        assert_literal(c, ("reference", "z3"), [options["tie_break"]])

    # The literal definitions try up to 256 candidates on these.
    small = (
        matrices(max_rows=2, max_columns=2, max_blocks=3)
        | matrices(max_rows=1, max_columns=2, max_blocks=5)
        | matrices(max_rows=2, max_columns=1, max_blocks=5)
    )
    kinds = {"decomposable": is_decomposable, "tied": has_a_tie_at_the_top}
    return sample(run, small, holds, CASES_WITH_Z3, kinds=kinds)


@declare(CLAIMS, "the-reference-search-is-literal", SOURCE, EXHAUSTIVE)
def _(run):
    """The reference's search finds the equalizers, and under both tie-breaks the maximal equalizer,
    that trying every matrix of divider sets does.
    """
    boxes = [Box(1, 2, 3, 1), Box(2, 1, 3, 1), *[Box(2, 2, 2, 1)] * run.deep]
    return over(boxes, run, lambda c: assert_literal(c, ["reference"], MIRROR))
