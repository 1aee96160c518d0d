"""Matrices that are a step smaller than a given one."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial, reduce
from itertools import pairwise
from typing import TypeAlias

import bipmat
from bipmat import Bipartition, Error, Matrix, Product, transpose_rotation
from bipmat_reference.definitions.equalizers import combine
from bipmat_reference.values import (
    Entry,
    OrderedSet,
    as_entry,
    product_of,
)

_Step: TypeAlias = Callable[[], Matrix]
"""A change that may turn out to be invalid, which the value types then say."""


def runs(items: Sequence[int]) -> Iterator[Sequence[int]]:
    """Halves, then quarters, down to single items: a large witness sheds most at once."""
    length = len(items)
    while length:
        length = (length + 1) // 2
        yield from (items[k : k + length] for k in range(0, len(items), length))
        if length == 1:
            return


def smaller_matrices(c: Matrix) -> Iterator[Matrix]:
    """T-R turns each step on columns and inputs into one on rows and outputs."""
    turned = transpose_rotation(c)
    for steps in _fewer_columns, _fewer_inputs, _smaller_inputs:
        yield from _valid(steps(c))
        yield from map(transpose_rotation, _valid(steps(turned)))
    yield from _valid(_parts(c))
    yield from _valid(_simpler_entries(c))


def _valid(steps: Iterator[_Step]) -> Iterator[Matrix]:
    for step in steps:
        try:
            c = step()
        except Error:
            continue
        yield c


def _fewer_columns(c: Matrix) -> Iterator[_Step]:
    return (partial(_without_columns, c, run) for run in runs(range(c.shape[1])))


def _without_columns(c: Matrix, run: Sequence[int]) -> Matrix:
    if isinstance(c, Product):
        return reduce(_without_column, reversed(run), c)
    return Matrix(row[: run[0]] + row[run[-1] + 1 :] for row in c.rows)


def _without_column(c: Matrix, j: int) -> Matrix:
    if not isinstance(c, Product):
        return _without_columns(c, [j])
    # In each factor, a column of the product takes one column more than it has inputs so far.
    factors, start, end = [], j, j + 1
    for factor in c.factors:
        factors.append(Matrix(row[:start] + row[end:] for row in factor.rows))
        inputs = factor.column_inputs
        start, end = start + sum(map(len, inputs[:start])), end + sum(map(len, inputs[:end]))
    return Product(factors)


def _fewer_inputs(c: Matrix) -> Iterator[_Step]:
    return (partial(_without_inputs, c, run) for run in runs(c.input_set))


def _without_inputs(c: Matrix, run: Sequence[int]) -> Matrix:
    if not bipmat.is_plain(c):
        return reduce(_without_input, run, c)
    gone = set(run)
    return _map_inputs(c, lambda block: [x for x in block if x not in gone], lambda m: m)


def _without_input(c: Matrix, label: int) -> Matrix:
    if label not in c.input_set:
        return c
    if not isinstance(c, Product):
        return _map_inputs(
            c, lambda block: [x for x in block if x != label], partial(_without_input, label=label)
        )
    # In later factors the label stood between two columns; one of them goes with it.
    left = next(j for j, inputs in enumerate(c.column_inputs) if label in inputs)
    factors, passed = [], False
    for factor in c.factors:
        if passed:
            factors.append(_without_column(factor, left + bool(factor.column_inputs[left])))
        else:
            factors.append(_without_input(factor, label))
        passed = passed or label in factor.input_set
        left += sum(x < label for x in factor.input_set)
    return Product(factors)


def _smaller_inputs(c: Matrix) -> Iterator[_Step]:
    return (partial(_renumbered, c, lower) for lower in lowerings(c.input_set))


def lowerings(labels: OrderedSet) -> Iterator[dict[int, int]]:
    """All gaps closed; then each gap narrowed by all of it, by half, by a quarter and so on."""
    yield {label: k for k, label in enumerate(labels, 1)}
    for below, above in pairwise((0, *labels)):
        drop = above - below - 1
        while drop:
            yield {x: x - drop if x >= above else x for x in labels}
            drop //= 2


def _renumbered(c: Matrix, new: dict[int, int]) -> Matrix:
    if isinstance(c, Product):
        return Product(_renumbered(factor, new) for factor in c.factors)
    return _map_inputs(c, lambda block: [new[x] for x in block], partial(_renumbered, new=new))


def _map_inputs(
    c: Matrix, on_block: Callable[[OrderedSet], list[int]], on_product: Callable[[Matrix], Matrix]
) -> Matrix:
    def change(entry: Entry) -> Entry:
        if isinstance(entry, Product):
            return as_entry(on_product(entry))
        return Bipartition(map(on_block, entry.inputs), entry.outputs)

    return Matrix(map(change, row) for row in c.rows)


def _parts(c: Matrix) -> Iterator[_Step]:
    """A fault often lies in one factor, and for a plain matrix in one block of every entry."""
    if isinstance(c, Product):
        yield from (partial(product_of, [factor]) for factor in c.factors)
        return
    for entry in c.entries:
        if isinstance(entry, Product):
            yield from _parts(entry)
    if bipmat.is_plain(c):
        for run in runs(range(1, max(map(len, c.entries)))):
            yield partial(Matrix, [[_merged(b, run) for b in row] for row in c.rows])
        for factor in bipmat.factorize(c):
            yield partial(product_of, [factor])


def _merged(b: Bipartition, dividers: Sequence[int]) -> Bipartition:
    return combine(b, tuple(k for k in range(1, len(b)) if k not in dividers))


def _simpler_entries(c: Matrix) -> Iterator[_Step]:
    """Changes within one entry, which keep its inputs and outputs."""
    if isinstance(c, Product):
        for k, factor in enumerate(c.factors):
            before, after = c.factors[:k], c.factors[k + 1 :]
            yield partial(product_of, [*before, *after])
            for changed in _valid(_simpler_entries(factor)):
                yield partial(Product, [*before, changed, *after])
        return
    for i, row in enumerate(c.rows):
        for j, entry in enumerate(row):
            for other in _in_place_of(entry):
                changed_row = (*row[:j], other, *row[j + 1 :])
                yield partial(Matrix, [*c.rows[:i], changed_row, *c.rows[i + 1 :]])


def _in_place_of(entry: Entry) -> Iterator[Entry]:
    if isinstance(entry, Product):
        yield entry.outline
        yield from (as_entry(c) for c in _valid(_simpler_entries(entry)) if c.shape == (1, 1))
    else:
        yield from (_merged(entry, run) for run in runs(range(1, len(entry))))
