"""Generalized matrices, on small examples."""

from itertools import product

import pytest

import bipmat
from bipmat import Bipartition, Dimension, Matrix, parse
from bipmat.conformance.generator import Generator, seeded
from bipmat.conformance.generator.families import deep_left_factors
from bipmat.examples import APPENDIX_B
from bipmat_reference import search
from bipmat_reference.generalized.factoring import Factoring
from bipmat_reference.values import product_of
from proofs_tests.claims.support.assertions import assert_mirrored_duality

EDGE = "(0/12; 0|0/1|2)(1/0 1/0 1/0)"
STAGGERED = "(1|2/0|0; 0|0/0|0; 5/0; 0/0; 0/0)(3/0; 6|7/0|0)(4/0)"


@pytest.fixture(params=["reference", "fast"])
def engine(request):
    """The literal transcription, and the tuned code."""
    return request.param


@pytest.mark.parametrize(
    ("given", "normal"),
    [
        ("(0/0; 2/0)(1/0)", "2|1/0|0"),
        ("[(0/0; 2/0)(1/0)] 12/3", "2|1/0|0 12/3"),
        ("(0|0/1|2)(0/0 0/0 0/3)", "0|0|0/1|2|3"),
        ("(0|0/0|0 0|0/0|0)(0/0 0/0)", "(0/0 0/0)(0/0 0/0)(0/0 0/0)"),
        (EDGE, EDGE),
        (STAGGERED, STAGGERED),
        (f"[{STAGGERED}]", f"[{STAGGERED}]"),
        ("[(0/1)(0/0 0|0/0|0)(0/0 0/0)]", "[(0/1)(0/0 0|0/0|0)(0/0 0/0)]"),
        ("[(0/0; 0|0/0|0)(0/0; 0/0)(1/0)]", "[(0/0; 0|0/0|0)(0/0; 0/0)(1/0)]"),
    ],
)
def test_normal_forms(engine, given, normal):
    assert str(bipmat.normalize(parse(given), engine=engine)) == normal


@pytest.mark.parametrize(
    ("given", "result"),
    [
        ("[(0/0; 0|0/0|0)(1/0)] 1|0/0|0", "1/0 1/0"),
        (f"[(0/0; 0/0){EDGE}]", f"[{EDGE}]"),
        (f"(0/0; 0/0){EDGE}", EDGE),
        ("(0/0 0|0/0|0)(0/0 0/0)", "0/0 0/0"),
        ("(0/0 0/0)(0/0 0|0/0|1)", "0/0 0/1"),
        ("[(0/1)(0/0 0/2)(0/0 0|0/0|0 0/0)]", "0|0/1|2"),
    ],
)
def test_pi_drops_null_factors(engine, given, result):
    assert str(bipmat.pi(parse(given), engine=engine)) == result


def test_a_product_entry_is_split_after_a_factor(engine):
    c = parse(f"[{EDGE}] 0|1/3|0")
    assert str(bipmat.maximal_equalizer(c, engine=engine)) == "{1} {1}"
    factors = bipmat.factorize(c, engine=engine)
    assert list(map(str, factors)) == ["0/12 0/3; 0|0/1|2 0/3", "1/0 1/0 1/0 1/0 1/0"]
    assert bipmat.maximal_equalizer(bipmat.Product(factors)) == bipmat.maximal_equalizer(c)
    assert bipmat.dimension(c, engine=engine) == Dimension(2, 0, 0)


def test_the_conventions_differ_on_a_null_factor(engine):
    c = parse("[(0/1)(0/0 0|0/0|0)] 0/2")
    assert bipmat.dimension(c, engine=engine) == Dimension(1, 0, 0)
    assert bipmat.dimension(c, engine=engine, convention="printed") == Dimension(0, 0, 0)


@pytest.mark.parametrize(
    ("product", "total"),
    [
        (STAGGERED, 0),
        ("(0/2)(0|0/0|1 0/3)(0/0 0/0 0/0 0/0)", 1),
        ("(0/2; 0/2)(0|0/0|1 0|0/34|0; 0|0/0|1 0|0/3|4)(1/0 1/0 1/0 1/0 1/0)", 2),
        (
            "(0/1; 0/1; 0/1)(1|0/0|0 0|1/0|0; 0|0/0|0 0|0/0|0)(2/0 [(0|2/0|0)(0/0)(0/0)])",
            0,
        ),
    ],
)
def test_a_product_is_measured_as_it_is_written_wherever_it_stands(engine, product, total):
    c = parse(product)
    spellings = c, parse(f"[{product}]"), bipmat.normalize(c), bipmat.multiply(c.factors)
    assert {bipmat.dimension(m, engine=engine).total for m in spellings} == {total}


