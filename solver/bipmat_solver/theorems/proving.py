"""What it takes to call a theorem proved."""

from collections.abc import Callable
from dataclasses import dataclass

import z3

from bipmat_reference.values import DisagreementError
from bipmat_solver.session import Session

from .symbolic import Variables


@dataclass(frozen=True)
class Obligation:
    """The hypotheses imply the conclusion, and do not imply its deliberately false variant."""

    hypotheses: z3.BoolRef
    conclusion: z3.BoolRef
    false_variant: z3.BoolRef


@dataclass(frozen=True)
class Theorem:
    """A theorem about this part of the paper. The docstring of `state` is its sentence."""

    source: str
    state: Callable[[Variables], Obligation]
    bounded: bool = True


def model_of(
    variables: Variables, *formulas: z3.BoolRef, logic: str = "QF_BV"
) -> z3.ModelRef | None:
    """Return a model of the formulas, or None if there is none. No answer raises."""
    solver = z3.SolverFor(logic, variables.context)
    solver.add(*formulas)
    session = Session(timeout=3600, context=variables.context)
    return session.run(lambda: session.model(solver))


def prove(theorem: Theorem, variables: Variables) -> None:
    """Raise unless z3 proves the theorem and both of its guards hold."""
    claim = theorem.state(variables)

    def possible(*formulas: z3.BoolRef) -> z3.ModelRef | None:
        return model_of(variables, *formulas, logic="QF_BV" if theorem.bounded else "ALL")

    if possible(claim.hypotheses) is None:
        fault = "its hypotheses contradict each other"
    elif possible(claim.hypotheses, z3.Not(claim.false_variant)) is None:
        fault = "its false variant was not refuted"
    elif (counterexample := possible(claim.hypotheses, z3.Not(claim.conclusion))) is not None:
        fault = f"it has a counterexample: {counterexample}"
    else:
        return
    raise DisagreementError("disagreement", f"{theorem.state.__name__} is not proved: {fault}")
