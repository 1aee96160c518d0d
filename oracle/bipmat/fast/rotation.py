"""The transpose-rotation, which also turns the tie-break "last" into "first"."""

from bipmat_reference.values import BPM, Bipartition, Matrix

from .pacing import paced


def transpose_rotation(c: BPM) -> BPM:
    """Definition 12. Entries that were shared stay shared.

    >>> from bipmat.examples import EXAMPLE_3
    >>> print(transpose_rotation(EXAMPLE_3))
    0|3/2|1 0|0|0|3/8|7|6|5; 4/12 4|0|0/8|67|5
    """
    distinct = {id(entry): entry for row in c.rows for entry in paced(row)}
    rotated = {key: Bipartition(b.outputs[::-1], b.inputs[::-1]) for key, b in distinct.items()}
    columns = zip(*c.rows, strict=True)
    return Matrix([[rotated[id(entry)] for entry in paced(column)] for column in columns])
