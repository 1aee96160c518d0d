"""The invariants between the reference and z3, tested with hypothesis.

The two engines differ in one thing: the reference searches for equalizers, and z3 solves for them.
So they reach their factors and dimensions from equalizers that were found independently. The rest
is one piece of code, including `transpose_rotation`, `recover_bipartition` and Algorithm 2.

`@given` runs a test on many generated examples, and shrinks a failing one to a small witness. The
mark `claim` puts the test in the summary of `make verify`, and runs it under further seeds until
300 of its examples are distinct. It fails the test if too few are of some hard kind, such as tied.

Some examples are answered before z3 is asked, since an elementary entry leaves no equalizer to
choose. The `assume` that ends each test keeps those out of the count, after they have been checked.
"""

import pytest
from hypothesis import assume, given, settings
from hypothesis.strategies import sampled_from

import bipmat
from bipmat.testing import bipartitions, hard_matrices, matrices

conventions = sampled_from(["definition", "printed"])
tie_breaks = sampled_from(["first", "last"])

# To measure or factor a matrix, z3 is asked about every factor, so those tests keep to small ones.
# Only the hard matrices have decomposable factors, and without those `full` would change nothing.
hard_pairs = hard_matrices().filter(lambda c: len(c.entries) == 2)
small_matrices = matrices(max_rows=2, max_columns=2) | hard_pairs


@pytest.mark.claim("mirrored-duality-z3", source="Section 8", title="T-R duality, mirrored")
@settings(max_examples=300)
@given(small_matrices, conventions, tie_breaks)
def test_duality_exchanges_row_and_column_dimensions(c, convention, tie_break):
    """T-R is an involution. It keeps the entry dimension, and exchanges the row and column
    dimensions if the tie-break is exchanged too. The reference finds the equalizers for C, and z3
    those for its T-R.
    """
    # Under one tie-break, as the paper states it, duality is false: see docs/errata.md.
    mirrored = "last" if tie_break == "first" else "first"
    rotated = bipmat.transpose_rotation(c, engine="reference")

    d = bipmat.dimension(c, engine="reference", convention=convention, tie_break=tie_break)
    dual = bipmat.dimension(rotated, engine="z3", convention=convention, tie_break=mirrored)

    assert (dual.row, dual.column, dual.entry) == (d.column, d.row, d.entry)
    assert bipmat.transpose_rotation(rotated, engine="reference") == c
    assume(not c.is_elementary and not c.is_null)


@pytest.mark.claim(
    "z3-recovers-the-bipartition",
    source="Algorithms 1-3",
    title="Recovery of a bipartition",
    cases="bipartitions",
)
@settings(max_examples=300)
@given(bipartitions(max_blocks=5, max_labels=4), tie_breaks)
def test_recover_a_bipartition_from_its_factors(b, tie_break):
    """The equalizers of the reference and of z3 both give a bipartition the factors of Algorithm 1,
    and Algorithm 3 recovers it from them.
    """
    factors = bipmat.factorize(b, engine="z3", tie_break=tie_break)

    assert factors == bipmat.factorize(b, engine="reference", tie_break=tie_break)
    assert factors == bipmat.factor_bipartition(b, engine="reference")
    assert bipmat.recover_bipartition(factors, engine="reference") == b
    assume(not b.is_elementary)


@pytest.mark.claim("z3-recovers-the-matrix", source="Section 6", title="Recovery of a matrix")
@settings(max_examples=300)
@given(small_matrices, tie_breaks)
def test_recover_a_matrix_from_its_factors(c, tie_break):
    """The equalizers of the reference and of z3 give a matrix the same factors, full or not, and
    multiplying those recovers the matrix.
    """
    for full in (False, True):
        factors = bipmat.factorize(c, engine="z3", tie_break=tie_break, full=full)

        assert factors == bipmat.factorize(c, engine="reference", tie_break=tie_break, full=full)
        assert bipmat.multiply(factors, engine="reference") == c
        assert bipmat.multiply(factors, engine="z3") == c
    assume(not any(entry.is_elementary for entry in c.entries))


@pytest.mark.claim("full-factors-z3", source="Section 6", title="Full factorization")
@settings(max_examples=300)
@given(hard_pairs, tie_breaks)
def test_the_full_factors_are_indecomposable(c, tie_break):
    """Each factor of one engine's full factorization is indecomposable for the other engine."""
    for engine, other in ("reference", "z3"), ("z3", "reference"):
        for factor in bipmat.factorize(c, engine=engine, tie_break=tie_break, full=True):
            assert bipmat.maximal_equalizer(factor, engine=other).is_null
    assume(not any(entry.is_elementary for entry in c.entries))


@pytest.mark.claim(
    "z3-is-the-reference", source="Definition 10", title="Agreement on the maximal equalizer"
)
@settings(max_examples=300)
@given(matrices() | hard_matrices(), tie_breaks)
def test_the_engines_agree_on_the_maximal_equalizer(c, tie_break):
    """The reference and z3 find the same maximal equalizer."""
    by_reference = bipmat.maximal_equalizer(c, engine="reference", tie_break=tie_break)
    by_z3 = bipmat.maximal_equalizer(c, engine="z3", tie_break=tie_break)

    assert by_z3 == by_reference
    assume(not any(entry.is_elementary for entry in c.entries))
