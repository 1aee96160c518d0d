"""The fast engine's own multiplication, and the API's where that gives none."""

import pytest

import bipmat
from benchmarks.workloads import planted
from bipmat import Bipartition, Matrix, fast
from bipmat.fast.generalized.multiplying import _undo_splits


@pytest.mark.parametrize("tie_break", ["first", "last"])
def test_it_undoes_one_split(tie_break):
    for seed in range(40):
        c = Matrix.from_lists(planted(2, 3, cuts=3, labels=2, seed=seed))
        assert fast.multiply(bipmat.transverse_decomposition(c, tie_break=tie_break)) == c


@pytest.mark.parametrize("tie_break", ["first", "last"])
@pytest.mark.parametrize("full", [False, True])
def test_the_api_goes_on_where_the_pieces_of_an_entry_are_cut_apart(tie_break, full):
    for seed in range(10):
        c = Matrix.from_lists(planted(2, 3, cuts=3, labels=2, seed=seed))
        factors = bipmat.factorize(c, tie_break=tie_break, full=full)
        assert bipmat.multiply(factors, tie_break=tie_break) == c


def test_one_odd_entry_shows_among_rows_that_repeat():
    long, odd = (bipmat.parse(text).rows[0][0] for text in ("0|0/0|0", "0|0|0/0|0|0"))
    first = Matrix([[Bipartition([range(1, 11)], [[]])]] * 4)
    last = Matrix([[Bipartition([[]], [[1, 2, 3]])] * 11])
    rows = [[long] * 11 for _ in range(4)]
    assert fast.multiply([first, Matrix(rows), last]).shape == (1, 1)
    rows[3][10] = odd
    assert fast.multiply([first, Matrix(rows), last]) is None


@pytest.mark.parametrize("left", ["0/12; 0|0/1|2", "0|0/2|1; 0|0/1|2"])
def test_a_product_that_is_no_bipartition_gives_none(left):
    factors = [bipmat.parse(left), bipmat.parse("1/0 1/0 1/0")]
    assert fast.multiply(factors) is None
    assert _undo_splits(factors) is None
