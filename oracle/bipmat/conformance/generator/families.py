"""Families of matrices for `--fuzz` that are large in one respect and small in all others.

A program breaks where its input outgrows something fixed in it, such as a bit mask, a buffer or a
number of rounds. So the answer for each matrix here depends on its last label, block or row. Each
family takes a source of random integers and a size. All grow in their outputs or their rows, and
the transpose-rotation gives the same family in the inputs or the columns.
"""

from collections.abc import Callable, Mapping, Sequence
from itertools import count
from typing import TypeAlias

from bipmat_reference.values import BPM, Bipartition, Matrix

from .matrices import Draw, Generator, random_partition

_Blocks: TypeAlias = Sequence[Sequence[int]]


def _row(draw: Draw, *outputs: _Blocks) -> BPM:
    """Return a row with these outputs, and up to two inputs in each entry, which prevent no cut."""
    fresh = count(1)
    inputs = [[next(fresh) for _ in range(draw(0, 2))] for _ in outputs]
    pairs = zip(inputs, outputs, strict=True)
    return Matrix([[Bipartition(random_partition(draw, a, len(b)), b) for a, b in pairs]])


def _without_inputs(outputs: _Blocks) -> Bipartition:
    return Bipartition([[]] * len(outputs), outputs)


def long_blocks(draw: Draw, size: int) -> BPM:
    """Return two entries whose first blocks have `size` labels and differ only in the last."""
    shared, x, y, z = list(range(1, size)), size, size + 1, size + 2
    return _row(draw, [[*shared, x], [y], [z]], [[*shared, y], [x], [z]])


def equal_lines(draw: Draw, size: int) -> BPM:
    """Return a row with `size` outputs in its last block. Its first factor has many equal rows."""
    outputs = [[1], *[[]] * draw(0, 1), list(range(2, size + 2))]
    inputs = [[[j], *[[]] * (len(outputs) - 1)] for j in (1, 2)]
    return Matrix([[Bipartition(a, outputs) for a in inputs]])


def long_lines(draw: Draw, size: int) -> BPM:
    """Return a row of `size` outputs, of which only the last two prevent a cut at divider 1."""
    first, second, third = random_partition(draw, range(3, size - 1), 3)
    # In a bit mask that wraps around, the last two labels fall on 1 and 2 and go unnoticed.
    first += (1, 2)
    orders = (size - 1, size), (size, size - 1)
    return _row(draw, *([[*first, x], [*second, y], third] for x, y in orders))


def long_entries(draw: Draw, size: int) -> BPM:
    """Return an entry of `size` blocks beside one of two. Their only cuts are near the end."""
    early = random_partition(draw, (1, 4, 5), size - 3)
    ending = [[[], [3], [2, 6]], [[3], [], [2, 6]]][draw(0, 1)]
    return _row(draw, [*early, *ending], [[1, 3, 4, 5], [2, 6]])


def many_factors(draw: Draw, size: int) -> BPM:
    """Return a row that has `size` factors or one more, with some dimension in the last."""
    outputs = [*random_partition(draw, (1, 4), size - 1), [2, 3]]
    return _row(draw, outputs, [*outputs[:-1], [2], [3]] if draw(0, 1) else outputs)


def long_bipartitions(draw: Draw, size: int) -> BPM:
    """Return one entry with `size` blocks and as many outputs. Its factors are many and tall."""
    outputs = random_partition(draw, range(1, size + 1), size)
    return Matrix([[Bipartition(random_partition(draw, (1, 2, 3), size), outputs)]])


def _column(draw: Draw, inputs: Sequence[_Blocks]) -> BPM:
    """Return a column with these inputs, a few outputs, and two more in its last entry."""
    fresh = count(1)
    outputs = [
        random_partition(draw, [next(fresh) for _ in range(draw(0, 1))], len(a)) for a in inputs
    ]
    outputs[-1][0] += (next(fresh), next(fresh))
    return Matrix([Bipartition(a, b)] for a, b in zip(inputs, outputs, strict=True))


def many_lines(draw: Draw, size: int) -> BPM:
    """Return a column of `size` entries that would have a cut but for the last one."""
    return _column(draw, [*[[[1, 2], [3]]] * (size - 1), [[1, 3], [2]]])


def unlike_lines(draw: Draw, size: int) -> BPM:
    """Return a column of `size` entries of three kinds. The last prevents one of their two cuts."""
    kinds = [[1], [2], [3], [4]], [[1], [3], [2], [4]], [[1], [2, 3], [4]]
    return _column(draw, [*(kinds[draw(0, 2)] for _ in range(size - 1)), [[1, 2], [3], [4]]])


def last_lines(draw: Draw, size: int) -> BPM:
    """Return `size` rows of two entries that would have a cut but for the last row's outputs."""
    agreeing = [[_without_inputs(random_partition(draw, [k], 2))] * 2 for k in range(1, size)]
    x, y = [size, size + 1], [size + 2]
    return Matrix([*agreeing, [_without_inputs([x, y]), _without_inputs([y, x])]])


