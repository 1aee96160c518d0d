"""The whole corpus, in order. An id, once published, keeps its question for ever."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import comb, prod

from bipmat import Limits, Matrix, factorize, is_plain
from bipmat.conformance.protocol.jsonlines import Object
from bipmat_reference.values import BPM

from . import basics, labels, products, sizes
from .cells import cell_questions
from .invalid import hidden_faults
from .vectors import Vector, confirmed

_FOR_Z3 = {
    "paper": ("maximal_equalizer", "factorize"),
    "errata": ("maximal_equalizer", "factorize", "dimension"),
    "ties": ("maximal_equalizer",),
    "many-cuts": ("maximal_equalizer",),
}

_BUDGETS = {
    # The reference would refuse to start, but the first divider sets that it tries are right.
    **dict.fromkeys(("long-entries", "many-factors", "long-bipartitions"), 2**1024),
    # Here z3 is the quicker by far.
    **dict.fromkeys(("chains", "staircases", "deep-recursion", "deep-left-factors"), 20_000),
}

_MOST_BLOCKS = 9
_MOST_LINES = 10
_MOST_CANDIDATES = 10**5


@dataclass(frozen=True)
class UnansweredVector:
    """A question, and how its answer is to be confirmed."""

    id: str
    question: Object
    tags: tuple[str, ...]

    def vector(self) -> Vector:
        """Answered afresh. z3 is slow, so it joins in only on some of those that it can."""
        group = self.tags[0]
        return confirmed(
            self.id,
            self.question,
            self.tags,
            with_z3=self.question["op"] in _FOR_Z3.get(group, ()),
            limits=Limits(budget=_BUDGETS.get(group, Limits.budget), timeout=600),
        )


def contents() -> Iterator[UnansweredVector]:
    for group, questions in basics.groups().items():
        for name, asked in questions:
            yield UnansweredVector(f"{group}/{name}", asked, (group,))
    for group, questions in {
        **labels.groups(),
        **sizes.groups(),
        **products.groups(),
        "cells": cell_questions(),
    }.items():
        for name, asked in questions:
            yield UnansweredVector(f"{group}/{name}", asked, (group, *size_tags(asked)))
    for name, asked in hidden_faults():
        yield UnansweredVector(f"invalid/{name}", asked, ("invalid",))


def size_tags(asked: Object) -> tuple[str, ...]:
    """`large`, if listing each entry's divider sets, or all their combinations, would take long."""
    if asked["op"] not in ("maximal_equalizer", "factorize", "dimension"):
        return ()
    if not is_plain(c := Matrix.from_lists(asked["matrix"])):
        return ()
    return (
        ("large",) if _has_many_divider_sets(c, factored=asked["op"] != "maximal_equalizer") else ()
    )


def _has_many_divider_sets(c: BPM, factored: bool) -> bool:
    lengths = list(map(len, c.entries))
    candidates = (prod(comb(n - 1, kept) for n in lengths) for kept in range(min(lengths)))
    if max(lengths) > _MOST_BLOCKS or sum(candidates) > _MOST_CANDIDATES or _is_wide(c):
        return True
    # Each label adds at most one line to a factor.
    most_lines = max(c.shape[0] + len(c.output_set), c.shape[1] + len(c.input_set))
    if not factored or most_lines <= _MOST_LINES:
        return False
    # A factor in the middle has its lines from a remainder that was not elementary.
    factors = factorize(c)
    return any(map(_is_wide, factors)) or any(max(f.shape) > _MOST_LINES for f in factors[1:-1])


def _is_wide(c: Matrix) -> bool:
    return max(c.shape) > _MOST_LINES and not c.is_elementary
