"""Build named questions about a matrix or a bipartition. The names become parts of ids."""

from collections.abc import Iterator
from typing import TypeAlias

import bipmat
from bipmat import Bipartition, Matrix
from bipmat.conformance.protocol.jsonlines import Object
from bipmat.conformance.protocol.operations import OPERATIONS, non_default_options, question

Questions: TypeAlias = Iterator[tuple[str, Object]]
"""Pairs of a name and a question."""

MATRIX_OPS = [op for op, operation in OPERATIONS.items() if operation.arguments == ("matrix",)]


def named(op: str, *values: object, **options: object) -> tuple[str, Object]:
    """Return a question with its usual name, which is the op followed by the options that are set.

    >>> named("factorize", bipmat.parse("1/2"), tie_break="last", full=True)[0]
    'factorize-last-full'
    """
    return op + suffix(options), question(op, *values, **options)


def suffix(options: Object) -> str:
    """Return what the options add to the name of a question, such as "-last-full"."""
    chosen = non_default_options(options)
    return "".join(f"-{name if value is True else value}" for name, value in chosen.items())


def prefixed(prefix: object, *parts: Questions) -> Questions:
    """Yield the questions of all the parts, with "prefix/" before each name."""
    return ((f"{prefix}/{name}", asked) for part in parts for name, asked in part)


def paper_questions(c: Matrix) -> Questions:
    """Yield the questions about a matrix that the paper defines."""
    for op in "maximal_equalizer", "factorize", "transpose_rotation", "dimension":
        yield named(op, c)
    yield named("dimension", c, convention="printed")


def extension_questions(c: Matrix) -> Questions:
    """Yield questions about a matrix that go beyond the paper."""
    yield named("maximal_equalizer", c, tie_break="last")
    yield named("factorize", c, tie_break="last")
    yield named("factorize", c, full=True)
    yield named("dimension", c, tie_break="last")
    yield named("dimension", c, convention="printed", tie_break="last")
    yield named("multiply", bipmat.factorize(c))


def matrix_questions(prefix: object, c: Matrix) -> Questions:
    """Yield the paper's questions about a matrix and the extensions, under one prefix."""
    return prefixed(prefix, paper_questions(c), extension_questions(c))


def bipartition_questions(b: Bipartition) -> Questions:
    """Yield a question for each of Definition 6, Algorithm 1 and Algorithm 3."""
    yield named("embedding_partition", b.input_set, b.inputs[0])
    yield named("factor_bipartition", b)
    yield named("recover_bipartition", bipmat.factor_bipartition(b))
