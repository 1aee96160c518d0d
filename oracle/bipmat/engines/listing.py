"""Listing equalizers lazily, with the reference's search or with z3's."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice
from typing import Literal, TypeAlias

from bipmat_reference.values import BPM, Equalizer, Limits, Matrix

Enumerator: TypeAlias = Literal["reference", "z3"]

Lister: TypeAlias = Callable[[BPM], Iterator[Equalizer]]
"""A function that returns every equalizer of a matrix."""


def lister(engine: Enumerator, limits: Limits) -> Lister:
    """Return the engine's way to list equalizers."""
    if engine == "reference":
        from bipmat_reference.search import equalizers

        return partial(equalizers, budget=limits.budget)
    from bipmat_solver import search

    return search.lister(limits.timeout)


def row_equalizers(c: BPM, equalizers: Lister) -> Iterator[Equalizer]:
    """Return every row equalizer: each row takes any equalizer that it has as a matrix."""
    choices = _lazy_product([equalizers(Matrix([row])) for row in c.rows])
    return (Equalizer(e.rows[0] for e in choice) for choice in choices)


def column_equalizers(c: BPM, equalizers: Lister) -> Iterator[Equalizer]:
    """Return every column equalizer: each column takes any equalizer that it has as a matrix."""
    choices = _lazy_product([equalizers(Matrix(zip(column))) for column in c.columns])
    return (
        Equalizer([e.rows[i][0] for e in choice] for i in range(c.shape[0])) for choice in choices
    )


def _lazy_product(sources: Sequence[Iterator[Equalizer]]) -> Iterator[list[Equalizer]]:
    """Yield what `itertools.product` would, without first reading every source to its end."""
    seen = [[next(source)] for source in sources]
    positions = [0] * len(sources)
    while True:
        yield [items[k] for items, k in zip(seen, positions, strict=True)]
        for n in reversed(range(len(sources))):
            positions[n] += 1
            if positions[n] == len(seen[n]):
                seen[n].extend(islice(sources[n], 1))
            if positions[n] < len(seen[n]):
                break
            positions[n] = 0
        else:
            return
