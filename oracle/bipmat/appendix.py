"""The function names of the paper's Appendix A, over nested lists.

The calls that the paper prints run unchanged and return what it prints, so dimensions here follow
the "printed" convention. The faults of the paper's program are not reproduced.

>>> dimension([[[[[3], []], [[1], [2]]], [[[4]], [[1, 2]]]]])
3
"""

from collections.abc import Iterable

import bipmat
from bipmat import Bipartition, Dimension, Matrix
from bipmat.api.arguments import as_plain

__all__ = [
    "colDimension",
    "dimension",
    "embeddingPartition",
    "entDimension",
    "factorization",
    "getMaximalEqualizer",
    "indecomposableFactorization",
    "newAlgorithm",
    "rowDimension",
]

_MatrixLists = list[list[list[list[list[int]]]]]


def embeddingPartition(B: Iterable[int], A: Iterable[int]) -> list[list[int]]:
    """Return the embedding partition of A in B."""
    return bipmat.embedding_partition(B, A).to_lists()


def indecomposableFactorization(b: object) -> list[_MatrixLists]:
    """Return the factors of a bipartition, by Algorithm 1."""
    return [_lists(factor) for factor in bipmat.factor_bipartition(Bipartition.from_lists(b))]


def getMaximalEqualizer(b: object) -> list[list[list[int]]]:
    """Return the maximal equalizer of a matrix."""
    return bipmat.maximal_equalizer(Matrix.from_lists(b)).to_lists()


def factorization(b: object) -> list[_MatrixLists]:
    """Return the factors of a matrix, by Section 6."""
    return [_lists(factor) for factor in bipmat.factorize(Matrix.from_lists(b))]


def rowDimension(b: object) -> int:
    """Return the row dimension of a matrix."""
    return _printed(b).row


def colDimension(b: object) -> int:
    """Return the column dimension of a matrix."""
    return _printed(b).column


def entDimension(b: object) -> int:
    """Return the entry dimension of a matrix."""
    return _printed(b).entry


def dimension(b: object) -> int:
    """Return the dimension of a matrix."""
    return _printed(b).total


def newAlgorithm(b: object) -> _MatrixLists:
    """Return the transpose-rotation of a matrix."""
    return _lists(bipmat.transpose_rotation(Matrix.from_lists(b)))


def _printed(b: object) -> Dimension:
    return bipmat.dimension(Matrix.from_lists(b), convention="printed")


def _lists(matrix: Matrix) -> _MatrixLists:
    return [[entry.to_lists() for entry in row] for row in as_plain(matrix, "Appendix A").rows]
