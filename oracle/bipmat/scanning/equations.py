"""Whether two matrices or products are equal."""

from typing import get_args

from bipmat.api.operations import factorize, multiply
from bipmat.engines import EngineName
from bipmat_reference.values import InputError, Limits, Matrix, Product, TieBreak

from .report import brief


def refutation(
    left: Matrix, right: Matrix, engine: EngineName, limits: Limits
) -> InputError | None:
    """None if the equation holds. It does not say which tie-break it means, so either will do."""
    results = []
    for tie_break in get_args(TieBreak):
        a, b = (
            multiply([side], engine=engine, tie_break=tie_break, limits=limits)
            for side in (left, right)
        )
        if a == b:
            return None
        results.append((a, b))
        # Two generalized matrices can have the same factors, and `multiply` gives only one.
        for matrix, product in (left, right), (right, left):
            if isinstance(product, Product) and not isinstance(matrix, Product):
                factorizations = (
                    factorize(matrix, engine=engine, tie_break=tie_break, full=full, limits=limits)
                    for full in (False, True)
                )
                if product.factors in factorizations:
                    return None
    return InputError("false_equation", f"this equation is false: {_difference(*results[0])}")


def _difference(left: Matrix, right: Matrix) -> str:
    if left.shape != right.shape:
        return "its sides come to a {}x{} and a {}x{} matrix".format(*left.shape, *right.shape)
    k = next(k for k, entry in enumerate(left.entries) if entry != right.entries[k])
    i, j = divmod(k, left.shape[1])
    where = f" in row {i + 1}, column {j + 1}" if left.shape != (1, 1) else ""
    a, b = (brief(Matrix([[side.entries[k]]]), 200) for side in (left, right))
    return f"the left side comes to {a} and the right side to {b}{where}"
