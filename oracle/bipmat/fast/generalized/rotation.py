"""Transpose-rotation of a matrix that holds products."""

from bipmat import fast
from bipmat_reference.values import Bipartition, Entry, Matrix, Product, is_plain


def transpose_rotation(c: Matrix) -> Matrix:
    """Return the T-R of C. That of a product has the T-R of its factors in reverse order."""
    if is_plain(c):
        return fast.transpose_rotation(c)
    if isinstance(c, Product):
        return _rotate_product(c)
    return Matrix(map(_rotate_entry, column) for column in c.columns)


def _rotate_entry(entry: Entry) -> Entry:
    if isinstance(entry, Product):
        return _rotate_product(entry)
    return Bipartition(inputs=entry.outputs[::-1], outputs=entry.inputs[::-1])


def _rotate_product(product: Product) -> Product:
    return Product(map(transpose_rotation, product.factors[::-1]))
