"""Checks on what callers pass, for those who run no type checker."""

from typing import TYPE_CHECKING, get_args

from bipmat.engines import Engine, require_option
from bipmat_reference.values import (
    BPM,
    Bipartition,
    InputError,
    Limits,
    Matrix,
    TieBreak,
    is_plain,
)
from bipmat_reference.values.base import describe

if TYPE_CHECKING:
    from bipmat_reference.generalized.factoring import Factoring

DEFAULT_LIMITS = Limits()


def as_matrix(matrix: Matrix | Bipartition) -> Matrix:
    """As in Section 4, a bipartition stands for its 1×1 matrix."""
    if isinstance(matrix, Bipartition):
        return Matrix([[matrix]])
    if not isinstance(matrix, Matrix):
        reason = (
            f"expected a Matrix, found {describe(matrix)}; "
            "bipmat.parse reads text, and Matrix.from_lists reads lists"
        )
        raise InputError("wrong_type", reason)
    return matrix


def as_plain(matrix: Matrix | Bipartition, operation: str) -> BPM:
    c = as_matrix(matrix)
    if not is_plain(c):
        raise InputError("wrong_type", f"{operation} takes a matrix that holds no product")
    return c


def require_tie_break(tie_break: TieBreak) -> None:
    require_option("tie_break", tie_break, get_args(TieBreak))


def factoring_by(engine: Engine, tie_break: TieBreak) -> "Factoring":
    """The generalization, loaded only once a product is met."""
    from bipmat_reference.generalized.factoring import Factoring

    return Factoring(engine, tie_break)
