"""Matrices that are large in one direction and small in all others.

A program breaks where its input outgrows something fixed in it: a mask, a buffer, a count of
rounds. So each matrix here has its answer decided at the far end. All are built along the outputs
or the rows; the transpose-rotation gives the same along the inputs or the columns.
"""

from collections.abc import Callable, Mapping, Sequence
from itertools import count
from typing import TypeAlias

from bipmat_reference.values import BPM, Bipartition, Matrix

from .matrices import Draw

_Blocks: TypeAlias = Sequence[Sequence[int]]


def _dealt(draw: Draw, labels: Sequence[int], length: int) -> list[list[int]]:
    blocks: list[list[int]] = [[] for _ in range(length)]
    for label in labels:
        blocks[draw(0, length - 1)].append(label)
    return blocks


def _row(draw: Draw, *outputs: _Blocks) -> BPM:
    """Entries with these outputs, and up to two inputs each. In one row, inputs bar no cut."""
    fresh = count(1)
    inputs = [[next(fresh) for _ in range(draw(0, 2))] for _ in outputs]
    pairs = zip(inputs, outputs, strict=True)
    return Matrix([[Bipartition(_dealt(draw, a, len(b)), b) for a, b in pairs]])


def _without_inputs(outputs: _Blocks) -> Bipartition:
    return Bipartition([[]] * len(outputs), outputs)


def block(draw: Draw, size: int) -> BPM:
    """Two first blocks of `size` labels, which differ in their last label alone."""
    shared, x, y, z = list(range(1, size)), size, size + 1, size + 2
    return _row(draw, [[*shared, x], [y], [z]], [[*shared, y], [x], [z]])


def fences(draw: Draw, size: int) -> BPM:
    """A last block of `size` outputs, which gives the first factor a run of as many equal rows."""
    outputs = [[1], *[[]] * draw(0, 1), list(range(2, size + 2))]
    inputs = [[[j], *[[]] * (len(outputs) - 1)] for j in (1, 2)]
    return Matrix([[Bipartition(a, outputs) for a in inputs]])


def line(draw: Draw, size: int) -> BPM:
    """A row of `size` interleaved outputs, in which only the last two bar the first cut."""
    first, second, third = _dealt(draw, range(3, size - 1), 3)
    # Labels 1 and 2 hide the last two from a mask that wraps around.
    first += [1, 2]
    orders = (size - 1, size), (size, size - 1)
    return _row(draw, *([[*first, x], [*second, y], third] for x, y in orders))


def entry(draw: Draw, size: int) -> BPM:
    """An entry of `size` blocks beside one of two, whose cut lies at its last divider or two."""
    early = _dealt(draw, (1, 4, 5), size - 3)
    ending = [[[], [3], [2, 6]], [[3], [], [2, 6]]][draw(0, 1)]
    return _row(draw, [*early, *ending], [[1, 3, 4, 5], [2, 6]])


def factors(draw: Draw, size: int) -> BPM:
    """A row of `size` factors, of which the last counts towards the dimension."""
    outputs = [*_dealt(draw, (1, 4), size - 1), [2, 3]]
    return _row(draw, outputs, [*outputs[:-1], [2], [3]] if draw(0, 1) else outputs)


def bipartition(draw: Draw, size: int) -> BPM:
    """One entry of `size` blocks with as many outputs, so that its factors are many and tall."""
    outputs = _dealt(draw, range(1, size + 1), size)
    return Matrix([[Bipartition(_dealt(draw, (1, 2, 3), size), outputs)]])


def _column(draw: Draw, inputs: Sequence[_Blocks]) -> BPM:
    """Entries with these inputs. Half have outputs, and the last has two in one block."""
    fresh = count(1)
    outputs = [_dealt(draw, [next(fresh) for _ in range(draw(0, 1))], len(a)) for a in inputs]
    outputs[-1][0] += [next(fresh), next(fresh)]
    return Matrix([Bipartition(a, b)] for a, b in zip(inputs, outputs, strict=True))


def rows(draw: Draw, size: int) -> BPM:
    """`size` rows of two blocks, with one cut that the last row bars."""
    return _column(draw, [*[[[1, 2], [3]]] * (size - 1), [[1, 3], [2]]])