def test_an_indecomposable_matrix_is_measured_line_by_line(engine):
    """The second row is elementary and gives 3 − 1; its entries, one by one, would give only 1."""
    c = parse("[(0|0/1|0)(0/0 0|0/0|2)] 0/3; 0/12 0/3")
    assert bipmat.factorize(c, engine=engine) == (bipmat.normalize(c),)
    assert bipmat.dimension(c, engine=engine) == Dimension(2, 0, 0)
    assert bipmat.dimension(bipmat.transpose_rotation(c), engine=engine) == Dimension(0, 2, 0)


def test_pi_makes_a_column_with_a_product_elementary(engine):
    c = parse("[(0/0; 0|0/0|0)(1/0)]; 23/0")
    assert bipmat.dimension(c, engine=engine) == Dimension(0, 2, 0)
    assert bipmat.dimension(c, engine=engine, convention="printed") == Dimension(0, 1, 0)


def test_a_product_in_brackets_has_its_written_factors(engine):
    assert bipmat.factorize(parse(f"[{EDGE}]"), engine=engine) == parse(EDGE).factors


def test_a_normal_form_can_be_longer_than_the_reference_s_default_budget_allows():
    long = bipmat.normalize(parse("(0/1)" + "(0|0|0/0|0|0 0|0|0/0|0|0)" * 7))
    with pytest.raises(bipmat.LimitError, match="budget"):
        bipmat.dimension(long, engine="reference")
    assert_mirrored_duality(long, "reference", "fast", {"tie_break": "first"})


def test_a_long_product_beside_a_bipartition(engine):
    c = parse("[(0/1)" + "(0/0 0|0/0|0)" * 80 + "] 0|0/0|0")
    assert bipmat.dimension(c, engine=engine) == Dimension(0, 0, 0)
    assert len(bipmat.factorize(c, engine=engine)) == 2


def test_plain_parts_are_measured_without_building_their_factors():
    inputs = [[label] for label in range(3, 303)]
    long = Bipartition(inputs, [[1]] + [[]] * 299)
    c = Matrix([[parse("(1/1)(0|0/0|0 0/2)"), long]])
    few = bipmat.Limits(max_entries=20)
    assert bipmat.dimension(c, limits=few) == bipmat.dimension(bipmat.Product(bipmat.factorize(c)))
    with pytest.raises(bipmat.LimitError):
        bipmat.factorize(long, limits=few)


def test_the_factors_of_a_generalized_matrix_count_towards_the_limit(engine):
    c = parse("[(0/0)(0/0)(0/1)(0/0 0|0/0|2)] [(0/0)(0/0)(0/3)(0|0/0|0 0/4)]")
    entries = sum(len(factor.entries) for factor in bipmat.factorize(c))
    assert bipmat.factorize(c, engine=engine, limits=bipmat.Limits(max_entries=entries))
    with pytest.raises(bipmat.LimitError, match="raise max_entries"):
        bipmat.factorize(c, engine=engine, limits=bipmat.Limits(max_entries=5))


@pytest.mark.parametrize(
    "text",
    [
        "0|0|0|0|0/4|8|6|2|13; 0|0|0|0|0/4|2|13|8|6",
        "3|14|2/0|0|0 0|13|4|2/0|0|0|0",
        "6|2|5|3|1|4/0|0|0|0|0|0 5|3|6|2|1|4/0|0|0|0|0|0",
        "5|6|2|4|1|3/0|0|0|0|0|0 4|1|5|6|2|3/0|0|0|0|0|0",
    ],
)
def test_multiply_undoes_splits_that_cut_an_entry_s_pieces_at_different_blocks(text):
    c, both = parse(text), ("first", "last")
    for engine, made, asked, full in product(("reference", "fast"), both, both, (False, True)):
        factors = bipmat.factorize(c, tie_break=made, full=full)
        assert bipmat.multiply(factors, engine=engine, tie_break=asked) == c
        assert bipmat.maximal_equalizer(product_of(factors)) == bipmat.maximal_equalizer(c)


def test_multiply_does_not_factor_a_product_anew(engine):
    """Its first two factors make a plain column, and that a bipartition of dimension 3."""
    factors = parse(STAGGERED).factors
    column = bipmat.multiply(factors[:2], engine=engine)
    assert str(bipmat.multiply([column, factors[2]], engine=engine)) == "15|26|37|4/0|0|0|0"
    assert str(bipmat.multiply(factors, engine=engine)) == f"[{STAGGERED}]"


def test_full_factorization_reaches_into_a_generalized_left_factor(engine):
    entry = "[(0/0; 0/0; 7/0; 0/0)(5/0; 8/0)(0/0; 0|0/0|0)(6/0)]"
    c = parse(f"3|14|2/0|0|0 0|13|4|2/0|0|0|0; {entry} 0|57|8|6/0|0|0|0")
    for m, tie_break in ((c, "first"), (bipmat.transpose_rotation(c), "last")):
        factors = bipmat.factorize(m, engine=engine, tie_break=tie_break, full=True)
        assert len(factors) > len(bipmat.factorize(m, engine=engine, tie_break=tie_break))
        assert all(bipmat.maximal_equalizer(factor).is_null for factor in factors)


