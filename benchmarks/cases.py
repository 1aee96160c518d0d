"""What is measured."""

from collections.abc import Callable
from functools import partial
from math import ceil, sqrt
from typing import NamedTuple

from bipmat.examples import EXAMPLE_18

from .workloads import beside_a_product, exchanged, long_product, planted, singletons


class Call(NamedTuple):
    """One call of the library."""

    name: str
    make_input: Callable[[], object]
    """Returns a matrix as nested lists or as text."""
    operation: str = "dimension"
    """One of `probe.OPERATIONS`."""


class Family(NamedTuple):
    """Matrices that grow with a number n. Their dimension is timed at n and at ten times n."""

    name: str
    n: int
    make_input: Callable[[int], object]

    def calls(self) -> list[Call]:
        sizes = self.n, 10 * self.n
        return [Call(f"{self.name}, n = {n:,}", partial(self.make_input, n)) for n in sizes]


def _square(entries: int) -> object:
    side = ceil(sqrt(entries))
    return planted(side, side)


def _many_labels(n: int) -> object:
    return planted(2, 2, labels=n, blocks=(3 * n // 10, 4 * n // 10))


ENGINES = [Call(name, EXAMPLE_18.to_lists, name) for name in ("fast", "reference", "z3")]

FAMILIES = [
    Family("Square, n short entries", 10_000, _square),
    Family("1×n, short entries", 300, partial(planted, 1)),
    Family("1×1, n biblocks", 10_000, partial(singletons, 1, 1)),
    Family("4×4, n biblocks", 200, partial(singletons, 4, 4)),
    Family("1×2, n biblocks, exchanged in pairs", 300, partial(exchanged, 1, 2, outputs=2)),
    Family("2×2, n biblocks, rotated in fives", 300, partial(exchanged, 2, 2, inputs=5, outputs=5)),
    Family("2×2, n labels a line, two cuts", 50, _many_labels),
    Family("A product of n factors", 81, long_product),
]

OTHER_OPERATIONS = [
    Call("`factor_bipartition`, 100 biblocks", partial(singletons, 1, 1, 100), "factor"),
    Call("`multiply` on those factors", partial(singletons, 1, 1, 100), "multiply"),
    Call("`is_tie_free`, 1×2, 100 biblocks", partial(exchanged, 1, 2, 100, outputs=2), "ties"),
]

COMMANDS = ["dimension examples/example-3.txt", "faces KK 3 3", "faces PP 5 1"]

# These are too many for the page, and are measured only to compare two checkouts.
FURTHER_FAMILIES = [
    Family("n×1, short entries", 300, lambda n: planted(n, 1)),
    Family("2×1, n biblocks, exchanged in pairs", 300, partial(exchanged, 2, 1, inputs=2)),
    Family(
        "The same in increasing order, with a null row",
        300,
        partial(exchanged, 2, 1, inputs=2, shuffled=False, null_row=True),
    ),
    Family(
        "2×2, n biblocks, in pairs and threes", 300, partial(exchanged, 2, 2, inputs=2, outputs=3)
    ),
]
FURTHER_CALLS = [
    Call("100×100, 2 blocks between cuts", partial(planted, 100, 100, blocks=(2, 2))),
    Call("3×3, 60,000 blocks, 6 labels a line", partial(planted, 3, 3, blocks=(10_000, 30_000))),
    Call(
        "1×1, 100,000 labels a side dealt to 100,000 blocks",
        partial(planted, 1, 1, cuts=0, labels=100_000, blocks=(100_000, 100_000)),
    ),
    Call("4×4, 200 biblocks, every other a cut", partial(singletons, 4, 4, 200, swapped=True)),
    Call("1×2, 1,000 biblocks, every other a cut", partial(singletons, 1, 2, 1000, swapped=True)),
    Call("A product beside an entry of 10,000 blocks", partial(beside_a_product, 10_000)),
]
