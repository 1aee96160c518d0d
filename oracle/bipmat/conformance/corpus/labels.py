"""Questions in which only the labels are unusual: large, far apart, or easily confused."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import product

import bipmat
from bipmat import Bipartition, Matrix, parse
from bipmat.conformance.generator.relabelling import (
    BOUNDS,
    LARGEST_EXACT_DOUBLE,
    across,
    apart,
    relabelled,
)
from bipmat_reference.values import BPM

from .basics import paper_example
from .questions import Questions, bipartition_questions, matrix_questions, paper_questions, prefixed

_LABEL_SENSITIVE = "13|4|2|5/1|0|3|2 13|2|4|5/0|4|0|0"
"""Confusing 2 with 4 changes its equalizer, and misplacing 2 among 1 and 3 its dimension."""

LOOKALIKES: dict[str, tuple[Sequence[int], Sequence[int]]] = {
    "digits": ((1, 2), (12,)),
    "digits-of-three": ((1, 2, 3), (123,)),
    "digits-split-otherwise": ((1, 234), (12, 34)),
    "prefix": ((1,), (10, 11)),
    "sum": ((1, 4), (2, 3)),
    "sum-and-xor": ((1, 2), (3,)),
    "xor-zero": ((1, 2, 3), ()),
    "product": ((1, 6), (2, 3)),
    "sum-of-squares": ((1, 5, 6), (2, 3, 7)),
    "base-10": ((1, 13), (2, 3)),
    "base-31": ((1, 34), (2, 3)),
    "base-33": ((1, 36), (2, 3)),
    "base-256": ((1, 259), (2, 3)),
    "ends": ((1, 2, 4), (1, 3, 4)),
    "ends-and-sum": ((1, 2, 5, 6), (1, 3, 4, 6)),
}
"""Pairs of sets that a careless cache key or hash function cannot tell apart."""

_TWINS = {
    "digits": ("{1,2}|0/0|{3}", "{12}|0/0|{3}"),
    "dividers": ("12|3/0|0", "1|2|3/0|0|0", "123/0", "12|0|3/0|0|0", "1|23/0|0"),
    "sides": ("12|3/0|4", "1|0/2|34", "0|0/12|34", "12|34/0|0"),
    "order": ("12|3/0|0", "13|2/0|0", "23|1/0|0"),
    "shape": ("0/12 0/0", "0/12; 0/12", "0/1 0/2", "0/12 0/0; 0/12 0/0", "0/12 0/0 0/0 0/0"),
}
"""Similar matrices, asked one after another to catch a cache that outlives a request."""


def groups() -> dict[str, Questions]:
    """Return the questions of each group, by its tag."""
    return {
        "big-labels": _big_labels(),
        "huge-labels": _huge_labels(),
        "lookalikes": _lookalikes(),
        "relabelled": _relabelled(),
    }


def _plain(text: str) -> BPM:
    c = parse(text)
    assert bipmat.is_plain(c)
    return c


def _with_rotation(name: str, c: BPM) -> Questions:
    """Yield the paper's questions about C and about its transpose-rotation."""
    for suffix, m in ("", c), ("-rotated", bipmat.transpose_rotation(c)):
        yield from prefixed(name + suffix, paper_questions(m), bipartition_questions(m.entries[0]))


def _around(bound: int, name: object) -> Questions:
    """Yield questions whose labels lie on both sides of the bound, or are equal modulo it."""
    yield from _with_rotation(f"across-{name}", across(_plain(_LABEL_SENSITIVE), bound))
    yield from _with_rotation(f"apart-{name}", apart(_plain(_LABEL_SENSITIVE), bound))


def _big_labels() -> Questions:
    for bound in sorted(BOUNDS):
        yield from _around(bound, bound)
    top = across(_plain(_LABEL_SENSITIVE), LARGEST_EXACT_DOUBLE - 2)
    yield from _with_rotation(f"up-to-{LARGEST_EXACT_DOUBLE}", top)


def _huge_labels() -> Questions:
    for base, power in (2, 53), (2, 63), (2, 64), (10, 21), (2, 128), (10, 99):
        yield from _around(base**power, f"{base}^{power}")


def _lookalikes() -> Questions:
    for name, (s, t) in LOOKALIKES.items():
        for kind, c in _confusing(s, t):
            yield from _with_rotation(f"{name}/{kind}", c)
    # An input and an output share a label, which lies at one end of its set and not the other.
    for number, indices in enumerate(product((0, 1), repeat=4)):
        inputs, outputs = (
            [[x for x, index in zip(labels, side, strict=True) if index == k] for k in (0, 1)]
            for labels, side in (((1, 2), indices[:2]), ((2, 3), indices[2:]))
        )
        entry = Bipartition(inputs, outputs)
        yield from _with_rotation(f"shared-label/{number}", Matrix([[entry]]))
    for name, texts in _TWINS.items():
        for number, text in enumerate(texts):
            yield from _with_rotation(f"twins-{name}/{number}", _plain(text))


def _confusing(s: Sequence[int], t: Sequence[int]) -> Iterator[tuple[str, BPM]]:
    """Yield named matrices that get a wrong answer from a program that confuses the two sets."""
    top = max((*s, *t)) + 1
    both = {*s, *t}
    orders = [[first, both.difference(first)] for first in (s, t)]
    # If the sets were equal, there would be a cut at the first divider.
    swapped = [[*order, [top]] for order in orders]
    yield "swapped", Matrix([[Bipartition([[]] * 3, outputs) for outputs in swapped]])
    # In a row without a cut, entries are measured one by one, and each needs its own answer.
    shared = Bipartition([[]], [both])
    yield "entries", Matrix([[*(Bipartition([[], []], o) for o in orders), shared]])
    if t and max(s) < min(t):
        columns = [Bipartition([inputs, []], [[1], []]) for inputs in (s, t)]
        yield "columns", Matrix([[*columns, Bipartition([[top]], [[1]])]])


def _relabelled() -> Questions:
    """Yield questions on the paper's examples under other labels."""
    ways: dict[str, Callable[[BPM], BPM]] = {
        "from-1": partial(relabelled, label_of=lambda k: k + 1),
        "shifted": partial(relabelled, label_of=lambda k: k + 95),
        "spread": partial(relabelled, label_of=lambda k: 7**k + k),
    }
    for name in "example-3", "example-10", "example-15", "example-17", "appendix-b":
        for way, change in ways.items():
            yield from matrix_questions(f"{name}/{way}", change(paper_example(name)))
