"""The questions worth asking about one value."""

from collections.abc import Iterator
from typing import TypeAlias

import bipmat
from bipmat import Bipartition, Matrix
from bipmat.conformance.protocol.jsonlines import Object
from bipmat.conformance.protocol.operations import question

Named: TypeAlias = Iterator[tuple[str, Object]]


def under(name: object, *parts: Named) -> Named:
    return ((f"{name}/{variant}", asked) for part in parts for variant, asked in part)


def everything(name: object, c: Matrix) -> Named:
    return under(name, about_matrix(c), beyond_the_paper(c))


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
