"""Transpose-rotation of products."""

from bipmat_reference.definitions.rotation import rotation
from bipmat_reference.values import Entry, Matrix, Product, is_plain

from .engine import PlainEngine


def transpose_rotation(c: Matrix, engine: PlainEngine) -> Matrix:
    """Definition 12, where a product turns into the T-R of its factors in reverse order."""

    def rotate(entry: Entry) -> Entry:
        return rotate_product(entry) if isinstance(entry, Product) else rotation(entry)

    def rotate_product(product: Product) -> Product:
        return Product(transpose_rotation(factor, engine) for factor in reversed(product.factors))

    if is_plain(c):
        return engine.transpose_rotation(c)
    if isinstance(c, Product):
        return rotate_product(c)
    return Matrix(map(rotate, column) for column in c.columns)
