"""Questions on products: small ones, ones with many factors, and deeply nested ones."""

from collections.abc import Iterator
from itertools import count, islice

from bipmat import Bipartition, Matrix, Product, parse
from bipmat.conformance.generator import Generator, seeded
from bipmat.conformance.generator.products import ProductGenerator
from bipmat.conformance.protocol.jsonlines import dumps
from bipmat.conformance.protocol.operations import question

from .questions import Questions, matrix_questions


def long_products() -> Questions:
    """Yield questions on 40 random matrices whose products have up to four factors."""
    generator = ProductGenerator(seeded("products"), 2, 2, 4, 2)
    drawn = iter(lambda: generator.generalized(2), None)
    for number, c in enumerate(islice((c for c in drawn if len(dumps(c.to_lists())) < 800), 40)):
        yield from matrix_questions(number, c)


def deep_products() -> Questions:
    """Yield questions on products that are nested 3, 5, 9 and 17 deep."""
    for nesting, c in enumerate(islice(_nested(), 17), 1):
        if nesting in (3, 5, 9, 17):
            yield from matrix_questions(nesting, c)


def _nested() -> Iterator[Matrix]:
    """Yield products without end, each nested one deeper than the one before."""
    short, last = parse("0/12").entries[0], parse("1/0 1/0 1/0")
    c = Product([parse("0/12; 0|0/1|2"), last])
    null = parse("0/0 0/0 0/0")
    inner: Bipartition | Product = Bipartition([[1], [2]], [[], []])
    while True:
        yield c
        inner = Product([Matrix([[inner]]), null])
        c = Product([Matrix([[short], [inner]]), last])


def small_products() -> Questions:
    """Yield questions on an edge of the paper's Figure 3, and on 24 small random matrices."""
    yield from matrix_questions("figure-3", parse("(0/12; 0|0/1|2)(1/0 1/0 1/0)"))
    generator = Generator(seeded("generalized"), 2, 2, 3, 2)
    matrices = (generator.generalized(1 + attempt % 2) for attempt in count())
    for number, c in enumerate(islice((c for c in matrices if len(dumps(c.to_lists())) < 600), 24)):
        for name, asked in matrix_questions(number, c):
            yield name, _PUBLISHED_QUESTIONS.get(name, asked)


_PUBLISHED_QUESTIONS = {
    f"{number}/multiply": question("multiply", list(map(parse, factors)))
    for number, factors in {
        7: (
            "0/1 0/0; 0/1 0/0; 0/1 0|0/0|0; 3/1 3/0",
            "0/0 0/0 0/0; 0/0 0/0 0/0; 2/0 2/0 2/0",
            "0|0|0|0|1/0|0|0|0|0 [(0/0; 0/0)(0|0|0|0/0|0|0|0; 0/0)(1/0)] 1/0; 0/0 0/0 0|0|0/0|0|0",
        ),
        19: ("0|0/0|1; [(0|0/0|1; 0/1)(0/0 0/0; 0|0/0|0 0/0)(2/0 [(0/0; 0|0/0|0)(2/0)(0/0)])]",),
        20: (
            "1/1; 0/1; 0/1",
            "0/0 0/0; 0/0 0/0; 0/0 0/0",
            "[(0/0; 0/0)(0/0; 0|0/0|0)(2/0)] [(0/0; 0/0)(0/0; 0|0/0|0)(2/2)]; 0|0/0|0 0/2",
        ),
    }.items()
}
"""These ids keep the factors that they were published with, though `factorize` gives others."""
