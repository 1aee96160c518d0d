"""List the matrices that are one step smaller than a given one, as candidates for shrinking."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import pairwise

import bipmat
from bipmat import Bipartition, Error, Matrix, Product, transpose_rotation
from bipmat_reference.definitions.equalizers import combine
from bipmat_reference.values import Entry, OrderedSet, as_entry, product_of


def chunks(items: Sequence[int]) -> Iterator[Sequence[int]]:
    """Yield the halves of `items`, then the quarters, and so on down to single items.

    >>> list(chunks([1, 2, 3]))
    [[1, 2], [3], [1], [2], [3]]
    """
    length = len(items)
    while length:
        length = (length + 1) // 2
        yield from (items[k : k + length] for k in range(0, len(items), length))
        if length == 1:
            return


def smaller_matrices(c: Matrix) -> Iterator[Matrix]:
    """Yield valid matrices with fewer lines, fewer or lower labels, or fewer blocks or factors.

    Only columns and inputs are dropped or lowered. In the transpose-rotation, those are the rows
    and the outputs.
    """
    rotated = transpose_rotation(c)
    for smaller in _fewer_columns, _fewer_inputs, _lower_inputs:
        yield from smaller(c)
        yield from map(transpose_rotation, smaller(rotated))
    yield from _factors_and_merges(c)
    yield from _simpler_entries(c)


def _fewer_columns(c: Matrix) -> Iterator[Matrix]:
    """Yield `c` without some adjacent columns. A product keeps its columns."""
    if not isinstance(c, Product) and c.shape[1] > 1:
        for chunk in chunks(range(c.shape[1])):
            yield Matrix(row[: chunk[0]] + row[chunk[-1] + 1 :] for row in c.rows)


def _fewer_inputs(c: Matrix) -> Iterator[Matrix]:
    """Yield `c` without some of its inputs, where the factors of its products still fit."""
    for dropped in map(set, chunks(c.input_set)):
        with suppress(Error):
            yield _relabelled(c, {x: x for x in c.input_set if x not in dropped})


def _lower_inputs(c: Matrix) -> Iterator[Matrix]:
    """Yield `c` with lower inputs in the same order."""
    return (_relabelled(c, lower) for lower in lower_labellings(c.input_set))


def lower_labellings(labels: OrderedSet) -> Iterator[dict[int, int]]:
    """Yield maps from the labels to lower ones in the same order.

    The first closes all gaps. The others narrow one gap, by all of it, by half, and so on.
    """
    yield {label: k for k, label in enumerate(labels, 1)}
    for below, above in pairwise((0, *labels)):
        drop = above - below - 1
        while drop:
            yield {x: x - drop if x >= above else x for x in labels}
            drop //= 2


def _relabelled(c: Matrix, new: dict[int, int]) -> Matrix:
    """Return `c` with each input x replaced by `new[x]`, or dropped if `new` does not have it."""
    if isinstance(c, Product):
        return Product(_relabelled(factor, new) for factor in c.factors)

    def relabel(entry: Entry) -> Entry:
        if isinstance(entry, Product):
            return as_entry(_relabelled(entry, new))
        inputs = [[new[x] for x in block if x in new] for block in entry.inputs]
        return Bipartition(inputs, entry.outputs)

    return Matrix(map(relabel, row) for row in c.rows)


def _factors_and_merges(c: Matrix) -> Iterator[Matrix]:
    """Yield single factors of `c` or of its entries, and `c` with fewer dividers in every entry."""
    if isinstance(c, Product):
        yield from c.factors
    elif bipmat.is_plain(c):
        for chunk in chunks(range(1, max(map(len, c.entries)))):
            yield Matrix([_merged(b, chunk) for b in row] for row in c.rows)
        yield from bipmat.factorize(c)
    else:
        for entry in c.entries:
            if isinstance(entry, Product):
                yield from entry.factors


def _merged(b: Bipartition, dividers: Sequence[int]) -> Bipartition:
    """Return `b` without these dividers, so that the blocks on either side of each are merged."""
    return combine(b, tuple(k for k in range(1, len(b)) if k not in dividers))


def _simpler_entries(c: Matrix) -> Iterator[Matrix]:
    """Yield `c` with one entry simplified or one factor dropped, wherever that leaves it valid."""
    if isinstance(c, Product):
        for k, factor in enumerate(c.factors):
            before, after = c.factors[:k], c.factors[k + 1 :]
            with suppress(Error):
                yield product_of([*before, *after])
            for changed in _simpler_entries(factor):
                with suppress(Error):
                    yield Product([*before, changed, *after])
        return
    for i, row in enumerate(c.rows):
        for j, entry in enumerate(row):
            for other in _replacements(entry):
                with suppress(Error):
                    yield Matrix([*c.rows[:i], (*row[:j], other, *row[j + 1 :]), *c.rows[i + 1 :]])


def _replacements(entry: Entry) -> Iterator[Entry]:
    """Yield simpler entries to put in the place of this one."""
    if isinstance(entry, Product):
        yield entry.outline
        yield from (as_entry(c) for c in _simpler_entries(entry) if c.shape == (1, 1))
    else:
        yield from (_merged(entry, chunk) for chunk in chunks(range(1, len(entry))))
