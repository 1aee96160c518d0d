"""Names that have moved to `matrix`."""

from .matrix import Matrix, as_entry, read_factors

read_matrix = Matrix.from_lists
__all__ = ["as_entry", "read_factors", "read_matrix"]
