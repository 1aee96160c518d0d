"""Checking an equation between matrices or products."""

from itertools import product
from typing import get_args

from bipmat.api.operations import factorize, multiply
from bipmat.engines import EngineName
from bipmat_reference.values import InputError, Limits, Matrix, Product, TieBreak, product_of

from .report import abbreviated
from .rules import Candidate
from .sides import Equation


def why_false(equation: Equation, engine: EngineName, limits: Limits) -> str | None:
    """Return how the sides differ, or None if the equation holds.

    It does not say which tie-break it means, or how far a side reaches across wide gaps, so it
    holds if it does under any choice of these.
    """
    lefts, rights = _readings(equation.left, -1), _readings(equation.right, 1)
    differences = []
    for left, right, tie_break in product(lefts, rights, get_args(TieBreak)):
        a, b = (
            multiply([side], engine=engine, tie_break=tie_break, limits=limits)
            for side in (left, right)
        )
        if a == b:
            return None
        differences.append(_difference(a, b))
        # Two generalized matrices can have the same factors, and `multiply` gives only one.
        for matrix, other in (left, right), (right, left):
            if isinstance(other, Product) and not isinstance(matrix, Product):
                factorizations = (
                    factorize(matrix, engine=engine, tie_break=tie_break, full=full, limits=limits)
                    for full in (False, True)
                )
                if other.factors in factorizations:
                    return None
    return differences[0]


def _readings(side: list[Candidate], step: int) -> list[Matrix]:
    """Return each product that starts at the sign, longest first. `step` leads away from it."""
    readings: list[Matrix] = []
    factors: list[Matrix] = []
    for candidate in side[::step]:
        if not isinstance(candidate.value, Matrix):
            break
        factors.append(candidate.value)
        try:
            readings.append(product_of(factors[::step]))
        except InputError:
            break
    return readings[::-1]


def _difference(left: Matrix, right: Matrix) -> str:
    if left.shape != right.shape:
        return "its sides come to a {}x{} and a {}x{} matrix".format(*left.shape, *right.shape)
    k = next(k for k, entry in enumerate(left.entries) if entry != right.entries[k])
    i, j = divmod(k, left.shape[1])
    where = f" in row {i + 1}, column {j + 1}" if left.shape != (1, 1) else ""
    a, b = (abbreviated(Matrix([[side.entries[k]]]), 200) for side in (left, right))
    return f"the left side comes to {a} and the right side to {b}{where}"
