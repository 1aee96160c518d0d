"""Transpose-rotation of a generalized matrix."""

from bipmat_reference.definitions.rotation import rotation
from bipmat_reference.values import Entry, Matrix, Product


def transpose_rotation(c: Matrix) -> Matrix:
    """T-R: Definition 12, where a product turns into the T-R of its factors in reverse order.

    >>> from bipmat import parse
    >>> print(transpose_rotation(parse("(0/12; 0|0/1|2)(1/0 1/0 1/0)")))
    (0/1; 0/1; 0/1)(12/0 2|1/0|0)
    """
    if isinstance(c, Product):
        return Product(map(transpose_rotation, reversed(c.factors)))
    return Matrix(map(_rotate, column) for column in c.columns)


def _rotate(entry: Entry) -> Entry:
    return transpose_rotation(entry).rows[0][0] if isinstance(entry, Product) else rotation(entry)
