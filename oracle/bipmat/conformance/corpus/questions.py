"""The questions worth asking about one value, and those that `--fuzz` makes up."""

from collections.abc import Iterator
from typing import TypeAlias

import bipmat
from bipmat import Bipartition, Matrix
from bipmat.conformance.generator import Generator, seeded
from bipmat.conformance.protocol.jsonlines import Object
from bipmat.conformance.protocol.operations import question

Named: TypeAlias = Iterator[tuple[str, Object]]


def about_matrix(c: Matrix) -> Named:
    """What the paper defines."""
    yield "maximal_equalizer", question("maximal_equalizer", c)
    yield "factorize", question("factorize", c)
    yield "transpose_rotation", question("transpose_rotation", c)
    yield "dimension", question("dimension", c)
    yield "dimension-printed", question("dimension", c, convention="printed")


def beyond_the_paper(c: Matrix) -> Named:
    yield "maximal_equalizer-last", question("maximal_equalizer", c, tie_break="last")
    yield "factorize-last", question("factorize", c, tie_break="last")
    yield "factorize-full", question("factorize", c, full=True)
    yield "dimension-last", question("dimension", c, tie_break="last")
    yield "dimension-printed-last", question("dimension", c, convention="printed", tie_break="last")
    yield "multiply", question("multiply", bipmat.factorize(c))


def about_bipartition(b: Bipartition) -> Named:
    yield "embedding_partition", question("embedding_partition", b.input_set, b.inputs[0])
    yield "factor_bipartition", question("factor_bipartition", b)
    yield "recover_bipartition", question("recover_bipartition", bipmat.factor_bipartition(b))


def fuzz(count: int, seed: int, generalized: bool) -> Named:
    """Every question about `count` matrices, each of which depends on its own number alone."""
    for number in range(count):
        name = f"fuzz/{seed}-{number}"
        draw = seeded(name)
        if generalized and number % 3 == 2:
            c = Generator(draw, 2, 2, 3, 2).generalized(2)
        else:
            c = Generator(draw).matrix()
        b = Generator(draw, max_blocks=5, max_labels=5).bipartition()
        for variant, asked in (*about_bipartition(b), *about_matrix(c), *beyond_the_paper(c)):
            yield f"{name}/{variant}", asked
