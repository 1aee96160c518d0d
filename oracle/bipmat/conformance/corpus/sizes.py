"""Each direction of the generator at each of its sizes, and matrices of middling size in all."""

from itertools import chain, islice

import bipmat
from bipmat import Bipartition, Matrix
from bipmat.conformance.generator import Generator, seeded
from bipmat.conformance.generator.families import FAMILIES
from bipmat.conformance.protocol.operations import question
from bipmat_reference.values import BPM

from .questions import Named, about_bipartition, about_matrix, beyond_the_paper, everything, under

_LONGEST_CHAIN_MEASURED = 34
"""Definition 11 meets a chain's row on its own, with no short entry to spare an enumerator."""


def groups() -> dict[str, Named]:
    return {
        **{direction: _along(direction) for direction in FAMILIES},
        "long-sets": _long_sets(),
        "long-requests": _long_requests(),
        "mixed": _mixed(),
    }


def about_stretched(direction: str, size: int, c: BPM) -> Named:
    """Options beyond the paper share their fixed sizes with the default, so few are asked."""
    long_chain = direction == "chains" and size > _LONGEST_CHAIN_MEASURED
    for variant, asked in chain(
        about_matrix(c), [] if long_chain else about_bipartition(c.entries[0])
    ):
        if not (long_chain and asked["op"] == "dimension"):
            yield variant, asked
    _, sizes = FAMILIES[direction]
    if size < sizes[len(sizes) // 2]:
        yield from beyond_the_paper(c)
    else:
        yield "maximal_equalizer-last", question("maximal_equalizer", c, tie_break="last")
        if direction == "deep-left-factors":
            yield "factorize-full", question("factorize", c, full=True)


def _along(direction: str) -> Named:
    make, sizes = FAMILIES[direction]
    for size in sizes:
        c, other = (make(seeded(f"{direction}/{size}/{k}"), size) for k in range(2))
        yield from under(size, about_stretched(direction, size, c))
        turned = bipmat.transpose_rotation(other)
        yield from under(f"{size}-rotated", about_stretched(direction, size, turned))


def _long_sets() -> Named:
    """Sizes that only the operations without equalizers can afford, and answers above 2**16."""
    for size in 34, 258, 1026, 4098:
        labels = range(1, size + 1)
        subsets = {"all": labels, "none": (), "last": labels[-1:], "even": labels[1::2]}
        for name, subset in subsets.items():
            asked = question("embedding_partition", list(labels), list(subset))
            yield f"{name}-of-{size}/embedding_partition", asked
    null: list[list[int]] = [[]] * 1024
    b = Bipartition([[2], *null, [1, 3]], [[1, 3], *null, [2]])
    yield from under("1026-blocks", about_bipartition(b))
    yield "1026-blocks/transpose_rotation", question("transpose_rotation", Matrix([[b]]))
    b = Bipartition([range(1, 258), []], [range(1, 514, 2), range(2, 514, 2)])
    yield "513-outputs/dimension", question("dimension", Matrix([[b]]))


def _long_requests() -> Named:
    """Lines of more than 64 KiB, which is where many a reader's buffer ends."""
    yield "embedding_partition", question("embedding_partition", list(range(1, 13_001)), [13_000])
    null = Bipartition([[]], [[]])
    c = Matrix([[null] * 79 + [Bipartition([[1, 2]], [[]])]] * 80)
    yield from about_matrix(c)


def _mixed() -> Named:
    """Unpicked, for the faults that no group foresees."""
    for bounds in (3, 3, 4, 3), (4, 4, 3, 2), (2, 2, 6, 5), (1, 3, 5, 6):
        name = "-".join(map(str, bounds))
        drawn = iter(Generator(seeded(f"mixed/{name}"), *bounds).matrix, None)
        for number, c in enumerate(islice(filter(_has_a_choice, drawn), 30)):
            turned = bipmat.transpose_rotation(c) if number % 2 else c
            yield from everything(f"{name}/{number}", turned)


def _has_a_choice(c: BPM) -> bool:
    return len(c.entries) > 1 and min(map(len, c.entries)) > 1
