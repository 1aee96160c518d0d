"""Where Algorithms 1 and 2 put each label, over variables."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from z3 import And, BitVecRef, BoolRef, Not

from .symbolic import Entry, Line, constant, count


@dataclass(frozen=True)
class Embedding:
    """An embedding partition. Its blocks become the rows, or the columns, of a factor."""

    length: BitVecRef
    member: Sequence[BoolRef]
    """For each label, whether it is in the subset."""
    block: Sequence[BitVecRef]
    """The block, from 1, of each label of the subset."""


def _embedding(
    line: Line,
    blocks: Sequence[BitVecRef],
    superset: Callable[[BitVecRef], BoolRef],
    subset: Callable[[BitVecRef], BoolRef],
) -> Embedding:
    """Definition 6, for two sets that are told by the blocks in which their labels sit."""
    labels = list(zip(line.has, blocks, strict=True))
    dividers = [And(has, superset(k), Not(subset(k))) for has, k in labels]
    one = constant(1, blocks[0])
    return Embedding(
        count(dividers, one),
        [And(has, subset(k)) for has, k in labels],
        [count(dividers[:x], one) for x in range(len(labels))],
    )


def algorithm_1(row: Line, column: Line, c: Entry, k: BitVecRef) -> tuple[Embedding, Embedding]:
    """The outputs of the rows, and the inputs of the columns, of C_k."""
    return (
        _embedding(row, c.outputs, lambda m: m >= k, lambda m: m == k),
        _embedding(column, c.inputs, lambda m: m <= k, lambda m: m == k),
    )


def algorithm_2(row: Line, column: Line, c: Entry, e: BitVecRef) -> tuple[Embedding, Embedding]:
    """The outputs down the column C_1^ij, and the inputs along the row C_2^ij."""
    return (
        _embedding(row, c.outputs, lambda m: m >= 1, lambda m: m <= e),
        _embedding(column, c.inputs, lambda m: m >= 1, lambda m: m > e),
    )
