"""The limit on the size of factors."""

from fractions import Fraction

import pytest

import bipmat
from benchmarks.workloads import planted, singletons
from bipmat import Bipartition, LimitError, Limits, Matrix, parse
from bipmat.fast import factors as factoring


@pytest.mark.parametrize("tie_break", ["first", "last"])
@pytest.mark.parametrize("full", [False, True])
@pytest.mark.parametrize("seed", range(10))
def test_the_limit_on_entries_is_exact(seed, full, tie_break):
    c = Matrix.from_lists(planted(2, 2, labels=4, blocks=(1, 2), seed=seed))
    options = {"full": full, "tie_break": tie_break}
    factors = bipmat.factorize(c, **options)
    count = sum(len(factor.entries) for factor in factors)
    assert bipmat.factorize(c, limits=Limits(max_entries=count), **options) == factors
    with pytest.raises(LimitError, match=f"more than {count - 1} entries"):
        bipmat.factorize(c, limits=Limits(max_entries=count - 1), **options)


def test_refusal_comes_before_any_entry_is_built(monkeypatch):
    b = Bipartition.from_lists(singletons(1, 1, 5000)[0][0])
    monkeypatch.setattr(factoring, "MatrixBuilder", lambda: None)
    with pytest.raises(LimitError) as refusal:
        bipmat.factor_bipartition(b)
    assert refusal.value.code == "too_large"


def test_few_entries_with_many_labels_are_refused():
    # The first factor repeats 1,000 inputs in each of its 501 rows.
    b = Bipartition([range(1, 1001), []], [[], range(1, 501)])
    with pytest.raises(LimitError, match="biblocks and labels"):
        bipmat.factor_bipartition(b, limits=Limits(max_entries=2000))


def test_the_limit_on_biblocks_and_labels_is_exact(monkeypatch):
    def size(*matrices):
        entries = [entry for matrix in matrices for entry in matrix.entries]
        return sum(len(b) + len(b.input_set) + len(b.output_set) for b in entries)

    c = Matrix.from_lists(planted(2, 2, labels=6, blocks=(1, 2)))
    factors = bipmat.factorize(c)
    growth = size(*factors) - size(c)
    monkeypatch.setattr(factoring, "SIZE_PER_ENTRY", Fraction(growth, Limits.max_entries))
    assert bipmat.factorize(c) == factors
    with pytest.raises(LimitError, match="biblocks and labels") as refusal:
        bipmat.factorize(c, limits=Limits(max_entries=Limits.max_entries - 1))
    assert refusal.value.code == "too_large"


LONG_PRODUCT = "[(0/0; 0/0)(0/0; 0/0)(0/1; 0/1)(0/0 0|0/0|2; 0/0 0/2)(1/0 1/0 1/0)]"
BESIDE_A_PRODUCT = parse(f"{LONG_PRODUCT} 0|0|0|0|1/0|3|0|4|0; 0|2/12|0 0|2/34|0")
SPLIT_THREE_TIMES = parse("[(0/0)(0/0)(0/1)(0/0 0|0/0|2)] [(0/0)(0/0)(0/3)(0|0/0|0 0/4)]")


@pytest.mark.parametrize(
    ("function", "c"),
    [(bipmat.transverse_decomposition, BESIDE_A_PRODUCT), (bipmat.factorize, SPLIT_THREE_TIMES)],
)
def test_the_limit_on_entries_is_exact_beside_a_product(function, c):
    factors = function(c)
    count = sum(len(factor.entries) for factor in factors)
    assert function(c, limits=Limits(max_entries=count)) == factors
    with pytest.raises(LimitError, match=f"more than {count - 1} entries"):
        function(c, limits=Limits(max_entries=count - 1))


def test_a_dimension_needs_room_for_one_split_of_a_product():
    c = parse("[(0/1)(0/0 0|0/0|2)] 0|0/3|0")
    count = sum(len(factor.entries) for factor in bipmat.transverse_decomposition(c))
    assert bipmat.dimension(c, limits=Limits(max_entries=count)) == bipmat.dimension(c)
    with pytest.raises(LimitError, match=f"more than {count - 1} entries"):
        bipmat.dimension(c, limits=Limits(max_entries=count - 1))


def test_the_limit_on_the_entries_that_splits_read_is_exact(monkeypatch):
    # Its one split reads the 6 entries of the product, and builds fewer.
    c = parse("[(0/0)(0/1)(0/0 0|0/0|0)(0/0 0/0)] 0|0/0|0")
    monkeypatch.setattr(Limits, "max_entries", 1)
    assert bipmat.transverse_decomposition(c, limits=Limits(max_entries=6))
    with pytest.raises(LimitError, match="splitting these products"):
        bipmat.transverse_decomposition(c, limits=Limits(max_entries=5))


def test_written_factors_with_an_elementary_entry_need_no_room():
    c = parse("(0/12; 0|0/1|2)(1/0 1/0 1/0)")
    assert bipmat.normalize(c, limits=Limits(max_entries=1)) == c


def test_an_indecomposable_matrix_is_returned_however_many_labels_it_has():
    c = Matrix([[Bipartition([range(1, 1001)], [[1]])]])
    assert bipmat.factorize(c, limits=Limits(max_entries=1)) == (c,)


def test_equal_entries_are_one_object():
    factors = bipmat.factorize(Matrix.from_lists(planted(4, 4)))
    entries = [entry for factor in factors for entry in factor.entries]
    assert len(set(map(id, entries))) == len(set(entries)) < len(entries)
