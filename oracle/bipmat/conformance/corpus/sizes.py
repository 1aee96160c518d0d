"""Questions on input that is large in one respect, and on random matrices of medium size."""

from itertools import islice

import bipmat
from bipmat import Bipartition, Matrix
from bipmat.conformance.generator import Generator, seeded
from bipmat.conformance.generator.families import FAMILIES
from bipmat.conformance.protocol.operations import question
from bipmat_reference.values import BPM

from .questions import (
    Questions,
    bipartition_questions,
    extension_questions,
    matrix_questions,
    named,
    paper_questions,
    prefixed,
)

_LONGEST_CHAIN_MEASURED = 34
"""No dimension is asked of a longer chain: enumerating its first row's cuts would take too long."""


def groups() -> dict[str, Questions]:
    """Return the questions of each group, by its tag."""
    return {
        **{family: _at_each_size(family) for family in FAMILIES},
        "long-sets": _long_sets(),
        "long-requests": _long_requests(),
        "mixed": _mixed(),
    }


def family_questions(family: str, size: int, c: BPM) -> Questions:
    """Yield the questions about a matrix of one of the `FAMILIES`.

    At the larger sizes few options are asked, since a program's limits seldom depend on them.
    """
    if family == "chains" and size > _LONGEST_CHAIN_MEASURED:
        yield from ((name, q) for name, q in paper_questions(c) if q["op"] != "dimension")
    else:
        yield from paper_questions(c)
        yield from bipartition_questions(c.entries[0])
    _, sizes = FAMILIES[family]
    if size < sizes[len(sizes) // 2]:
        yield from extension_questions(c)
    else:
        yield named("maximal_equalizer", c, tie_break="last")
        if family == "deep-left-factors":
            yield named("factorize", c, full=True)


def _at_each_size(family: str) -> Questions:
    """Yield questions on two matrices of each size, of which the second is rotated."""
    make, sizes = FAMILIES[family]
    for size in sizes:
        c, other = (make(seeded(f"{family}/{size}/{k}"), size) for k in range(2))
        yield from prefixed(size, family_questions(family, size, c))
        rotated = bipmat.transpose_rotation(other)
        yield from prefixed(f"{size}-rotated", family_questions(family, size, rotated))


def _long_sets() -> Questions:
    """Yield very long input for operations that seek no cuts, and a dimension above 2**16."""
    for size in 34, 258, 1026, 4098:
        labels = range(1, size + 1)
        subsets = {"all": labels, "none": (), "last": labels[-1:], "even": labels[1::2]}
        for name, subset in subsets.items():
            asked = question("embedding_partition", list(labels), list(subset))
            yield f"{name}-of-{size}/embedding_partition", asked
    null: list[list[int]] = [[]] * 1024
    b = Bipartition([[2], *null, [1, 3]], [[1, 3], *null, [2]])
    yield from prefixed("1026-blocks", bipartition_questions(b))
    yield "1026-blocks/transpose_rotation", question("transpose_rotation", Matrix([[b]]))
    b = Bipartition([range(1, 258), []], [range(1, 514, 2), range(2, 514, 2)])
    yield "513-outputs/dimension", question("dimension", Matrix([[b]]))


def _long_requests() -> Questions:
    """Yield requests of more than 64 KiB, a common size for the buffer of a line."""
    yield named("embedding_partition", list(range(1, 13_001)), [13_000])
    null = Bipartition([[]], [[]])
    c = Matrix([[null] * 79 + [Bipartition([[1, 2]], [[]])]] * 80)
    yield from paper_questions(c)


def _mixed() -> Questions:
    """Yield questions on random matrices, for the faults that no other group foresees."""
    for bounds in (3, 3, 4, 3), (4, 4, 3, 2), (2, 2, 6, 5), (1, 3, 5, 6):
        name = "-".join(map(str, bounds))
        drawn = iter(Generator(seeded(f"mixed/{name}"), *bounds).matrix, None)
        for number, c in enumerate(islice(filter(_may_have_a_cut, drawn), 30)):
            rotated = bipmat.transpose_rotation(c) if number % 2 else c
            yield from matrix_questions(f"{name}/{number}", rotated)


def _may_have_a_cut(c: BPM) -> bool:
    return len(c.entries) > 1 and min(map(len, c.entries)) > 1
