"""The hypothesis strategies that several claims share."""

from hypothesis import strategies

from bipmat import testing

built_by = testing._strategy


def mixed(*choices):
    """Return a strategy that draws from one of these. Unlike `|`, it weighs them by repetition."""
    return strategies.sampled_from(choices).flatmap(lambda chosen: chosen)


HARD_MATRICES = testing.hard_matrices()
SMALL_MATRICES = testing.matrices(max_rows=2, max_columns=2)
BIPARTITIONS = testing.bipartitions(max_blocks=5, max_labels=4)

# The labels of a long row or column separate those of later factors in many ways.
_LONG_ROWS = testing.matrices(max_rows=1, max_columns=2, max_blocks=6, max_labels=5)
_LONG_COLUMNS = testing.matrices(max_rows=2, max_columns=1, max_blocks=6, max_labels=5)
MATRICES = mixed(*[testing.matrices()] * 4, _LONG_ROWS, _LONG_COLUMNS, *[HARD_MATRICES] * 2)
