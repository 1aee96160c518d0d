"""Reading the paper's nested lists into values."""

from collections.abc import Iterable, Mapping

from .base import in_order
from .bipartition import Bipartition
from .errors import Error, InputError, in_factor, place_in_entry
from .matrix import Matrix, as_grid
from .product import Entry, Product, product_of, require_shallow


def read_matrix(lists: object, nesting: int = 0) -> Matrix:
    """A list of rows, or `{"product": [matrix, ...]}`."""
    if isinstance(lists, Mapping):
        if list(lists) != ["product"]:
            reason = 'a product is written {"product": [matrix, ...]}, with no other key'
            raise InputError("wrong_type", reason, "Section 8")
        require_shallow(nesting + 1)
        return product_of(read_factors(lists["product"], nesting + 1))
    grid: tuple[tuple[object, ...], ...] = as_grid(lists, "entries", "Definition 5")  # type: ignore[arg-type]
    rows: list[list[Entry]] = []
    for i, row in enumerate(grid, 1):
        rows.append([])
        for j, entry in enumerate(row, 1):
            try:
                rows[-1].append(_read_entry(entry, nesting))
            except Error as error:
                place_in_entry(error, i, j)
                raise
    return Matrix(rows)


def read_factors(lists: object, nesting: int = 0) -> list[Matrix]:
    """A list of matrices."""
    given: Iterable[object] = in_order(lists, "a list of matrices", "Section 8")  # type: ignore[arg-type]
    factors = []
    for k, factor in enumerate(given, 1):
        with in_factor(k):
            factors.append(read_matrix(factor, nesting))
    return factors


def _read_entry(lists: object, nesting: int) -> Entry:
    if type(lists) is list or not isinstance(lists, Mapping):
        return Bipartition.from_lists(lists)
    return as_entry(read_matrix(lists, nesting))


def as_entry(matrix: Matrix) -> Entry:
    """What a product of one or more factors is, as an entry."""
    if isinstance(matrix, Product):
        return matrix
    if matrix.shape != (1, 1):
        reason = "the only factor of a product that is an entry must be a 1x1 matrix"
        raise InputError("factors_do_not_fit", reason, "Section 8")
    return matrix.rows[0][0]
