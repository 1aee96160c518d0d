"""A fault planted in the Python or in the model breaks the tie."""

import inspect

import pytest

import bipmat
from bipmat.fast import counting
from bipmat_reference.definitions import transverse
from bipmat_reference.values import conditions
from proofs_tests.claims import differential
from proofs_tests.claims.support.claim import RunOptions
from proofs_tests.coq.extracted import build_driver, running_driver
from proofs_tests.coq.faults import REGROUPING, copy_with_fault

FAULTS = {
    "the fast engine overlooks two labels side by side": (
        counting.entry_dimension,
        ("len(a) > 1 and", "len(a) > 2 and"),
        differential.on_fresh_matrices,
    ),
    "the reference parts at the first divider under either tie-break": (
        transverse.dividers_to_part_at,
        ("else -1", "else 0"),
        differential.on_fresh_matrices,
    ),
    "validation forgets the labels before an empty line": (
        conditions.require_increasing,
        ("if labels:\n            largest = labels[-1]", "largest = max(labels, default=0)"),
        differential.on_near_misses,
    ),
    "validation lets two lines share a label": (
        conditions.require_increasing,
        ("labels[0] <= largest", "labels[0] < largest"),
        differential.on_near_misses,
    ),
}


@pytest.mark.proofs
@pytest.mark.parametrize("name", FAULTS)
def test_a_fault_in_the_code_breaks_the_tie(name, monkeypatch):
    function, (right, wrong), check = FAULTS[name]
    source, spoilt = inspect.getsource(function), {}
    assert source.count(right) == 1
    exec(source.replace(right, wrong), function.__globals__, spoilt)
    monkeypatch.setattr(function, "__code__", spoilt[function.__name__].__code__)
    with pytest.raises(AssertionError, match="the model and the code differ"):
        check(RunOptions(shrink=False))


@pytest.mark.proofs
def test_regrouping_in_the_model_breaks_the_tie(tmp_path, monkeypatch):
    copy_with_fault(tmp_path, REGROUPING)
    build_driver(tmp_path)
    c = bipmat.parse("[(0/2)(0|0/0|1 0/3)(0/0 0/0 0/0 0/0)]")
    with running_driver(tmp_path) as model:
        assert model.g_dimension("definition", "first", c.to_lists()) == [0, 0, 0]
    assert bipmat.dimension(c).total == 1
    monkeypatch.setattr(differential, "running_model", lambda: running_driver(tmp_path))
    with pytest.raises(AssertionError, match="the model and the code differ"):
        differential.on_fresh_products(RunOptions(shrink=False))
