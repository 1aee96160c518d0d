"""`hard_matrices` gives each hard kind often and in variety, and so finds the errata.

That it shrinks to a smallest case is tested by the example in the tutorial.
"""

from collections import Counter
from functools import partial

import pytest
from hypothesis import HealthCheck, find, given, seed, settings

import bipmat
from bipmat import Matrix
from bipmat.testing import bipartitions, hard_matrices
from proofs_tests.claims.support import false_statements as false
from proofs_tests.claims.support.hard_cases import (
    has_a_decomposable_factor,
    is_changed_by_pi,
    is_tied,
    unaligned_cuts,
)

ROW, COLUMN, LARGER = "single row", "single column", "larger"
INPUTS, OUTPUTS, BOTH = "only inputs", "only outputs", "inputs and outputs"
EVERY_FORM = {ROW, COLUMN, LARGER, INPUTS, OUTPUTS, BOTH}

# A left factor has a cut of its own only if an output divides a row of several entries. Otherwise
# that cut would be an earlier one of the whole matrix. Under `last`, the mirror image holds.
KINDS = {
    "a decomposable factor under first": (
        partial(has_a_decomposable_factor, tie_breaks=["first"]),
        EVERY_FORM - {COLUMN, INPUTS},
    ),
    "a decomposable factor under last": (
        partial(has_a_decomposable_factor, tie_breaks=["last"]),
        EVERY_FORM - {ROW, OUTPUTS},
    ),
    "no tie and no duality": (lambda c: not false.is_dual_if_tie_free(c), EVERY_FORM),
    "a tie": (is_tied, EVERY_FORM),
    "cuts that do not line up": (unaligned_cuts, EVERY_FORM),
    "a dimension that depends on π": (is_changed_by_pi, EVERY_FORM),
}


def distinct_draws():
    """Ten runs of the default size. Hypothesis raises if a health check fails in one."""
    drawn = set()

    # The check for slowness reads the wall clock, and these tests are never timed.
    @settings(max_examples=100, suppress_health_check=[HealthCheck.too_slow])
    @given(hard_matrices())
    def collect(c):
        drawn.add(c)

    for number in range(10):
        seed(number)(collect)()
    return drawn


def forms(c):
    rows, columns = c.shape
    shape = ROW if rows == 1 else COLUMN if columns == 1 else LARGER
    labels = {(True, False): INPUTS, (False, True): OUTPUTS, (True, True): BOTH}
    return {shape, labels.get((bool(c.input_set), bool(c.output_set)))} - {None}


def test_each_kind_is_common_and_comes_in_every_form_that_it_can():
    drawn = distinct_draws()
    for kind, (is_of_kind, possible) in KINDS.items():
        found = list(filter(is_of_kind, drawn))
        assert len(found) >= 0.01 * len(drawn), kind
        assert set().union(*map(forms, found)) == possible, kind

    # Under `last`, factors are peeled off from the right, so they are counted from there.
    for tie_break, step in ("first", 1), ("last", -1):
        positions = Counter(
            position
            for c in drawn
            for position, factor in enumerate(bipmat.factorize(c, tie_break=tie_break)[::step])
            if not bipmat.maximal_equalizer(factor).is_null
        )
        assert positions[0], tie_break
        assert positions.total() > positions[0], tie_break


ERRATA = {
    "1": (false.pi_changes_nothing, hard_matrices()),
    "2, under definition": (false.is_dual, hard_matrices()),
    "2, under printed": (partial(false.is_dual, convention="printed"), hard_matrices()),
    "2, without ties": (false.is_dual_if_tie_free, hard_matrices()),
    "3": (false.corners_recover_a_bipartition, bipartitions().map(lambda b: Matrix([[b]]))),
    "4": (false.factors_meet_conditions_3_and_4_as_printed, hard_matrices()),
    "5": (false.factors_are_indecomposable, hard_matrices()),
    "5, property 1": (false.columns_are_indecomposable, hard_matrices()),
}
UNSHRUNK = settings(settings.get_profile("unshrunk"), max_examples=1000)


@pytest.mark.parametrize("erratum", ERRATA)
def test_hypothesis_finds_a_witness_of_each_erratum(erratum):
    holds, strategy = ERRATA[erratum]
    witness = find(strategy, lambda c: not holds(c), settings=UNSHRUNK)
    assert not holds(witness, engine="reference")


@pytest.mark.parametrize("holds", [false.factors_are_indecomposable, false.is_dual_if_tie_free])
def test_the_rarest_errata_are_found_under_each_seed(holds, request):
    @UNSHRUNK
    @given(hard_matrices())
    def conjecture(c):
        assert holds(c), "refuted"

    for number in range(10 if request.config.getoption("--deep") else 2):
        with pytest.raises(AssertionError, match="refuted"):
            seed(number)(conjecture)()