def grids(draw: Draw, size: int) -> BPM:
    """Return a `size` by `size` matrix with a cut at each entry's first or second divider."""
    outputs, inputs = (
        [random_partition(draw, [k], 2) for k in range(1, size + 1)] for _ in range(2)
    )

    def cell(a: _Blocks, b: _Blocks) -> Bipartition:
        padding: _Blocks = [[]] * draw(0, 1) if a[0] or b[0] else []
        return Bipartition([*padding, *a], [*padding, *b])

    return Matrix([cell(a, b) for a in inputs] for b in outputs)


def chains(draw: Draw, size: int) -> BPM:
    """Return a matrix whose least cut takes `size` rounds to find, one label in each round.

    Moving either divider of the first row forces the other one to move. The second row allows only
    one cut, so a program that enumerates divider sets need not try the larger sets.
    """
    labels = list(range(1, size + 1))[:: 1 - 2 * draw(0, 1)]
    even = [labels[k : k + 2] for k in range(0, size, 2)]
    odd = [labels[:1], *(labels[k : k + 2] for k in range(1, size, 2))]
    null = _without_inputs([[], []])
    return Matrix([[_without_inputs([*side, [size + 1]]) for side in (even, odd)], [null, null]])


def staircases(draw: Draw, size: int) -> BPM:
    """Return `size` rows and as many columns, in which finding the least cut visits each in turn.

    A divider that passes a row's output also passes a column's input. That forces a divider in
    the next row past its output, and so on.
    """
    step = 1 - 2 * draw(0, 1)

    def cell(i: int, j: int) -> Bipartition:
        a, b = [j + 1], [i + 1]
        i, j = (i, j) if step == 1 else (size - 1 - i, size - 1 - j)
        if i - j in (0, 1):
            start: _Blocks = [[]] if i else []
            return Bipartition([*start, a, []], [*start, b, []])
        if i < j:
            return Bipartition([[], [], a, []], [[], b, [], []])
        return Bipartition([[], a, [], []], [[], [], b, []])

    return Matrix([cell(i, j) for j in range(size)] for i in range(size))


def deep_recursion(draw: Draw, size: int) -> BPM:
    """Return a row on which Definition 11 goes from factors to rows and back `size` times.

    Its two entries hold the same labels in two orders. Each split moves one label into a row of its
    own, and only then do the remaining labels have a cut.
    """
    one, other = [[1, 2]], [[1, 2]]
    for separator in range(3, 2 * size + 3, 2):
        one, other = [*one, [separator + 1], [separator]], [[separator + 1], *other, [separator]]
    return Matrix([map(_without_inputs, (one, other)[:: 1 - 2 * draw(0, 1)])])


def deep_left_factors(draw: Draw, size: int) -> BPM:
    """Return a row whose left factor is decomposable. With `size` 3, that factor's is too."""
    one, other = [1], [1]
    for _ in range(size):
        separator = len(one) + 1
        one, other = (
            [*one, *(separator + x for x in one), separator],
            [*(separator + x for x in other), *other, separator],
        )
    orders = (one, other)[:: 1 - 2 * draw(0, 1)]
    return Matrix([[_without_inputs([[x] for x in order]) for order in orders]])


def swapped_halves(generator: Generator) -> BPM:
    """Return a random row whose left factor is often decomposable, which chance seldom gives.

    Its two entries hold a low and a high set of outputs in opposite orders, and end with an output
    that lies between the sets. Splitting that output off puts the two sets in different rows, and
    only then can they have cuts.
    """
    low, high = generator.bipartition().outputs, generator.bipartition().outputs
    between = max(low.elements, default=0) + 1
    raised = [[between + label for label in block] for block in high]
    last = generator.draw(0, 2)
    orders = [*low, *raised, [between]], [*raised, *low, [between]]
    row = [
        Bipartition([[]] * (len(outputs) - 1) + [[j] if j <= last else []], outputs)
        for j, outputs in enumerate(orders, 1)
    ]
    return Matrix([row])


FAMILIES: Mapping[str, tuple[Callable[[Draw, int], BPM], int, int]] = {
    "long-blocks": (long_blocks, 10, 66),
    "equal-lines": (equal_lines, 10, 66),
    "long-lines": (long_lines, 10, 66),
    "long-entries": (long_entries, 10, 66),
    "many-factors": (many_factors, 6, 34),
    "long-bipartitions": (long_bipartitions, 10, 34),
    "many-lines": (many_lines, 6, 34),
    "unlike-lines": (unlike_lines, 6, 34),
    "last-lines": (last_lines, 6, 34),
    "grids": (grids, 4, 18),
    # On a longer chain, the other engines would be slow to confirm a dimension.
    "chains": (chains, 6, 34),
    "staircases": (staircases, 3, 17),
    "deep-recursion": (deep_recursion, 2, 10),
    "deep-left-factors": (deep_left_factors, 2, 3),
}
"""Each family by its tag, with the least and the greatest size that `--fuzz` draws."""
