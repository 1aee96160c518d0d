"""The reference's search: its order, its pruning and its budget."""

import pytest
from hypothesis import given, settings

import bipmat
from bipmat import Equalizer, Limits, parse
from bipmat.examples import EXAMPLE_10
from bipmat.testing import matrices
from bipmat_reference import search
from bipmat_reference.definitions import equalizers


@settings(max_examples=25)
@given(matrices(max_rows=2, max_columns=2, max_blocks=3, max_labels=2))
def test_pruning_loses_nothing_and_keeps_the_order(c):
    expected = sorted(equalizers.equalizers(c), key=lambda e: (-len(e.rows[0][0]), e))
    assert list(search.equalizers(c)) == expected
    for tie_break in ("first", "last"):
        assert search.maximal_equalizer(c, tie_break) == equalizers.maximal_equalizer(c, tie_break)


def test_free_rows_before_a_hopeless_one_are_not_tried_in_every_combination():
    c = parse("0|0|0/0|0|0 0|0|0/0|0|0; " * 30 + "1|2/0|0 2|1/0|0")
    assert search.maximal_equalizer(c, budget=1000).is_null


def test_a_matrix_with_more_entries_than_python_has_frames():
    c = parse("0|0/0|0 " * 3000)
    assert search.maximal_equalizer(c) == Equalizer([[[1]] * 3000])


def test_too_many_divider_sets_are_refused_before_any_is_tried():
    c = parse("|".join("0" * 40) + "/" + "|".join("0" * 40))
    with pytest.raises(bipmat.LimitError, match="fast and z3 can go on") as refusal:
        search.equalizers(c)
    assert refusal.value.code == "budget_exceeded"


def test_the_budget_is_exact_and_adjustable():
    c = parse("1|2|3/0|0|0")
    assert not bipmat.maximal_equalizer(c, engine="reference", limits=Limits(budget=4)).is_null
    with pytest.raises(bipmat.LimitError, match="budget of 3"):
        bipmat.maximal_equalizer(c, engine="reference", limits=Limits(budget=3))


def test_the_budget_also_ends_a_long_search():
    c, tried = parse("0|0|0/0|0|0 " * 4), 4 + (2 + 4 + 8 + 16) + 4
    assert len(list(search.equalizers(c, budget=tried))) == 1 + 16 + 1
    with pytest.raises(bipmat.LimitError):
        list(search.equalizers(c, budget=tried - 1))


def test_a_finished_row_asks_nothing_of_later_ones():
    rows = ["1|0|2/0|0|0 1|0|2/0|0|0", "3|4|0/0|0|0 3|0|4/0|0|0", "5|6|7/0|0|0 5|6|7/0|0|0"]
    c = parse(";".join([*rows, "8|9/0|0 9|8/0|0"]))
    assert search.maximal_equalizer(c, budget=26).is_null


@pytest.mark.parametrize(
    ("dividers", "message"),
    [
        ([[[1], [1]]], r"^an equalizer of this matrix has 2 row\(s\) and 2 column\(s\)"),
        ([[[1], [1, 2, 3]], [[2], [2]]], "^row 1, column 2: an entry of length 2 has no divider 3"),
        ([[[1], [1, 2]], [[2], [2]]], "^row 1, column 2: an entry of length 2 has no divider 2"),
    ],
)
def test_dividers_that_the_matrix_lacks(dividers, message):
    with pytest.raises(bipmat.InputError, match=message) as refusal:
        bipmat.equalization(EXAMPLE_10, Equalizer(dividers))
    assert (refusal.value.code, refusal.value.definition) == ("bad_equalizer", "Definition 7")
