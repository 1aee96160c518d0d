"""Work out every answer of the corpus afresh, as `bipmat vectors --rebuild` does."""

from collections.abc import Iterator

from bipmat import Limits

from .cases import case_questions
from .vectors import CONFIRMING_ENGINES, Vector, confirmed, read_vectors, shipped_bytes

_LIMITS = Limits(budget=2**1024, timeout=600)
"""On some long entries the reference would refuse to start, though its first tries succeed."""


def rebuilt_corpus() -> Iterator[Vector]:
    """Yield the shipped vectors with fresh answers, and then any cases that are not among them."""
    shipped = read_vectors(shipped_bytes())
    yield from map(answered_again, shipped)
    ids = {vector.id for vector in shipped}
    for name, question in case_questions():
        if f"cases/{name}" not in ids:
            yield answered_again(Vector(f"cases/{name}", question, {}, ("cases",)))


def answered_again(vector: Vector) -> Vector:
    """Return the vector with a fresh answer in place of its own.

    The engines in its `confirmed_by` must agree on that answer. If it names none, as a new vector
    may, the reference confirms the fast engine.
    """
    others = [engine for engine in CONFIRMING_ENGINES if engine in vector.confirmed_by]
    return confirmed(vector.id, vector.question, vector.tags, others or ["reference"], _LIMITS)
