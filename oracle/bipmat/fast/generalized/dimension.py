"""π and Definition 11 for a matrix that holds products."""

from collections.abc import Callable, Sequence
from functools import cache

from bipmat import fast
from bipmat_reference.values import (
    Bipartition,
    Convention,
    Dimension,
    Entry,
    Matrix,
    Product,
    is_plain,
)
from bipmat_reference.values.deadline import check_deadline

from .factoring import Factoring, as_product

_ZERO = Dimension(0, 0, 0)
_NULL_ENTRY = Bipartition([[]], [[]])


def pi(c: Matrix, factoring: Factoring) -> Matrix:
    """Return C without its empty biblocks and null factors. C is in normal form, and so is π(C)."""
    if c.is_null:
        rows, columns = c.shape
        return Matrix([[_NULL_ENTRY] * columns] * rows)
    if not isinstance(c, Product):
        return Matrix([_pi_of_entry(entry, factoring) for entry in row] for row in c.rows)
    kept = [factor for factor in c.factors if not factor.is_null]
    return factoring.normalize(Product(kept)) if len(kept) > 1 else pi(kept[0], factoring)


def _pi_of_entry(entry: Entry, factoring: Factoring) -> Entry:
    check_deadline()
    if isinstance(entry, Product):
        return factoring.normalize_entry(pi(entry, factoring).rows[0][0])
    biblocks = list(filter(any, zip(entry.inputs, entry.outputs, strict=True)))
    return Bipartition(*zip(*biblocks, strict=True)) if biblocks else _NULL_ENTRY


def dimensions(
    c: Matrix,
    conventions: Sequence[Convention],
    factoring: Factoring,
    progress: Callable[[int, int], None] | None,
) -> tuple[Dimension, ...]:
    """Return the dimension under each convention. All three parts are found in one pass."""
    if is_plain(c):  # before the cache, which would hash every entry
        return fast.dimensions(c, conventions, factoring.tie_break, progress)

    @cache
    def measure(m: Matrix) -> tuple[Dimension, ...]:
        check_deadline()
        if is_plain(m):
            return dimensions(m, conventions, factoring, progress)
        if m.is_null:
            return (_ZERO,) * len(conventions)
        if product := as_product(m):
            return add_up(product.factors)
        pieces = _peel_until_plain(factoring.normalize(m), factoring)
        if len(pieces) > 1 or is_plain(pieces[0]):
            return add_up(pieces)
        return tuple(measure_indecomposable(pieces[0], k) for k in range(len(conventions)))

    def add_up(factors: Sequence[Matrix]) -> tuple[Dimension, ...]:
        return tuple(sum(each, _ZERO) for each in zip(*map(measure, factors), strict=True))

    def measure_indecomposable(m: Matrix, k: int) -> Dimension:
        """Return the dimension under the k-th convention."""
        rows = [Matrix([row]) for row in m.rows]
        columns = [Matrix(zip(column)) for column in m.columns]
        if len(rows) == 1:
            rows = _parts_of_line(m, conventions[k], factoring)
        if len(columns) == 1:
            columns = _parts_of_line(m, conventions[k], factoring)
        return Dimension(
            row=sum(measure(row)[k].row for row in rows),
            column=sum(measure(column)[k].column for column in columns),
            entry=sum(measure(Matrix([[entry]]))[k].entry for entry in m.entries),
        )

    return measure(c)


def _peel_until_plain(c: Matrix, factoring: Factoring) -> list[Matrix]:
    """Return factors of C. A plain rest stays whole, as it can be measured without its factors."""
    pieces = []
    while not is_plain(c) and (step := factoring.peel(c)):
        factor, c = step
        pieces.append(factor)
    return [*pieces, c]


def _parts_of_line(line: Matrix, convention: Convention, factoring: Factoring) -> list[Matrix]:
    """Return what an indecomposable row or column is measured by: itself, or its entries."""
    if convention == "definition":
        line = pi(line, factoring)
    return [line] if line.is_elementary else [Matrix([[entry]]) for entry in line.entries]
