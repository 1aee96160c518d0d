"""Section 8: rotation and transpose-rotation."""

from bipmat_reference.values import BPM, Bipartition, Matrix


def rotation(c: Bipartition) -> Bipartition:
    """Definition 12: the fraction upside down and back to front.

    >>> print(rotation(Bipartition([[1], [2]], [[5, 6], []])))
    2|1/0|56
    """
    return Bipartition(inputs=reversed(c.outputs), outputs=reversed(c.inputs))


def transpose_rotation(c: BPM) -> BPM:
    """Definition 12: the entry (i, j) of C^T-R is the rotation of c_ji.

    >>> from bipmat import parse
    >>> print(transpose_rotation(parse("1|2/3|0 12/4")))
    0|3/2|1; 4/12
    """
    return Matrix(map(rotation, column) for column in c.columns)
