"""The dimension that a matrix would have if it were taken for indecomposable."""

import bipmat
from bipmat import Matrix


def unfactored_dimension(c, **options):
    """Definition 11 without its first step: add up the rows, the columns and the entries of C.

    Each of those is measured as usual. C needs several rows and columns, or it is one of them.
    """
    assert min(c.shape) > 1, c

    def measure(rows):
        return bipmat.dimension(Matrix(rows), **options)

    return (
        sum(measure([row]).row for row in c.rows)
        + sum(measure(zip(column)).column for column in c.columns)
        + sum(measure([[entry]]).entry for entry in c.entries)
    )
