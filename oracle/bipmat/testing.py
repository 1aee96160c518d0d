"""Hypothesis strategies and an assertion, for testing your own functions from pytest.

They need the extra: `pip install "bipmat[testing]"`.
"""

from collections.abc import Callable
from typing import TypeVar

try:
    from hypothesis import strategies
except ModuleNotFoundError as missing:
    raise ModuleNotFoundError(
        'bipmat.testing needs hypothesis: pip install "bipmat[testing]"', name=missing.name
    ) from None

from bipmat.conformance.generator import Generator, require_at_least
from bipmat_reference.values import Bipartition, Matrix

__all__ = ["bipartitions", "generalized_matrices", "matrices"]

_T = TypeVar("_T")


def bipartitions(
    *, max_blocks: int = 4, max_labels: int = 3
) -> strategies.SearchStrategy[Bipartition]:
    """Bipartitions with up to `max_labels` inputs and as many outputs.

    >>> from hypothesis import find
    >>> print(find(bipartitions(), lambda b: len(b) == 2))
    0|0/0|0
    """
    return _strategy(Generator.bipartition, 1, 1, max_blocks, max_labels)


def matrices(
    *, max_rows: int = 3, max_columns: int = 3, max_blocks: int = 4, max_labels: int = 3
) -> strategies.SearchStrategy[Matrix[Bipartition]]:
    """Plain matrices, rich in shared cuts, ties, empty biblocks and interleaved labels.

    `max_labels` bounds the labels of each row and of each column.

    >>> from hypothesis import find
    >>> print(find(matrices(), lambda c: c.shape == (1, 2)))
    0/0 0/0
    """
    return _strategy(Generator.matrix, max_rows, max_columns, max_blocks, max_labels)


def generalized_matrices(
    *,
    max_rows: int = 2,
    max_columns: int = 2,
    max_blocks: int = 3,
    max_labels: int = 2,
    max_nesting: int = 2,
) -> strategies.SearchStrategy[Matrix]:
    """Products, and matrices with products among their entries; not only those in normal form.

    >>> from hypothesis import find
    >>> find(generalized_matrices(), lambda c: True).nesting
    1
    """
    require_at_least("max_nesting", max_nesting, 1)
    return _strategy(
        lambda g: g.generalized(max_nesting), max_rows, max_columns, max_blocks, max_labels
    )


def _strategy(make: Callable[[Generator], _T], *bounds: int) -> strategies.SearchStrategy[_T]:
    @strategies.composite
    def values(draw: strategies.DrawFn) -> _T:
        def integer(low: int, high: int) -> int:
            return low if low == high else draw(strategies.integers(low, high))

        return make(Generator(integer, *bounds))

    return values()
