"""The transpose-rotation (Section 8).

It reverses the dividers and exchanges rows with columns. So the engine handles the tie-break "last"
by rotating the matrix, working under "first", and rotating the result back.
"""

from bipmat_reference.values import BPM, Bipartition, Matrix
from bipmat_reference.values.deadline import checking_deadline


def transpose_rotation(c: BPM) -> BPM:
    """Return the T-R of Definition 12. Entries that are one object remain one object.

    >>> from bipmat.examples import EXAMPLE_3
    >>> print(transpose_rotation(EXAMPLE_3))
    0|3/2|1 0|0|0|3/8|7|6|5; 4/12 4|0|0/8|67|5
    """
    rotated = {}
    for key, entry in {id(entry): entry for entry in c.entries}.items():
        rotated[key] = Bipartition(inputs=entry.outputs[::-1], outputs=entry.inputs[::-1])
    return Matrix([rotated[id(e)] for e in column] for column in checking_deadline(c.columns))
