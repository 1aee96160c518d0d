"""What is measured."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from .workloads import beside_a_product, example_18, exchanged, long_product, planted, singletons

SLOW_LIMIT = 3
"""Seconds that a contender other than the fast engine gets, unless the work says otherwise."""


@dataclass(frozen=True)
class Work:
    name: str
    make: Callable[[], object]
    """Nested lists, or text."""
    operation: str = "dimension"
    convention: str = "definition"
    limit: float = SLOW_LIMIT


def square(side: int) -> Work:
    return Work(f"{side}×{side}, about 6 blocks an entry, 2 cuts", partial(planted, side, side))


def chain(length: int) -> Work:
    name = f"4×4, {length} singleton biblocks an entry, all cuts"
    return Work(name, partial(singletons, 4, 4, length))


def pairs(length: int, operation: str = "dimension") -> Work:
    name = f"1×2, {length:,} singleton biblocks, outputs exchanged in pairs"
    return Work(name, partial(exchanged, 1, 2, length, outputs=2), operation)


def product(factors: int) -> Work:
    return Work(f"An entry that is a product of {factors} factors", partial(long_product, factors))


EXAMPLE_18 = Work("Example 18", example_18, convention="printed", limit=60)
SQUARE, TENFOLD, CHAIN = square(100), square(317), chain(200)
LONG = Work("One bipartition, 100,000 singleton biblocks", partial(singletons, 1, 1, 100_000))
CONTESTED = EXAMPLE_18, SQUARE, TENFOLD, CHAIN, LONG

TIES, FACTOR, MULTIPLY = (
    Work("One bipartition, 100 singleton biblocks", partial(singletons, 1, 1, 100), operation)
    for operation in ("is_tie_free", "factor", "multiply")
)
BESIDE_A_PRODUCT, WITHOUT_THE_PRODUCT = (
    Work(name, partial(beside_a_product, 10_000, with_product))
    for name, with_product in [
        ("A product entry beside a plain one of 10,000 blocks", True),
        ("The outline of a product beside a plain entry of 10,000 blocks", False),
    ]
)

SCALING = {
    "entries (about 6 blocks each, 2 cuts)": {
        side * side: square(side) for side in (1, 2, 3, 5, 10, 32, 100, 317)
    },
    "biblocks an entry (4×4, all cuts)": {n: chain(n) for n in (1, 2, 4, 8, 20, 200, 2000)},
    "biblocks an entry (1×2, exchanged pairs)": {n: pairs(n) for n in (2, 6, 12, 30, 300, 3000)},
}
OTHER_SHORT = (
    Work("1×3,000, about 6 blocks an entry, 2 cuts", partial(planted, 1, 3000)),
    Work("3,000×1, about 6 blocks an entry, 2 cuts", partial(planted, 3000, 1)),
    Work("100×100, 2 blocks between cuts everywhere", partial(planted, 100, 100, blocks=(2, 2))),
)
OTHER_LONG = (
    Work(
        "3×3, about 60,000 blocks an entry, 6 labels a line",
        partial(planted, 3, 3, blocks=(10_000, 30_000)),
    ),
    Work(
        "One bipartition, 100,000 labels a side dealt to 100,000 blocks",
        partial(planted, 1, 1, cuts=0, labels=100_000, blocks=(100_000, 100_000)),
    ),
    Work(
        "4×4, 200 singleton biblocks, every other divider a cut",
        partial(singletons, 4, 4, 200, swapped=True),
    ),
    Work(
        "1×2, 1,000 singleton biblocks, every other divider a cut",
        partial(singletons, 1, 2, 1000, swapped=True),
    ),
    Work(
        "2×2, about 500 blocks an entry, 500 labels a line, 2 cuts",
        partial(planted, 2, 2, labels=500, blocks=(150, 200)),
    ),
)

UNALIGNED = {
    name: [Work(f"{name}, {n:,} blocks", partial(make, length=n)) for n in (300, 3000)]
    for name, make in {
        "2×1, inputs exchanged in pairs": partial(exchanged, 2, 1, inputs=2),
        "2×1, the same in increasing order, a row without outputs": partial(
            exchanged, 2, 1, inputs=2, shuffled=False, null_row=True
        ),
        "2×2, inputs and outputs rotated in fives": partial(exchanged, 2, 2, inputs=5, outputs=5),
        "2×2, inputs in pairs and outputs in threes": partial(exchanged, 2, 2, inputs=2, outputs=3),
    }.items()
}
