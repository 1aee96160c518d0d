"""The questions that `--fuzz` makes up."""

from collections.abc import Iterator
from itertools import chain

import bipmat
from bipmat.conformance.generator import Draw, Generator, seeded
from bipmat.conformance.generator.families import FAMILIES
from bipmat.conformance.generator.products import ProductGenerator
from bipmat.conformance.generator.relabelling import BOUNDS, across, apart
from bipmat_reference.values import BPM

from .contents import UnansweredVector, size_tags
from .questions import (
    Questions,
    bipartition_questions,
    extension_questions,
    matrix_questions,
    paper_questions,
    prefixed,
)
from .sizes import family_questions


def fuzz(count: int, seed: int, generalized: bool) -> Iterator[UnansweredVector]:
    """Every question about `count` rounds of matrices. A round depends on its own number alone."""
    for number in range(count):
        name = f"fuzz/{seed}-{number}"
        draw = seeded(name)
        if generalized and number % 3 == 2:
            c = Generator(draw, 2, 2, 3, 2).generalized(2)
        else:
            c = Generator(draw).matrix()
        b = Generator(draw, max_blocks=5, max_labels=5).bipartition()
        for variant, asked in (
            *bipartition_questions(b),
            *paper_questions(c),
            *extension_questions(c),
        ):
            yield UnansweredVector(f"{name}/{variant}", asked, ("fuzz",))
        draw = seeded(f"{name}/stretched")
        group, questions = _stretched(draw, number // 2) if number % 2 else _big_labels(draw)
        for variant, asked in prefixed(group, questions):
            yield UnansweredVector(f"{name}/{variant}", asked, ("fuzz", group, *size_tags(asked)))
        if generalized and number % 3 != 2:
            c = ProductGenerator(seeded(f"{name}/products"), 2, 2, 4, 2).generalized(2)
            for variant, asked in matrix_questions("products", c):
                yield UnansweredVector(f"{name}/{variant}", asked, ("fuzz", "products"))


def _stretched(draw: Draw, turn: int) -> tuple[str, Questions]:
    direction = list(FAMILIES)[turn % len(FAMILIES)]
    make, sizes = FAMILIES[direction]
    size = draw(sizes[0], max(sizes[:4]))
    c = make(draw, size)
    turned: BPM = bipmat.transpose_rotation(c) if draw(0, 1) else c
    return direction, family_questions(direction, size, turned)


def _big_labels(draw: Draw) -> tuple[str, Questions]:
    spread = (across, apart)[draw(0, 1)]
    c = spread(Generator(draw).matrix(), BOUNDS[draw(0, len(BOUNDS) - 1)])
    return "big-labels", chain(paper_questions(c), bipartition_questions(c.entries[0]))
