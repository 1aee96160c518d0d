"""Products with many factors in an entry, and products nested deep."""

from collections.abc import Iterator
from itertools import islice

import bipmat
from bipmat import Bipartition, Matrix, Product
from bipmat.conformance.generator import seeded
from bipmat.conformance.generator.products import ProductGenerator
from bipmat.conformance.protocol.jsonlines import dumps

from .questions import Named, everything


def groups() -> dict[str, Named]:
    return {"products": _products(), "deep-products": _deep_products()}


def _products() -> Named:
    generator = ProductGenerator(seeded("products"), 2, 2, 4, 2)
    drawn = iter(lambda: generator.generalized(2), None)
    for number, c in enumerate(islice((c for c in drawn if len(dumps(c.to_lists())) < 800), 40)):
        yield from everything(number, c)


def _deep_products() -> Named:
    for nesting, c in enumerate(islice(_nested(), 17), 1):
        if nesting in (3, 5, 9, 17):
            yield from everything(nesting, c)


def _nested() -> Iterator[Matrix]:
    """A product whose first factor is a column that holds the product before it."""
    short, last = bipmat.parse("0/12").entries[0], bipmat.parse("1/0 1/0 1/0")
    c = Product([bipmat.parse("0/12; 0|0/1|2"), last])
    null = bipmat.parse("0/0 0/0 0/0")
    inner: Bipartition | Product = bipmat.Bipartition([[1], [2]], [[], []])
    while True:
        yield c
        inner = Product([Matrix([[inner]]), null])
        c = Product([Matrix([[short], [inner]]), last])
