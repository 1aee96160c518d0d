"""Valid questions that are a step simpler than a given one."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

import bipmat
from bipmat import Bipartition, Error, Matrix, Product
from bipmat.conformance.protocol.jsonlines import Object, dumps
from bipmat.conformance.protocol.operations import question
from bipmat_reference.values import (
    ordered_set,
    product_of,
    read_factors,
)

from .smaller_matrices import lowerings, runs, smaller_matrices


def simpler(asked: Object) -> Iterator[Object]:
    """The boldest steps first. Each is strictly smaller, so shrinking ends."""
    size = _size(asked)
    with suppress(Error):
        yield from (candidate for candidate in _candidates(asked) if _size(candidate) < size)


def _size(asked: Object) -> tuple[int, str]:
    text = dumps(asked)
    return len(text), text


def _candidates(asked: Object) -> Iterator[Object]:
    op = str(asked["op"])
    # The convention stays: an implementation may follow only one.
    for option in "tie_break", "full":
        yield {key: value for key, value in asked.items() if key != option}
    for values in _simpler_arguments(op, asked):
        yield {**asked, **question(op, *values)}


def _simpler_arguments(op: str, asked: Object) -> Iterator[Sequence[object]]:
    if op == "embedding_partition":
        b, a = (ordered_set(asked[key]) for key in ("set", "subset"))  # type: ignore[arg-type]
        for run in map(set, runs(b)):
            yield [x for x in b if x not in run], [x for x in a if x not in run]
        for lower in lowerings(b):
            yield [lower[x] for x in b], [lower[x] for x in a]
    elif op == "factor_bipartition":
        for c in smaller_matrices(Matrix([[Bipartition.from_lists(asked["bipartition"])]])):
            if c.shape == (1, 1):
                yield c.entries
    elif op == "recover_bipartition":
        for c in smaller_matrices(
            Matrix([[bipmat.recover_bipartition(read_factors(asked["factors"]))]])
        ):
            if c.shape == (1, 1):
                yield [bipmat.factor_bipartition(c)]
    elif op == "multiply":
        factors = read_factors(asked["factors"])
        for c in smaller_matrices(bipmat.multiply(factors)):
            yield [bipmat.factorize(c)]
        for c in smaller_matrices(product_of(factors)):
            yield [c.factors if isinstance(c, Product) else [c]]
    else:
        for c in smaller_matrices(Matrix.from_lists(asked["matrix"])):
            yield [c]
