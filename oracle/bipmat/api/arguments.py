"""Checks on what callers pass, for those who run no type checker."""

from collections.abc import Iterable
from typing import TypeAlias

from bipmat_reference.values import (
    BPM,
    Bipartition,
    Equalizer,
    InputError,
    Labels,
    Limits,
    Matrix,
    as_factors,
    is_plain,
)
from bipmat_reference.values.support.arguments import describe, in_order

DEFAULT_LIMITS = Limits()

DividerSets: TypeAlias = Equalizer | Iterable[Iterable[Labels]]
"""An `Equalizer`, or its rows."""


def as_matrix(matrix: Matrix | Bipartition) -> Matrix:
    """Return a matrix as it is, and a bipartition as its 1×1 matrix. Refuse anything else."""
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


def as_bipartition(
    bipartition: Bipartition | Matrix, source: str, for_a_matrix: str
) -> Bipartition:
    """Return a bipartition, or the entry of its 1×1 matrix. `for_a_matrix` is what to suggest."""
    c = as_matrix(bipartition)
    if not is_plain(c) or c.shape != (1, 1):
        reason = f"expected a single bipartition; {for_a_matrix} takes any matrix"
        raise InputError("wrong_type", reason, source)
    return c.rows[0][0]


def as_matrices(factors: Iterable[Matrix | Bipartition]) -> tuple[Matrix, ...]:
    """Return one or more factors as a tuple of matrices."""
    given = in_order(factors, "a list of factors", "Section 8")
    return as_factors([Matrix([[f]]) if isinstance(f, Bipartition) else f for f in given])


def as_equalizer(equalizer: DividerSets) -> Equalizer:
    return equalizer if isinstance(equalizer, Equalizer) else Equalizer(equalizer)
