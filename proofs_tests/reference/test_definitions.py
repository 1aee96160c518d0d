"""The reference on a fixed list of matrices, against the fast engine. It is quick and so suits
mutation testing; the claims cover far more.
"""

import pytest

import bipmat
from bipmat import Equalizer, parse
from bipmat.conformance.generator import Generator, seeded
from bipmat.examples import APPENDIX_B, EXAMPLE_3, EXAMPLE_15
from bipmat_reference import search
from bipmat_reference.definitions import equalizers, ties, transverse
from bipmat_reference.definitions.dimension import Reading
from proofs_tests.claims.support.assertions import assert_engines_agree
from proofs_tests.claims.support.options import OPTIONS

QUICK = Reading(find=search.maximal_equalizer)
TIED = parse("0|1/1|0; 0|2|3/1|0|0")
DECOMPOSABLE_LEFT_FACTOR = parse("3|14|2/0|0|0 0|13|4|2/0|0|0|0")
CASES = [
    EXAMPLE_3,
    EXAMPLE_15,
    APPENDIX_B,
    TIED,
    DECOMPOSABLE_LEFT_FACTOR,
    bipmat.transpose_rotation(DECOMPOSABLE_LEFT_FACTOR),
    parse("0|0/0|0"),
    *(Generator(seeded(f"definitions {n}"), 2, 2, 4, 2).matrix() for n in range(12)),
]


@pytest.mark.parametrize("c", CASES, ids=range(len(CASES)))
def test_the_reference_agrees_with_the_fast_engine(c):
    for options in OPTIONS:
        assert_engines_agree(c, ("reference", "fast"), options)
    assert bipmat.transpose_rotation(c, engine="reference") == bipmat.transpose_rotation(c)
    for b in c.entries:
        factors = bipmat.factor_bipartition(b, engine="reference")
        assert factors == bipmat.factor_bipartition(b)
        assert bipmat.recover_bipartition(factors, engine="reference") == b


def test_the_tie_break_is_first_by_default():
    expected = Equalizer([[[1]], [[1]]])
    assert equalizers.maximal_equalizer(TIED) == search.maximal_equalizer(TIED) == expected
    c = TIED
    assert transverse.factorize(c) == transverse.factorize_fully(c) == bipmat.factorize(c)
    assert transverse.factorize(c) != transverse.factorize(c, "last")
    c = parse("1|2|3/0|0|0")
    assert str(transverse.transverse_decomposition(c, Equalizer([[[1, 2]]]))[1]) == "2|3/0|0"


@pytest.mark.parametrize("factorize", [transverse.factorize, transverse.factorize_fully])
def test_every_equalizer_comes_from_the_given_finder(factorize):
    asked = set()

    def find(c, tie_break):
        asked.add((c, tie_break))
        return search.maximal_equalizer(c, tie_break)

    factors = factorize(DECOMPOSABLE_LEFT_FACTOR, "last", find)
    checked = factors if factorize is transverse.factorize_fully else factors[:1]
    assert {(factor, "last") for factor in checked} <= asked


def test_a_tie_anywhere_in_either_recursion_counts():
    assert ties.is_tie_free(parse("1|2/3|4"), QUICK)
    c = parse("0|0|45|1|23/0|0|1|0|0 0|0|15|4|23/0|0|0|0|0")
    assert equalizers.maximal_equalizer(c, "first") == equalizers.maximal_equalizer(c, "last")
    assert not ties.is_tie_free(c, QUICK)
    assert not ties.is_tie_free(bipmat.transpose_rotation(c), QUICK)


def test_ties_are_sought_with_the_given_finder():
    asked = set()

    def find(c, tie_break):
        asked.add(tie_break)
        return search.maximal_equalizer(c, tie_break)

    assert ties.is_tie_free(parse("1|2/3|4"), Reading(find=find))
    assert asked == {"first", "last"}


def test_tie_freedom_follows_all_four_readings(monkeypatch):
    followed = set()
    monkeypatch.setattr(ties, "dimension", lambda _, r: followed.add((r.convention, r.tie_break)))
    assert ties.is_tie_free(TIED, QUICK)
    assert followed == {tuple(options.values()) for options in OPTIONS}
