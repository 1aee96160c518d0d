"""Section 6: the transverse decomposition, and the factorization that repeats it."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeAlias, TypeVar

from bipmat_reference.values import (
    BPM,
    Bipartition,
    Entry,
    Equalizer,
    Matrix,
    OrderedSet,
    Partition,
    TieBreak,
    union,
)

from .embedding import embedding_partition
from .equalizers import Finder, maximal_equalizer

_E = TypeVar("_E", bound=Entry)

Factorizer: TypeAlias = Callable[[BPM, TieBreak, Finder], tuple[BPM, ...]]
"""A function that returns what `factorize` does."""


def split(c: Bipartition, e: int) -> tuple[list[Bipartition], list[Bipartition]]:
    """Algorithm 2, for one entry: the column C_1^ij and the row C_2^ij, parted at divider e.

    >>> column, row = split(Bipartition([[1], [3], [2], []], [[2], [3], [], [4]]), 2)
    >>> print(*column, "and", *row)
    2|3/1|3 0|0/1|3 and 0|4/0|0 0|4/2|0 0|4/0|0
    """
    earlier_inputs, later_outputs = Partition(c.inputs[:e]), Partition(c.outputs[e:])
    a = embedding_partition(c.input_set, union(c.inputs[e:]))
    b = embedding_partition(c.output_set, union(c.outputs[:e]))
    column = [Bipartition(earlier_inputs, outputs) for outputs in _intersect(c.outputs[:e], b)]
    row = [Bipartition(inputs, later_outputs) for inputs in _intersect(c.inputs[e:], a)]
    return column, row


def _intersect(blocks: Sequence[OrderedSet], embedding: Partition) -> Iterator[list[set[int]]]:
    """For each block of the embedding partition, yield its intersections with the blocks."""
    sets = [set(block) for block in blocks]
    for labels in map(set, embedding):
        yield [block & labels for block in sets]


def transverse_decomposition(
    c: BPM, equalizer: Equalizer, tie_break: TieBreak = "first"
) -> tuple[BPM, BPM]:
    """Algorithm 2: C = C_1 C_2, parted at the first (or last) divider of a non-null equalizer.

    >>> from bipmat import parse
    >>> c_1, c_2 = transverse_decomposition(parse("1|2/3|0 1|2/0|4"), Equalizer([[[1], [1]]]))
    >>> print(c_1, "·", c_2)
    1/3 1/0; 0/3 0/0 · 2/0 2/0 2/4
    """
    e = dividers_to_part_at(equalizer, tie_break)
    return assemble([map(split, c_i, e_i) for c_i, e_i in zip(c.rows, e, strict=True)])


def dividers_to_part_at(equalizer: Equalizer, tie_break: TieBreak) -> list[list[int]]:
    """Algorithm 2: e is the first element of e_ij or, in the mirror image, the last."""
    return [[e_ij[0 if tie_break == "first" else -1] for e_ij in row] for row in equalizer.rows]


def assemble(
    parts: Iterable[Iterable[tuple[Sequence[_E], Sequence[_E]]]],
) -> tuple[Matrix[_E], Matrix[_E]]:
    """Algorithm 2: C_1 = (C_1^ij) and C_2 = (C_2^ij), from the column and row of each entry."""
    c_1: list[tuple[_E, ...]] = []
    c_2: list[list[_E]] = []
    for parts_i in parts:
        columns, rows = zip(*parts_i, strict=True)
        c_1.extend(zip(*columns, strict=True))
        c_2.append([entry for row in rows for entry in row])
    return Matrix(c_1), Matrix(c_2)


def factorize(
    c: BPM, tie_break: TieBreak = "first", find: Finder = maximal_equalizer
) -> tuple[BPM, ...]:
    """Section 6: peel off left factors until the maximal equalizer of the rest is null.

    Under "last", the mirror image: peel off right factors.

    >>> from bipmat import parse
    >>> print(*factorize(parse("1|2|3/0|0|0 1|23/0|0")), sep=" · ")
    1/0 1/0; 0/0 0/0; 0/0 0/0 · 2|3/0|0 23/0
    """
    before: list[BPM] = []
    after: list[BPM] = []
    while not (equalizer := find(c, tie_break)).is_null:
        c_1, c_2 = transverse_decomposition(c, equalizer, tie_break)
        if tie_break == "first":
            before, c = [*before, c_1], c_2
        else:
            c, after = c_1, [c_2, *after]
    return (*before, c, *after)


def factorize_fully(
    c: BPM, tie_break: TieBreak = "first", find: Finder = maximal_equalizer
) -> tuple[BPM, ...]:
    """Section 6, repeated on each factor: one that it peels off may still be decomposable.

    >>> from bipmat import parse
    >>> c = parse("3|14|2/0|0|0 0|13|4|2/0|0|0|0")
    >>> len(factorize(c)), len(factorize_fully(c))
    (2, 3)
    """
    factors = factorize(c, tie_break, find)
    if len(factors) == 1:
        return factors
    return tuple(piece for c_k in factors for piece in factorize_fully(c_k, tie_break, find))