def test_full_factorization_beside_a_product_reaches_the_left_factor_of_a_left_factor():
    """The entries are too long for the reference's search."""
    first, second = deep_left_factors(lambda low, high: low, 3).entries
    with_input = Matrix([[Bipartition([*second.inputs[:-1], [1]], second.outputs)]])
    row = [
        Bipartition([*first.inputs, []], [*first.outputs, []]),
        bipmat.Product([with_input, parse("0/0 0|0/0|0")]),
    ]
    pieces = bipmat.factorize(Matrix([row]), full=True)
    assert all(bipmat.maximal_equalizer(piece).is_null for piece in pieces)


@pytest.mark.parametrize("n", range(12))
def test_factors_multiply_back_and_mirror_under_rotation(engine, n):
    c = Matrix(Generator(seeded(f"products {n}"), 2, 2, 3, 1).generalized(1).rows)
    rotated = bipmat.transpose_rotation(c)
    factors = bipmat.factorize(c, engine=engine)
    mirrored = bipmat.factorize(rotated, engine=engine, tie_break="last")
    assert factors == tuple(map(bipmat.transpose_rotation, reversed(mirrored)))
    assert bipmat.multiply(factors, engine=engine) == bipmat.normalize(c)


def test_a_product_at_top_level_rotates_factor_by_factor():
    assert str(bipmat.transpose_rotation(parse(EDGE))) == "(0/1; 0/1; 0/1)(12/0 2|1/0|0)"


@pytest.mark.parametrize("tie_break", ["first", "last"])
def test_splitting_a_product_is_algorithm_2(tie_break):
    """One entry is spelt as its Algorithm 1 product, and kept from being normalized."""
    literal = Factoring(tie_break, search.maximal_equalizer)
    row = "3|14|2/0|0|0 0|13|4|2/0|0|0|0"
    for c in (
        parse(f"{row}; 7|58|6/0|0|0 0|57|8|6/0|0|0|0"),
        APPENDIX_B,
        parse("1|2|3|4/0|0|0|0 " * 2),
    ):
        for m, full in product((c, bipmat.transpose_rotation(c)), (False, True)):
            *rest, last = m.entries
            flat = [*rest, bipmat.Product(bipmat.factor_bipartition(last))]
            spelt = Matrix(flat[k : k + m.shape[1]] for k in range(0, len(flat), m.shape[1]))
            found = (literal.factorize_fully if full else literal.factorize)(spelt)
            assert found == bipmat.factorize(m, tie_break=tie_break, full=full)


def test_the_normal_form_factors_fully():
    c = parse("3|14|2/0|0|0 0|13|4|2/0|0|0|0")
    null = parse("0/0 0/0")
    normal = bipmat.normalize(bipmat.Product([c, null]))
    assert normal.factors == (*bipmat.factorize(c, full=True), null)


def test_a_product_entry_can_outlast_several_splits_from_either_end(engine):
    c = parse("[(0/0)(0/0)(0/1)(0/0 0|0/0|2)] 0|0|0|0/0|0|0|0")
    factors = bipmat.factorize(c, engine=engine)
    mirrored = bipmat.factorize(bipmat.transpose_rotation(c), engine=engine, tie_break="last")
    assert len(factors) == 4
    assert factors == tuple(map(bipmat.transpose_rotation, reversed(mirrored)))


def test_a_product_that_is_split_again_and_again_meets_a_limit(engine, monkeypatch):
    c = parse("[(0/1)" + "(0/0 0|0/0|0)" * 30 + "] " + "/".join(["|".join("0" * 31)] * 2))
    assert bipmat.dimension(c, tie_break="last").total == 0
    monkeypatch.setattr(bipmat.Limits, "max_entries", 200)
    with pytest.raises(bipmat.LimitError, match="splitting these products") as refusal:
        bipmat.dimension(
            c, engine=engine, tie_break="last", limits=bipmat.Limits(max_entries=200, budget=10**12)
        )
    assert refusal.value.code == "too_large"


def test_a_product_that_is_an_entry_rotates_factor_by_factor(engine):
    rotated = bipmat.transpose_rotation(parse(f"[{EDGE}] 1/3"), engine=engine)
    assert str(rotated) == "[(0/1; 0/1; 0/1)(12/0 2|1/0|0)]; 3/1"


def test_a_product_at_top_level_has_the_equalizer_of_its_matrix(engine):
    """Its factors group into other entries than those of that matrix."""
    c = parse("3|14|2/0|0|0 0|13|4|2/0|0|0|0")
    written = bipmat.Product(bipmat.factorize(c, full=True))
    assert str(bipmat.maximal_equalizer(written, engine=engine)) == "{2} {3}"


def test_pi_goes_on_into_the_only_factor_that_is_left(engine):
    c = parse(f"(0/0 0/0; 0/0 0/0)([(0/0; 0/0){EDGE}] 1/3)")
    assert str(bipmat.pi(c, engine=engine)) == f"[{EDGE}] 1/3"
