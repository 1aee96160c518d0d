"""Section 5: equalizers."""

from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise
from typing import TypeAlias

from bipmat_reference.values import (
    BPM,
    Bipartition,
    Equalizer,
    InputError,
    Limits,
    Matrix,
    OrderedSet,
    Place,
    TieBreak,
    union,
)

from .enumeration import Enumeration, lazy_product

Finder: TypeAlias = Callable[[BPM, TieBreak], Equalizer]
"""A way to find the maximal equalizer: `maximal_equalizer` below, or another engine's."""

Lister: TypeAlias = Callable[[BPM], Iterator[Equalizer]]
"""A way to list all equalizers: `equalizers` below, or another engine's."""


def combine(c: Bipartition, dividers: OrderedSet) -> Bipartition:
    """Definitions 7 and 8: keep these dividers, and unite the blocks between them.

    >>> print(combine(Bipartition([[3], [], [], []], [[5], [6], [7], [8]]), (1, 3)))
    5|67|8/3|0|0
    """
    spans = list(pairwise([0, *dividers, len(c)]))
    return Bipartition(
        inputs=[union(c.inputs[start:end]) for start, end in spans],
        outputs=[union(c.outputs[start:end]) for start, end in spans],
    )


def equalization(c: BPM, e: Equalizer) -> BPM:
    """Definitions 7-9: C^req, C^ceq or C^eq, according to what E equalizes.

    >>> from bipmat.examples import EXAMPLE_10
    >>> print(equalization(EXAMPLE_10, Equalizer([[[1], [1]], [[2], [2]]])))
    1|2/3|4 1|2/5|0; 67|89/3|4 67|89/5|0
    """
    _require_dividers_of(c, e)
    return Matrix(map(combine, *rows) for rows in zip(c.rows, e.rows, strict=True))


def is_row_equalizer(c: BPM, e: Equalizer) -> bool:
    """Definition 7: once blocks are combined, each row has a single output partition.

    >>> from bipmat.examples import EXAMPLE_3
    >>> is_row_equalizer(EXAMPLE_3, Equalizer([[[], []], [[1, 3], [1, 2]]]))
    True
    """
    return not unequal_rows(equalization(c, e))


def unequal_rows(c: BPM) -> list[int]:
    """The rows, counted from 1, whose output partitions are not all equal."""
    return [i for i, row in enumerate(c.rows, 1) if len({entry.outputs for entry in row}) > 1]


def is_column_equalizer(c: BPM, e: Equalizer) -> bool:
    """Definition 8: once blocks are combined, each column has a single input partition.

    >>> from bipmat.examples import EXAMPLE_3
    >>> is_column_equalizer(EXAMPLE_3, Equalizer([[[1], []], [[1], []]]))
    True
    """
    return not unequal_columns(equalization(c, e))


def unequal_columns(c: BPM) -> list[int]:
    """The columns, counted from 1, whose input partitions are not all equal."""
    return [j for j, line in enumerate(c.columns, 1) if len({entry.inputs for entry in line}) > 1]


def is_equalizer(c: BPM, e: Equalizer) -> bool:
    """Definition 9: a row equalizer and a column equalizer at once.

    >>> from bipmat.examples import EXAMPLE_3
    >>> is_equalizer(EXAMPLE_3, Equalizer([[[1], []], [[1], []]]))
    False
    """
    return is_row_equalizer(c, e) and is_column_equalizer(c, e)


def equalizers(c: BPM, budget: int = Limits.budget) -> Iterator[Equalizer]:
    """Definition 9: every equalizer, the largest first, then in lexicographic order.

    >>> from bipmat.examples import EXAMPLE_10
    >>> print(*equalizers(EXAMPLE_10), sep="\\n")
    {1} {1}; {2} {2}
    {1} {1}; {3} {3}
    {} {}; {} {}
    """
    return Enumeration(c, combine, budget).equalizers(backwards=False)


def row_equalizers(c: BPM, of_any: Lister = equalizers) -> Iterator[Equalizer]:
    """Definition 7: each row takes any equalizer that it has as a matrix of its own.

    >>> from bipmat.examples import EXAMPLE_3
    >>> len(list(row_equalizers(EXAMPLE_3)))
    4
    """
    choices = lazy_product([of_any(Matrix([row])) for row in c.rows])
    return (Equalizer(e.rows[0] for e in choice) for choice in choices)


def column_equalizers(c: BPM, of_any: Lister = equalizers) -> Iterator[Equalizer]:
    """Definition 8: each column takes any equalizer that it has as a matrix of its own.

    >>> from bipmat.examples import EXAMPLE_3
    >>> len(list(column_equalizers(EXAMPLE_3)))
    4
    """
    choices = lazy_product([of_any(Matrix(zip(column))) for column in c.columns])
    return (
        Equalizer([e.rows[i][0] for e in choice] for i in range(c.shape[0])) for choice in choices
    )


def select_maximal(candidates: Iterable[Equalizer], tie_break: TieBreak = "first") -> Equalizer:
    """Definition 10: of those with the most dividers in every entry, the lexicographically first.

    >>> print(select_maximal([Equalizer([[[1]]]), Equalizer([[[2, 3]]]), Equalizer([[[1, 3]]])]))
    {1,3}
    """
    # Equal partitions have equal lengths, so one entry tells the cardinality of all.
    given = list(candidates)
    most = max(len(e.rows[0][0]) for e in given)
    largest = [e for e in given if len(e.rows[0][0]) == most]
    return min(largest) if tie_break == "first" else max(largest)


def maximal_equalizer(
    c: BPM, tie_break: TieBreak = "first", budget: int = Limits.budget
) -> Equalizer:
    """Definition 10: `select_maximal(equalizers(c))`, by enumerating in order of preference.

    >>> from bipmat import parse
    >>> c = parse("0|1/1|0; 0|2|3/1|0|0")
    >>> print(maximal_equalizer(c, "first"), "or", maximal_equalizer(c, "last"))
    {1}; {1} or {1}; {2}
    """
    return next(Enumeration(c, combine, budget).equalizers(backwards=tie_break == "last"))


def _require_dividers_of(c: BPM, e: Equalizer) -> None:
    if (len(e.rows), len(e.rows[0])) != c.shape:
        reason = "an equalizer of this matrix has {} row(s) and {} column(s)".format(*c.shape)
        raise InputError("bad_equalizer", reason, "Definition 7")
    for i, row in enumerate(e.rows):
        for j, dividers in enumerate(row):
            if dividers and dividers[-1] >= (length := len(c.rows[i][j])):
                reason = f"an entry of length {length} has no divider {dividers[-1]}"
                place = Place(row=i + 1, column=j + 1)
                raise InputError("bad_equalizer", reason, "Definition 7", place)
