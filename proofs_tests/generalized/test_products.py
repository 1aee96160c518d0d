"""Generalized matrices, on small examples."""

from itertools import product

import pytest

import bipmat
from bipmat import Dimension, Matrix, parse
from bipmat.conformance.generator import Generator, seeded
from bipmat.engines.transcription import reference_engine
from bipmat.examples import APPENDIX_B
from bipmat_reference.generalized.factoring import Factoring

EDGE = "(0/12; 0|0/1|2)(1/0 1/0 1/0)"
UNSETTLED = "(1|2/0|0; 0|0/0|0; 5/0; 0/0; 0/0)(3/0; 6|7/0|0)(4/0)"


@pytest.mark.parametrize(
    ("given", "normal"),
    [
        ("(0/0; 2/0)(1/0)", "2|1/0|0"),
        ("[(0/0; 2/0)(1/0)] 12/3", "2|1/0|0 12/3"),
        ("(0|0/1|2)(0/0 0/0 0/3)", "0|0|0/1|2|3"),
        ("(0|0/0|0 0|0/0|0)(0/0 0/0)", "(0/0 0/0)(0/0 0/0)(0/0 0/0)"),
        (EDGE, EDGE),
        (UNSETTLED, UNSETTLED),
        (f"[{UNSETTLED}]", "15|26|37|4/0|0|0|0"),
        ("[(0/1)(0/0 0|0/0|0)(0/0 0/0)]", "[(0/1)(0/0 0/0)(0/0 0|0/0|0)]"),
        ("[(0/0; 0|0/0|0)(0/0; 0/0)(1/0)]", "[(0/0; 0/0)(0/0; 0|0/0|0)(1/0)]"),
    ],
)
def test_normal_forms(given, normal):
    assert str(bipmat.normalize(parse(given), engine="reference")) == normal


@pytest.mark.parametrize(
    ("given", "result"),
    [
        ("[(0/0; 0|0/0|0)(1/0)] 1|0/0|0", "1/0 1/0"),
        (f"[(0/0; 0/0){EDGE}]", f"[{EDGE}]"),
        (f"(0/0; 0/0){EDGE}", EDGE),
        ("(0/0 0|0/0|0)(0/0 0/0)", "0/0 0/0"),
        ("[(0/1)(0/0 0/2)(0/0 0|0/0|0 0/0)]", "0|0/1|2"),
    ],
)
def test_pi_drops_null_factors(given, result):
    assert str(bipmat.pi(parse(given), engine="reference")) == result


def test_a_product_entry_is_split_after_a_factor():
    c = parse(f"[{EDGE}] 0|1/3|0")
    assert str(bipmat.maximal_equalizer(c, engine="reference")) == "{1} {1}"
    factors = bipmat.factorize(c, engine="reference")
    assert list(map(str, factors)) == ["0/12 0/3; 0|0/1|2 0/3", "1/0 1/0 1/0 1/0 1/0"]
    assert bipmat.maximal_equalizer(bipmat.Product(factors)) == bipmat.maximal_equalizer(c)
    assert bipmat.dimension(c, engine="reference") == Dimension(2, 0, 0)


def test_the_conventions_differ_on_a_null_factor():
    c = parse("[(0/1)(0/0 0|0/0|0)] 0/2")
    assert bipmat.dimension(c, engine="reference") == Dimension(1, 0, 0)
    assert bipmat.dimension(c, engine="reference", convention="printed") == Dimension(0, 0, 0)


def test_a_product_at_top_level_is_measured_as_it_is_written():
    assert bipmat.dimension(parse(UNSETTLED)).total == 0
    assert bipmat.dimension(parse(f"[{UNSETTLED}]")).total == 3


def test_full_factorization_reaches_into_a_generalized_left_factor():
    entry = "[(0/0; 0/0; 7/0; 0/0)(5/0; 8/0)(0/0; 0|0/0|0)(6/0)]"
    c = parse(f"3|14|2/0|0|0 0|13|4|2/0|0|0|0; {entry} 0|57|8|6/0|0|0|0")
    for m, tie_break in ((c, "first"), (bipmat.transpose_rotation(c), "last")):
        factors = bipmat.factorize(m, engine="reference", tie_break=tie_break, full=True)
        assert len(factors) > len(bipmat.factorize(m, engine="reference", tie_break=tie_break))
        assert all(bipmat.maximal_equalizer(factor).is_null for factor in factors)


@pytest.mark.parametrize("n", range(12))
def test_factors_multiply_back_and_mirror_under_rotation(n):
    c = Matrix(Generator(seeded(f"products {n}"), 2, 2, 3, 1).generalized(1).rows)
    rotated = bipmat.transpose_rotation(c)
    factors = bipmat.factorize(c, engine="reference")
    mirrored = bipmat.factorize(rotated, engine="reference", tie_break="last")
    assert factors == tuple(map(bipmat.transpose_rotation, reversed(mirrored)))
    assert bipmat.multiply(factors, engine="reference") == bipmat.normalize(c)


def test_regrouping_that_went_round_in_a_circle_would_be_refused(monkeypatch):
    monkeypatch.setattr(Factoring, "_regroup", lambda _, factors: factors)
    with pytest.raises(bipmat.LimitError, match=r"^regrouping \(0/12.* does not settle$") as stop:
        bipmat.normalize(parse(f"[{EDGE}]"))
    assert stop.value.code == "no_normal_form"


def test_a_product_at_top_level_rotates_factor_by_factor():
    assert str(bipmat.transpose_rotation(parse(EDGE))) == "(0/1; 0/1; 0/1)(12/0 2|1/0|0)"


@pytest.mark.parametrize("tie_break", ["first", "last"])
def test_splitting_a_product_is_algorithm_2(tie_break):
    """One entry is spelt as its Algorithm 1 product, and kept from being normalized."""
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
            found = Factoring(reference_engine(bipmat.Limits()), tie_break).factorize(spelt, full)
            assert found == bipmat.factorize(m, tie_break=tie_break, full=full)


def test_the_normal_form_factors_fully():
    c = parse("3|14|2/0|0|0 0|13|4|2/0|0|0|0")
    null = parse("0/0 0/0")
    normal = bipmat.normalize(bipmat.Product([c, null]))
    assert normal.factors == (*bipmat.factorize(c, full=True), null)


def test_a_product_entry_can_outlast_several_splits_from_either_end():
    c = parse("[(0/0)(0/0)(0/1)(0/0 0|0/0|2)] 0|0|0|0/0|0|0|0")
    factors = bipmat.factorize(c, engine="reference")
    mirrored = bipmat.factorize(bipmat.transpose_rotation(c), engine="reference", tie_break="last")
    assert len(factors) == 4
    assert factors == tuple(map(bipmat.transpose_rotation, reversed(mirrored)))
