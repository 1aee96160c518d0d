"""The questions of the corpus in their order, and which engines confirm the answers.

An id, once published, keeps its question for ever.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from math import comb, prod

from bipmat import Limits, Matrix, factorize, is_plain
from bipmat.conformance.protocol.jsonlines import Object
from bipmat_reference.values import BPM

from . import basics, invalid, labels, products, sizes
from .cases import case_questions
from .cells import cell_questions
from .vectors import Vector, confirmed

_CONFIRMED_BY_Z3_TOO = {
    "paper": ("maximal_equalizer", "factorize"),
    "errata": ("maximal_equalizer", "factorize", "dimension"),
    "ties": ("maximal_equalizer",),
    "many-cuts": ("maximal_equalizer",),
}
"""z3 is slow, so it confirms only these operations, and whatever the reference cannot."""

_BUDGETS = {
    # The reference would refuse to start, but the first divider sets that it tries are right.
    **dict.fromkeys(("long-entries", "many-factors", "long-bipartitions"), 2**1024),
    # The reference gives up early, because z3 is far quicker on these.
    **dict.fromkeys(("chains", "staircases", "deep-recursion", "deep-left-factors"), 20_000),
}
"""The groups in which the reference has another budget than its default."""

_MOST_BLOCKS = 9
_MOST_LINES = 10
_MOST_CANDIDATES = 10**5
"""Input is `large` above so many blocks in an entry, rows or columns, or choices of dividers."""


@dataclass(frozen=True)
class UnansweredVector:
    """A question with its id and its tags, of which the first names its group."""

    id: str
    question: Object
    tags: tuple[str, ...]

    def answered(self) -> Vector:
        """Return the vector, with the answer on which two engines or more agree."""
        group = self.tags[0]
        return confirmed(
            self.id,
            self.question,
            self.tags,
            with_z3=self.question["op"] in _CONFIRMED_BY_Z3_TOO.get(group, ()),
            limits=Limits(budget=_BUDGETS.get(group, Limits.budget), timeout=600),
        )


def contents() -> Iterator[UnansweredVector]:
    """Yield every question of the corpus. New groups go at the end."""
    # The first groups were published without size tags, and keep the tags that they had.
    small = {
        **basics.groups(),
        "invalid": invalid.simple_faults(),
        "generalized": products.small_products(),
    }
    any_size = {
        **labels.groups(),
        **sizes.groups(),
        "products": products.long_products(),
        "deep-products": products.deep_products(),
        "cells": cell_questions(),
    }
    for group, questions in (small | any_size).items():
        for name, asked in questions:
            tags = size_tags(asked) if group in any_size else ()
            yield UnansweredVector(f"{group}/{name}", asked, (group, *tags))
    for name, asked in invalid.hidden_faults():
        yield UnansweredVector(f"invalid/{name}", asked, ("invalid",))
    for name, asked in case_questions():
        yield UnansweredVector(f"cases/{name}", asked, ("cases",))


def size_tags(asked: Object) -> tuple[str, ...]:
    """Return the tag `large` if a program that enumerates divider sets would take long."""
    if asked["op"] not in ("maximal_equalizer", "factorize", "dimension"):
        return ()
    c, factored = Matrix.from_lists(asked["matrix"]), asked["op"] != "maximal_equalizer"
    return ("large",) if is_plain(c) and _has_many_divider_sets(c, factored) else ()


def _has_many_divider_sets(c: BPM, factored: bool) -> bool:
    """Return whether C has too many divider sets or, if it is `factored`, a factor does."""
    lengths = list(map(len, c.entries))
    candidates = (prod(comb(n - 1, kept) for n in lengths) for kept in range(min(lengths)))
    if max(lengths) > _MOST_BLOCKS or sum(candidates) > _MOST_CANDIDATES or _has_many_lines(c):
        return True
    # Each label adds at most one line to a factor.
    most_lines = max(c.shape[0] + len(c.output_set), c.shape[1] + len(c.input_set))
    if not factored or most_lines <= _MOST_LINES:
        return False
    factors = factorize(c)
    # A middle factor may be elementary, but the matrix that it was split from was not.
    in_the_middle = any(max(factor.shape) > _MOST_LINES for factor in factors[1:-1])
    return in_the_middle or any(map(_has_many_lines, factors))


def _has_many_lines(c: Matrix) -> bool:
    return max(c.shape) > _MOST_LINES and not c.is_elementary
