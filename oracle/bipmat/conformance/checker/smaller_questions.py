"""List the questions that are one step smaller than a given one, as candidates for shrinking."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

import bipmat
from bipmat import Bipartition, Error, Matrix, Product
from bipmat.conformance.protocol.jsonlines import Object, dumps
from bipmat.conformance.protocol.operations import question
from bipmat_reference.values import ordered_set, product_of, read_factors

from .smaller_matrices import chunks, lower_labellings, smaller_matrices


def smaller_questions(asked: Object) -> Iterator[Object]:
    """Yield smaller questions of the same operation, beginning with those that drop the most.

    Each comes strictly earlier in the order of `_size`, so repeated shrinking must end.
    """
    size = _size(asked)
    with suppress(Error):
        yield from (candidate for candidate in _candidates(asked) if _size(candidate) < size)


def _size(asked: Object) -> tuple[int, str]:
    """Return a key that orders questions by the length of their JSON, and then by its text."""
    text = dumps(asked)
    return len(text), text


def _candidates(asked: Object) -> Iterator[Object]:
    """Yield the question without an option, and then with smaller arguments."""
    op = str(asked["op"])
    # The convention stays: an implementation may follow only one.
    for option in "tie_break", "full":
        yield {key: value for key, value in asked.items() if key != option}
    for values in _smaller_arguments(op, asked):
        yield {**asked, **question(op, *values)}


def _smaller_arguments(op: str, asked: Object) -> Iterator[Sequence[object]]:
    """Yield lists of arguments for `op`. A bipartition or factors are shrunk by way of a matrix."""
    if op == "embedding_partition":
        whole, subset = (ordered_set(asked[key]) for key in ("set", "subset"))  # type: ignore[arg-type]
        for dropped in map(set, chunks(whole)):
            yield [x for x in whole if x not in dropped], [x for x in subset if x not in dropped]
        for lower in lower_labellings(whole):
            yield [lower[x] for x in whole], [lower[x] for x in subset]
    elif op == "factor_bipartition":
        for c in smaller_matrices(Matrix([[Bipartition.from_lists(asked["bipartition"])]])):
            if c.shape == (1, 1):
                yield c.entries
    elif op == "recover_bipartition":
        recovered = bipmat.recover_bipartition(read_factors(asked["factors"]))
        for c in smaller_matrices(Matrix([[recovered]])):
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
