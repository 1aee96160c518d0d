"""The limit on the size of factors."""

import pytest

import bipmat
from benchmarks.workloads import planted, singletons
from bipmat import Bipartition, LimitError, Limits, Matrix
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


def test_an_indecomposable_matrix_is_returned_however_many_labels_it_has():
    c = Matrix([[Bipartition([range(1, 1001)], [[1]])]])
    assert bipmat.factorize(c, limits=Limits(max_entries=1)) == (c,)


def test_equal_entries_are_one_object():
    factors = bipmat.factorize(Matrix.from_lists(planted(4, 4)))
    entries = [entry for factor in factors for entry in factor.entries]
    assert len(set(map(id, entries))) == len(set(entries)) < len(entries)
