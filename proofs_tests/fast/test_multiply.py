"""The fast engine's own multiplication, without the API's fallback."""

import pytest

import bipmat
from benchmarks.workloads import planted
from bipmat import Matrix, fast


@pytest.mark.parametrize("tie_break", ["first", "last"])
@pytest.mark.parametrize("full", [False, True])
def test_it_undoes_factoring_even_where_the_pieces_of_an_entry_are_cut_apart(tie_break, full):
    for seed in range(40):
        c = Matrix.from_lists(planted(2, 3, cuts=3, labels=2, seed=seed))
        assert bipmat.multiply(bipmat.factorize(c, tie_break=tie_break, full=full)) == c


@pytest.mark.parametrize("left", ["0/12; 0|0/1|2", "0|0/2|1; 0|0/1|2"])
def test_a_product_that_is_no_bipartition_gives_none(left):
    assert fast.multiply([bipmat.parse(left), bipmat.parse("1/0 1/0 1/0")]) is None
