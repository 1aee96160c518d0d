"""Valid questions that are a step simpler than a given one."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import TypeAlias

import bipmat
from bipmat import Bipartition, Error, Matrix, Product, transpose_rotation
from bipmat.conformance.protocol.jsonlines import Object, dumps
from bipmat.conformance.protocol.operations import question
from bipmat_reference.definitions.equalizers import combine
from bipmat_reference.values import (
    Entry,
    OrderedSet,
    as_entry,
    ordered_set,
    product_of,
    read_factors,
)

_Step: TypeAlias = Callable[[], Matrix]
"""A change that may turn out to be invalid, which the value types then say."""


def simpler(asked: Object) -> Iterator[Object]:
    """The boldest steps first. Each is strictly smaller, so shrinking ends."""
    size = _size(asked)
    with suppress(Error):
        yield from (candidate for candidate in _candidates(asked) if _size(candidate) < size)


def _size(asked: Object) -> tuple[int, str]:
    text = dumps(asked)
    return len(text), text


def _candidates(asked: Object) -> Iterator[Object]:
    op = str(asked["op"])
    # The convention stays: an implementation may follow only one.
    for option in "tie_break", "full":
        yield {key: value for key, value in asked.items() if key != option}
    for values in _simpler_arguments(op, asked):
        yield {**asked, **question(op, *values)}


def _simpler_arguments(op: str, asked: Object) -> Iterator[Sequence[object]]:
    if op == "embedding_partition":
        b, a = (ordered_set(asked[key]) for key in ("set", "subset"))  # type: ignore[arg-type]
        for label in b:
            yield [x for x in b if x != label], [x for x in a if x != label]
        yield list(range(1, len(b) + 1)), [k for k, x in enumerate(b, 1) if x in a]
    elif op == "factor_bipartition":
        for c in _matrices(Matrix([[Bipartition.from_lists(asked["bipartition"])]])):
            if c.shape == (1, 1):
                yield c.entries
    elif op == "recover_bipartition":
        for c in _matrices(Matrix([[bipmat.recover_bipartition(read_factors(asked["factors"]))]])):
            if c.shape == (1, 1):
                yield [bipmat.factor_bipartition(c)]
    elif op == "multiply":
        factors = read_factors(asked["factors"])
        for c in _matrices(bipmat.multiply(factors)):
            yield [bipmat.factorize(c)]
        for c in _matrices(product_of(factors)):
            yield [c.factors if isinstance(c, Product) else [c]]
    else:
        for c in _matrices(Matrix.from_lists(asked["matrix"])):
            yield [c]


def _matrices(c: Matrix) -> Iterator[Matrix]:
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
    return (partial(_without_column, c, j) for j in range(c.shape[1]))


def _without_column(c: Matrix, j: int) -> Matrix:
    if not isinstance(c, Product):
        return Matrix(row[:j] + row[j + 1 :] for row in c.rows)
    # In each factor, a column of the product takes one column more than it has inputs so far.
    factors, start, end = [], j, j + 1
    for factor in c.factors:
        factors.append(Matrix(row[:start] + row[end:] for row in factor.rows))
        inputs = factor.column_inputs
        start, end = start + sum(map(len, inputs[:start])), end + sum(map(len, inputs[:end]))
    return Product(factors)


def _fewer_inputs(c: Matrix) -> Iterator[_Step]:
    return (partial(_without_input, c, label) for label in c.input_set)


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
    rank = {label: k for k, label in enumerate(c.input_set, 1)}

    def renumber(m: Matrix) -> Matrix:
        if isinstance(m, Product):
            return Product(map(renumber, m.factors))
        return _map_inputs(m, lambda block: [rank[x] for x in block], renumber)

    yield partial(renumber, c)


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
        for k in range(1, max(map(len, c.entries))):
            yield partial(Matrix, [[_merged(b, k) for b in row] for row in c.rows])
        for factor in bipmat.factorize(c):
            yield partial(product_of, [factor])


def _merged(b: Bipartition, divider: int) -> Bipartition:
    return combine(b, tuple(k for k in range(1, len(b)) if k != divider))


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
        yield from (_merged(entry, k) for k in range(1, len(entry)))
