"""Section 5: equalizers.

`equalizers` and `maximal_equalizer` try every candidate, so they suit only very small matrices.
The later definitions take a `Finder`, through which an engine supplies a quicker search.
"""

from collections.abc import Callable, Iterator
from itertools import chain, combinations, pairwise, product
from typing import TypeAlias

from bipmat_reference.values import BPM, Bipartition, Equalizer, Matrix, OrderedSet, TieBreak, union

Finder: TypeAlias = Callable[[BPM, TieBreak], Equalizer]
"""A function that returns what `maximal_equalizer` does."""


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

    Here and below, E must hold a set of dividers of each entry of C. The API checks that it does.

    >>> from bipmat.examples import EXAMPLE_10
    >>> print(equalization(EXAMPLE_10, Equalizer([[[1], [1]], [[2], [2]]])))
    1|2/3|4 1|2/5|0; 67|89/3|4 67|89/5|0
    """
    return Matrix(map(combine, c_i, e_i) for c_i, e_i in zip(c.rows, e.rows, strict=True))


def is_row_equalizer(c: BPM, e: Equalizer) -> bool:
    """Definition 7: once blocks are combined, the output partitions in each row are equal.

    >>> from bipmat.examples import EXAMPLE_3
    >>> is_row_equalizer(EXAMPLE_3, Equalizer([[[], []], [[1, 3], [1, 2]]]))
    True
    """
    rows = equalization(c, e).rows
    return all(entry.outputs == row[0].outputs for row in rows for entry in row)


def is_column_equalizer(c: BPM, e: Equalizer) -> bool:
    """Definition 8: once blocks are combined, the input partitions in each column are equal.

    >>> from bipmat.examples import EXAMPLE_3
    >>> is_column_equalizer(EXAMPLE_3, Equalizer([[[1], []], [[1], []]]))
    True
    """
    columns = equalization(c, e).columns
    return all(entry.inputs == column[0].inputs for column in columns for entry in column)


def is_equalizer(c: BPM, e: Equalizer) -> bool:
    """Definition 9: a row equalizer and a column equalizer at once.

    >>> from bipmat.examples import EXAMPLE_3
    >>> is_equalizer(EXAMPLE_3, Equalizer([[[1], []], [[1], []]]))
    False
    """
    return is_row_equalizer(c, e) and is_column_equalizer(c, e)


def divider_sets(c: Bipartition) -> list[OrderedSet]:
    """Return every set of dividers of one entry. Divider k stands after block k.

    >>> divider_sets(Bipartition([[1], [2], [3]], [[], [], []]))
    [(), (1,), (2,), (1, 2)]
    """
    return [chosen for size in range(len(c)) for chosen in combinations(range(1, len(c)), size)]


def matrices_of_divider_sets(c: BPM) -> Iterator[Equalizer]:
    """Return every way to choose a set of dividers in each entry of C."""
    choices_by_row = [product(*map(divider_sets, row)) for row in c.rows]
    return map(Equalizer, product(*choices_by_row))


def equalizers(c: BPM) -> list[Equalizer]:
    """Definition 9: every matrix of divider sets that `is_equalizer` accepts.

    >>> from bipmat import parse
    >>> print(*equalizers(parse("0|1/1|0; 0|2|3/1|0|0")), sep="\\n")
    {}; {}
    {1}; {1}
    {1}; {2}
    """
    return [e for e in matrices_of_divider_sets(c) if is_equalizer(c, e)]


def maximal_equalizer(c: BPM, tie_break: TieBreak = "first") -> Equalizer:
    """Definition 10. The tie-break "last" is its mirror image, and takes the greatest entries.

    >>> from bipmat import parse
    >>> c = parse("0|1/1|0; 0|2|3/1|0|0")
    >>> print(maximal_equalizer(c, "first"), "or", maximal_equalizer(c, "last"))
    {1}; {1} or {1}; {2}
    """
    every = equalizers(c)
    # EP holds the equalizers that are, in each entry, at least as large as all equalizers.
    ep = [e for e in every if all(len(x) >= len(y) for x, y in _corresponding(e, every))]
    # The maximal one comes first, in each entry, among those of EP. Tuples compare
    # lexicographically, and "less than" must allow equal entries, as in Example 12.
    # That there is exactly one is proved: see docs/verification.md.
    if tie_break == "first":
        [maximal] = [e for e in ep if all(x <= y for x, y in _corresponding(e, ep))]
    else:
        [maximal] = [e for e in ep if all(x >= y for x, y in _corresponding(e, ep))]
    return maximal


def _corresponding(
    e: Equalizer, others: list[Equalizer]
) -> Iterator[tuple[OrderedSet, OrderedSet]]:
    """Pair each entry of E with the corresponding entry in each of the others."""
    for other in others:
        yield from zip(chain(*e.rows), chain(*other.rows), strict=True)
