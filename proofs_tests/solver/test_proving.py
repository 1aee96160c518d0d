"""The prover refuses what it should, and nothing that is stated goes unproved."""

import inspect
from dataclasses import replace
from importlib import import_module
from pkgutil import iter_modules

import pytest
import z3

from bipmat import DisagreementError
from bipmat_solver import theorems
from bipmat_solver.theorems import statements
from bipmat_solver.theorems.proving import Obligation, Theorem, prove
from bipmat_solver.theorems.symbolic import Bounds, Variables


@pytest.mark.parametrize(
    ("spoil", "fault"),
    [
        (lambda o: replace(o, conclusion=o.false_variant), "counterexample"),
        (lambda o: replace(o, false_variant=o.conclusion), "false variant"),
        (lambda o: replace(o, hypotheses=z3.And(o.hypotheses, z3.Not(o.hypotheses))), "contradict"),
    ],
)
def test_a_spoilt_theorem_is_not_proved(spoil, fault):
    theorem = Theorem("", lambda v: spoil(statements.cuts_form_a_lattice(v)))
    with pytest.raises(DisagreementError, match=fault):
        prove(theorem, Variables(Bounds(2, 2, 3, 1)))


def test_every_stated_theorem_is_listed():
    found = iter_modules(theorems.__path__, f"{theorems.__name__}.")
    modules = [import_module(module.name) for module in found]
    functions = [f for module in modules for f in vars(module).values() if inspect.isfunction(f)]
    stated = {f for f in functions if f.__annotations__.get("return") is Obligation}
    assert stated == {theorem.state for theorem in statements.THEOREMS}


def test_bounds_that_could_overflow_are_refused():
    with pytest.raises(ValueError, match="at most 12"):
        Bounds(blocks=13)
