"""The hypothesis strategies that several claims share."""

from functools import cache

from hypothesis import strategies

from bipmat import testing

_integers = cache(strategies.integers)

SMALL_MATRICES = testing.matrices(max_rows=2, max_columns=2)
BIPARTITIONS = testing.bipartitions(max_blocks=5, max_labels=4)

# The labels of a long row or column separate those of later factors in many ways.
_LONG_ROWS = testing.matrices(max_rows=1, max_columns=2, max_blocks=6, max_labels=5)
_LONG_COLUMNS = testing.matrices(max_rows=2, max_columns=1, max_blocks=6, max_labels=5)
MATRICES = strategies.sampled_from([testing.matrices()] * 6 + [_LONG_ROWS, _LONG_COLUMNS]).flatmap(
    lambda chosen: chosen
)


@strategies.composite
def built_by(draw, make):
    """Return the strategy of `make(integer)`, which takes its choices from `integer(low, high)`."""
    return make(lambda low, high: low if low == high else draw(_integers(low, high)))
