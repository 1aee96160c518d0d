"""Generalized matrices, in the project's reading of Section 8."""

from unittest import mock

from hypothesis import strategies as st

import bipmat
from bipmat import Bipartition, Matrix, Product, parse
from bipmat.testing import generalized_matrices, matrices
from bipmat_reference.generalized.factoring import Factoring

from .invariants import MIRROR, OPTIONS, assert_mirrored_duality, total
from .model import REFUTED, TESTED, Evidence, declare, sample

CLAIMS = []
SOURCE = "Section 8, our reading"
GENERALIZED = st.tuples(generalized_matrices(), st.sampled_from(range(len(OPTIONS))))


def check(run, holds, examples, strategy=GENERALIZED):
    return sample(
        run, strategy, lambda case: holds(case[0], OPTIONS[case[1]]), examples, "matrices"
    )


@declare(CLAIMS, "generalized-multiply", SOURCE, TESTED)
def _(run):
    """Multiplying the factors of a generalized matrix, full or not, returns its normal form."""

    def holds(c, options):
        c, tie = Matrix(c.rows), {"tie_break": options["tie_break"]}
        for full in (False, True):
            factors = bipmat.factorize(c, full=full, **tie)
            assert bipmat.multiply(factors, **tie) == bipmat.normalize(c, **tie)

    return check(run, holds, 100)


@declare(CLAIMS, "generalized-algorithm-1", SOURCE, TESTED)
def _(run):
    """Replacing bipartitions by their Algorithm 1 products changes no equalizer, factor, π or
    dimension, and changes T-R only up to normal form.
    """

    def expanded(entry):
        if isinstance(entry, Bipartition):
            return Product(bipmat.factor_bipartition(entry)) if len(entry) > 1 else entry
        return Product(Matrix(map(expanded, row) for row in f.rows) for f in entry.factors)

    def holds(c, options):
        def answers(m):
            tie = {"tie_break": options["tie_break"]}
            return (
                bipmat.maximal_equalizer(m, **tie),
                bipmat.factorize(m, **tie),
                bipmat.pi(m, **tie),
                bipmat.dimension(m, **options),
                bipmat.normalize(bipmat.transpose_rotation(m), **tie),
            )

        assert answers(Matrix(map(expanded, row) for row in c.rows)) == answers(Matrix(c.rows))

    either = st.tuples(matrices() | generalized_matrices(), st.sampled_from(range(len(OPTIONS))))
    return check(run, holds, 60, either)


@declare(CLAIMS, "generalized-normal-form", SOURCE, TESTED)
def _(run):
    """Normalizing twice changes nothing, and the dimension is the sum over the factors."""

    def holds(c, options):
        tie = {"tie_break": options["tie_break"]}
        normal = bipmat.normalize(c, **tie)
        assert bipmat.normalize(normal, **tie) == normal
        parts = [bipmat.dimension(f, **options) for f in bipmat.factorize(c, **tie)]
        assert bipmat.dimension(c, **options) == bipmat.dimension(normal, **options) == total(parts)

    return check(run, holds, 80)


@declare(CLAIMS, "generalized-duality", SOURCE, TESTED)
def _(run):
    """Mirrored T-R duality holds of generalized matrices (reference against fast)."""
    return check(
        run, lambda c, options: assert_mirrored_duality(c, "reference", "fast", options), 80
    )


@declare(CLAIMS, "generalized-engines-agree", SOURCE, TESTED)
def _(run):
    """The three engines give a generalized matrix the same factors and dimension."""

    def holds(c, options):
        for tie_break in MIRROR:
            assert bipmat.factorize(c, engine="all", tie_break=tie_break)
        assert bipmat.dimension(c, engine="all", **options) == bipmat.dimension(c, **options)

    small = st.tuples(generalized_matrices(max_nesting=1), st.sampled_from(range(len(OPTIONS))))
    return check(run, holds, 25, small)


@declare(CLAIMS, "normal-form-needs-regrouping", SOURCE, REFUTED)
def _(run):
    """Without regrouping in the normal form, a matrix could still be told from its factors."""
    one = parse("[(0/1)(0/0 0|0/0|0)(0/0 0/0)] 0|0/0|0")
    other = parse("[(0/1)(0/0 0/0)(0/0 0|0/0|0)] 0|0/0|0")
    with mock.patch.object(Factoring, "_regroup", return_value=None):
        assert bipmat.normalize(one, engine="all") != bipmat.normalize(other, engine="all")
        assert bipmat.factorize(one, engine="all") == bipmat.factorize(other, engine="all")
    assert bipmat.normalize(one) == bipmat.normalize(other) == other
    return Evidence(f"{one} and {other} have the same factors")