def unlike_rows(draw: Draw, size: int) -> BPM:
    """`size` rows that share two cuts at different dividers, until the last row bars one."""
    kinds = [[1], [2], [3], [4]], [[1], [3], [2], [4]], [[1], [2, 3], [4]]
    return _column(draw, [*(kinds[draw(0, 2)] for _ in range(size - 1)), [[1, 2], [3], [4]]])


def last_row(draw: Draw, size: int) -> BPM:
    """`size` rows of two entries, with one cut that only the last row's own outputs bar."""
    agreeing = [[_without_inputs(_dealt(draw, [k], 2))] * 2 for k in range(1, size)]
    x, y = [size, size + 1], [size + 2]
    return Matrix([*agreeing, [_without_inputs([x, y]), _without_inputs([y, x])]])


def grid(draw: Draw, size: int) -> BPM:
    """`size` rows and as many columns, with one cut at each entry's first or second divider."""
    outputs, inputs = ([_dealt(draw, [k], 2) for k in range(1, size + 1)] for _ in range(2))

    def cell(a: _Blocks, b: _Blocks) -> Bipartition:
        padding: _Blocks = [[]] * draw(0, 1) if a[0] or b[0] else []
        return Bipartition([*padding, *a], [*padding, *b])

    return Matrix([cell(a, b) for a in inputs] for b in outputs)


def chain(draw: Draw, size: int) -> BPM:
    """Two entries whose dividers force each other along, one label at a time, for `size` labels.

    The null row allows a single divider, which spares an enumerator all longer sets.
    """
    labels = list(range(1, size + 1))[:: 1 - 2 * draw(0, 1)]
    even = [labels[k : k + 2] for k in range(0, size, 2)]
    odd = [labels[:1], *(labels[k : k + 2] for k in range(1, size, 2))]
    null = _without_inputs([[], []])
    return Matrix([[_without_inputs([*side, [size + 1]]) for side in (even, odd)], [null, null]])


def staircase(draw: Draw, size: int) -> BPM:
    """A chain of forced moves through `size` rows and as many columns in turn, of short entries.

    Taking a row's output takes a column's input with it, and that the next row's output.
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


def recursion(draw: Draw, size: int) -> BPM:
    """A row in which Definition 11 goes from factors to rows and back `size` times.

    Two entries take the same labels in two orders, which share a cut only once a later label has
    fenced the outermost of them off into a row of its own.
    """
    one, other = [[1, 2]], [[1, 2]]
    for fence in range(3, 2 * size + 3, 2):
        one, other = [*one, [fence + 1], [fence]], [[fence + 1], *other, [fence]]
    return Matrix([map(_without_inputs, (one, other)[:: 1 - 2 * draw(0, 1)])])


def left_factors(draw: Draw, size: int) -> BPM:
    """A row whose left factor splits again, as does that one's if `size` is 3 or more."""
    one, other = [1], [1]
    for _ in range(size):
        fence = len(one) + 1
        one, other = (
            [*one, *(fence + x for x in one), fence],
            [*(fence + x for x in other), *other, fence],
        )
    orders = (one, other)[:: 1 - 2 * draw(0, 1)]
    return Matrix([[_without_inputs([[x] for x in order]) for order in orders]])


FAMILIES: Mapping[str, tuple[Callable[[Draw, int], BPM], Sequence[int]]] = {
    "long-blocks": (block, (10, 18, 34, 66, 130, 258, 1026)),
    "equal-lines": (fences, (10, 18, 34, 66, 130, 258, 1026)),
    "long-lines": (line, (10, 18, 34, 66, 130, 258)),
    "long-entries": (entry, (10, 18, 34, 66, 130, 258)),
    "many-factors": (factors, (6, 10, 18, 34, 66, 130, 258)),
    "long-bipartitions": (bipartition, (10, 18, 34)),
    "many-lines": (rows, (6, 10, 18, 34, 66, 130, 258, 1026)),
    "unlike-lines": (unlike_rows, (6, 10, 18, 34, 66, 130, 258)),
    "last-lines": (last_row, (6, 10, 18, 34, 66, 130, 258)),
    "grids": (grid, (4, 6, 12, 18)),
    "chains": (chain, (6, 10, 18, 34, 66, 130, 258, 1026)),
    "staircases": (staircase, (3, 5, 9, 17)),
    "deep-recursion": (recursion, (2, 3, 5, 10, 20)),
    "deep-left-factors": (left_factors, (2, 3)),
}
"""Each with the sizes that the corpus asks: mostly two past a power of two."""
