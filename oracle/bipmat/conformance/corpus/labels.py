"""Questions in which only the labels are unusual: large, far apart, or easily mistaken."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import product

import bipmat
from bipmat import Bipartition, Matrix, examples, parse
from bipmat.conformance.generator.relabelling import (
    BOUNDS,
    LARGEST_EXACT_DOUBLE,
    across,
    apart,
    relabelled,
)
from bipmat_reference.values import BPM

from .questions import Named, about_bipartition, about_matrix, everything, under

_PROBE = "13|4|2|5/1|0|3|2 13|2|4|5/0|4|0|0"
"""Its equalizer tells 2 from 4, and its dimension needs 2 to lie between 1 and 3."""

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
"""Sets that a careless key or hash takes for one."""

_TWINS = {
    "digits": ("{1,2}|0/0|{3}", "{12}|0/0|{3}"),
    "dividers": ("12|3/0|0", "1|2|3/0|0|0", "123/0", "12|0|3/0|0|0", "1|23/0|0"),
    "sides": ("12|3/0|4", "1|0/2|34", "0|0/12|34", "12|34/0|0"),
    "order": ("12|3/0|0", "13|2/0|0", "23|1/0|0"),
    "shape": ("0/12 0/0", "0/12; 0/12", "0/1 0/2", "0/12 0/0; 0/12 0/0", "0/12 0/0 0/0 0/0"),
}
"""Matrices asked one after another, for a cache that outlives a request."""


def groups() -> dict[str, Named]:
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


def _both_ways(name: object, c: BPM) -> Named:
    for suffix, m in ("", c), ("-rotated", bipmat.transpose_rotation(c)):
        assert bipmat.is_plain(m)
        yield from under(f"{name}{suffix}", about_matrix(m), about_bipartition(m.entries[0]))


def _around(bound: int, name: object) -> Named:
    yield from _both_ways(f"across-{name}", across(_plain(_PROBE), bound))
    yield from _both_ways(f"apart-{name}", apart(_plain(_PROBE), bound))


def _big_labels() -> Named:
    for bound in sorted(BOUNDS):
        yield from _around(bound, bound)
    top = across(_plain(_PROBE), LARGEST_EXACT_DOUBLE - 2)
    yield from _both_ways(f"up-to-{LARGEST_EXACT_DOUBLE}", top)


def _huge_labels() -> Named:
    for base, power in (2, 53), (2, 63), (2, 64), (10, 21), (2, 128), (10, 99):
        yield from _around(base**power, f"{base}^{power}")


def _lookalikes() -> Named:
    for name, (s, t) in LOOKALIKES.items():
        for kind, c in _confusing(s, t):
            yield from _both_ways(f"{name}/{kind}", c)
    # An input and an output share a label, which lies at one end of its set and not the other.
    for number, homes in enumerate(product((0, 1), repeat=4)):
        inputs, outputs = (
            [[x for x, home in zip(labels, side, strict=True) if home == k] for k in (0, 1)]
            for labels, side in (((1, 2), homes[:2]), ((2, 3), homes[2:]))
        )
        yield from _both_ways(f"shared-label/{number}", Matrix([[Bipartition(inputs, outputs)]]))
    for name, texts in _TWINS.items():
        for number, text in enumerate(texts):
            yield from _both_ways(f"twins-{name}/{number}", _plain(text))


def _confusing(s: Sequence[int], t: Sequence[int]) -> Iterator[tuple[str, BPM]]:
    top = max((*s, *t)) + 1
    both = {*s, *t}
    orders = [[first, both.difference(first)] for first in (s, t)]
    # Taken for one set, they would make a cut at the first divider.
    swapped = [[*order, [top]] for order in orders]
    yield "swapped", Matrix([[Bipartition([[]] * 3, outputs) for outputs in swapped]])
    # In a row without a cut, entries are measured one by one, and each needs its own answer.
    shared = Bipartition([[]], [both])
    yield "entries", Matrix([[*(Bipartition([[], []], o) for o in orders), shared]])
    if t and max(s) < min(t):
        columns = [Bipartition([inputs, []], [[1], []]) for inputs in (s, t)]
        yield "columns", Matrix([[*columns, Bipartition([[top]], [[1]])]])


def _relabelled() -> Named:
    """Each has the equalizer and the dimension of the vector in `paper` that it is named after."""
    ways: dict[str, Callable[[BPM], BPM]] = {
        "from-1": partial(relabelled, label_of=lambda k: k + 1),
        "shifted": partial(relabelled, label_of=lambda k: k + 95),
        "spread": partial(relabelled, label_of=lambda k: 7**k + k),
    }
    originals = {
        "example-3": examples.EXAMPLE_3,
        "example-10": examples.EXAMPLE_10,
        "example-15": examples.EXAMPLE_15,
        "example-17": examples.EXAMPLE_17,
        "appendix-b": examples.APPENDIX_B,
    }
    for name, c in originals.items():
        for way, change in ways.items():
            yield from everything(f"{name}/{way}", change(c))
