"""Sections 5 and 6 through the public functions."""

from itertools import islice

import pytest
from hypothesis import given, settings

import bipmat
from bipmat import Equalizer, Limits, parse
from bipmat.examples import EXAMPLE_3, EXAMPLE_10
from bipmat.testing import matrices
from bipmat_reference.definitions.equalizers import matrices_of_divider_sets

EDGE = "(0/12; 0|0/1|2)(1/0 1/0 1/0)"


@settings(max_examples=40)
@given(matrices(max_rows=2, max_columns=2, max_blocks=3, max_labels=2))
def test_each_kind_is_listed_exactly(c):
    candidates = sorted(matrices_of_divider_sets(c))
    for listed, holds in (
        (bipmat.row_equalizers, bipmat.is_row_equalizer),
        (bipmat.column_equalizers, bipmat.is_column_equalizer),
        (bipmat.equalizers, bipmat.is_equalizer),
    ):
        assert sorted(listed(c)) == [e for e in candidates if holds(c, e)]


@pytest.mark.parametrize("listed", [bipmat.row_equalizers, bipmat.column_equalizers])
def test_z3_lists_the_same(listed):
    assert sorted(listed(EXAMPLE_10, engine="z3")) == sorted(listed(EXAMPLE_10))


@pytest.mark.parametrize("listed", [bipmat.row_equalizers, bipmat.column_equalizers])
def test_listing_is_lazy(listed):
    """Each of the twelve lines alone has more equalizers than the budget."""
    c = parse(("0|0|0|0|0/0|0|0|0|0 " * 12 + ";") * 11 + "0|0|0|0|0/0|0|0|0|0 " * 12)
    assert len(set(islice(listed(c, limits=Limits(budget=1000)), 20))) == 20


def test_outlines_stand_in_for_products():
    c, e = parse(f"[{EDGE}] 0|0|1/3|0|0"), Equalizer([[[1], [2]]])
    assert bipmat.is_equalizer(c, e)
    assert e in bipmat.row_equalizers(c)
    assert str(bipmat.equalization(c, e)) == "0|1/12|0 0|1/3|0"
    c_1, c_2 = bipmat.transverse_decomposition(c, e)
    assert (str(c_1), str(c_2)) == ("0/12 0|0/3|0; 0|0/1|2 0|0/3|0", "1/0 1/0 1/0 1/0 1/0")


@pytest.mark.parametrize(
    ("tie_break", "dividers", "factors"),
    [
        ("first", None, ["1/0; 0/0; 0/0", "2|3/0|0"]),
        ("last", None, ["1|2/0|0; 0|0/0|0", "3/0"]),
        ("first", [[[2]]], ["1|2/0|0; 0|0/0|0", "3/0"]),
    ],
)
def test_where_a_matrix_is_parted(tie_break, dividers, factors):
    parts = bipmat.transverse_decomposition(parse("1|2|3/0|0|0"), dividers, tie_break=tie_break)
    assert list(map(str, parts)) == factors


@pytest.mark.parametrize(
    ("c", "dividers", "code", "message"),
    [
        (EXAMPLE_3, None, "indecomposable", "its maximal equalizer is null"),
        (EXAMPLE_10, [[[], []], [[], []]], "bad_equalizer", "the null equalizer parts nothing"),
        (EXAMPLE_3, [[[1], []], [[1], []]], "bad_equalizer", "the outputs in row 1 differ"),
        (EXAMPLE_3, [[[], []], [[1], [1]]], "bad_equalizer", "the inputs in column 1 differ"),
        (EXAMPLE_3, "{1} {}", "wrong_type", "found the text"),
    ],
)
def test_algorithm_2_needs_a_non_null_equalizer(c, dividers, code, message):
    with pytest.raises(bipmat.InputError, match=message) as refusal:
        bipmat.transverse_decomposition(c, dividers)
    assert refusal.value.code == code


def test_the_two_factors_count_towards_the_limit():
    entries = sum(len(f.entries) for f in bipmat.transverse_decomposition(EXAMPLE_10))
    assert bipmat.transverse_decomposition(EXAMPLE_10, limits=Limits(max_entries=entries))
    with pytest.raises(bipmat.LimitError, match=f"more than {entries - 1} entries"):
        bipmat.transverse_decomposition(EXAMPLE_10, limits=Limits(max_entries=entries - 1))


def test_rotation_takes_one_bipartition():
    assert str(bipmat.rotation(parse("1|2/3|0"), engine="all")) == "0|3/2|1"
    with pytest.raises(bipmat.InputError, match="transpose_rotation takes any matrix"):
        bipmat.rotation(EXAMPLE_3)


@pytest.mark.parametrize("cell", [None, 0, ""])
def test_only_a_collection_stands_for_no_dividers(cell):
    with pytest.raises(bipmat.InputError, match="expected a set of labels"):
        bipmat.Equalizer([[cell]])
