"""π and Definition 11 for a generalized matrix."""

from collections.abc import Iterable, Sequence
from functools import cache

from bipmat_reference.definitions.dimension import discard_empty_biblocks
from bipmat_reference.values import (
    Bipartition,
    Convention,
    Dimension,
    Entry,
    Matrix,
    Product,
    is_plain,
)

from .factoring import Factoring, written_factors

_ZERO = Dimension(0, 0, 0)


def pi(c: Matrix, factoring: Factoring) -> Matrix:
    """π drops null factors as it does empty biblocks. C is in normal form, and so is π(C)."""
    if not isinstance(c, Product):
        return Matrix([_pi_of_entry(entry, factoring) for entry in row] for row in c.rows)
    if c.is_null:
        rows, columns = c.shape
        return Matrix([[Bipartition([[]], [[]])] * columns] * rows)
    kept = [factor for factor in c.factors if not factor.is_null]
    return factoring.normalize(Product(kept)) if len(kept) > 1 else pi(kept[0], factoring)


def _pi_of_entry(entry: Entry, factoring: Factoring) -> Entry:
    if isinstance(entry, Bipartition):
        return discard_empty_biblocks(entry)
    return factoring.normalize_entry(pi(entry, factoring).rows[0][0])


def dimensions(
    c: Matrix, conventions: Sequence[Convention], factoring: Factoring
) -> tuple[Dimension, ...]:
    """Definition 11 under each convention. That of a product is the sum over its factors."""
    if is_plain(c):  # before the cache, which would hash every entry
        return factoring.engine.dimensions(c, conventions, factoring.tie_break)

    @cache
    def measure(m: Matrix) -> tuple[Dimension, ...]:
        if is_plain(m):
            return dimensions(m, conventions, factoring)
        if m.is_null:
            return (_ZERO,) * len(conventions)
        pieces = written_factors(m) or _peeled(m := factoring.normalize(m), factoring)
        if len(pieces) > 1 or is_plain(m):
            return tuple(sum(each, _ZERO) for each in zip(*map(measure, pieces), strict=True))
        return tuple(indecomposable(m, k) for k in range(len(conventions)))

    def indecomposable(m: Matrix, k: int) -> Dimension:
        def line(m: Matrix) -> Iterable[Dimension]:
            """A single row or column counts whole if it is elementary, and else by entries."""
            m = pi(m, factoring) if conventions[k] == "definition" else m
            return (measure(piece)[k] for piece in ([m] if m.is_elementary else _entries(m)))

        rows = [Matrix([row]) for row in m.rows]
        columns = [Matrix(zip(column)) for column in m.columns]
        by_rows = (measure(row)[k] for row in rows) if len(rows) > 1 else line(m)
        by_columns = (measure(column)[k] for column in columns) if len(columns) > 1 else line(m)
        return Dimension(
            row=sum(d.row for d in by_rows),
            column=sum(d.column for d in by_columns),
            entry=sum(measure(entry)[k].entry for entry in _entries(m)),
        )

    return measure(c)


def _peeled(c: Matrix, factoring: Factoring) -> list[Matrix]:
    """Section 6, as far as a plain rest: the engine measures that without building its factors."""
    pieces = []
    while not is_plain(c) and (step := factoring.peel(c)):
        factor, c = step
        pieces.append(factor)
    return [*pieces, c]


def _entries(c: Matrix) -> list[Matrix]:
    return [Matrix([[entry]]) for entry in c.entries]
