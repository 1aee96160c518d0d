"""An invariant between the reference and z3 counts a case only if z3 was asked about it."""

from inspect import signature
from unittest.mock import Mock

import pytest
import z3

from bipmat import parse
from proofs_tests import test_invariants

INVARIANTS = [name for name in vars(test_invariants) if name.startswith("test_")]
OPTIONS = {"convention": "definition", "tie_break": "first"}


@pytest.mark.parametrize("name", INVARIANTS)
@pytest.mark.parametrize("text", ["1/2", "0|0/0|0", "1|0/0|2", "1|0/2|0 1/3", "1/2 1/3"])
def test_a_case_is_counted_exactly_if_it_reaches_z3(name, text, monkeypatch):
    assume, optimizer = Mock(), Mock(wraps=z3.Optimize)
    monkeypatch.setattr(test_invariants, "assume", assume, raising=False)
    monkeypatch.setattr(z3, "Optimize", optimizer)
    body = getattr(test_invariants, name).hypothesis.inner_test
    arguments = {"c": parse(text), "b": parse(text).entries[0], **OPTIONS}
    body(*(arguments[parameter] for parameter in signature(body).parameters))
    is_counted = all(call.args[0] for call in assume.call_args_list)
    assert is_counted == optimizer.called
