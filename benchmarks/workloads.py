"""Seeded inputs, as the paper's nested lists."""

from collections.abc import Sequence
from random import Random
from typing import TypeAlias

from bipmat.examples import EXAMPLE_18

Blocks: TypeAlias = list[list[int]]
Lists: TypeAlias = list[list[list[Blocks]]]


def example_18() -> object:
    return EXAMPLE_18.to_lists()


def planted(
    height: int,
    width: int,
    *,
    cuts: int = 2,
    labels: int = 6,
    blocks: tuple[int, int] = (1, 3),
    seed: int = 1,
) -> Lists:
    """Each line's labels are dealt at random to the stretches between the cuts.

    Each entry deals those of a stretch again, to a number of blocks in the range `blocks`.
    """
    random = Random(seed)

    def deal(items: Sequence[int], count: int) -> Blocks:
        hands: Blocks = [[] for _ in range(count)]
        for item in items:
            random.choice(hands).append(item)
        return hands

    def entry(row: Blocks, column: Blocks) -> list[Blocks]:
        inputs: Blocks = []
        outputs: Blocks = []
        for above, below in zip(row, column, strict=True):
            count = random.randint(*blocks)
            inputs += deal(below, count)
            outputs += deal(above, count)
        return [inputs, outputs]

    rows = [deal(_labels(i, labels), cuts + 1) for i in range(height)]
    columns = [deal(_labels(j, labels), cuts + 1) for j in range(width)]
    return [[entry(row, column) for column in columns] for row in rows]


def singletons(height: int, width: int, length: int, *, swapped: bool = False) -> Lists:
    """One input and one output to a biblock, shuffled, with a cut at every divider.

    With `swapped`, every other entry exchanges its biblocks in pairs, which leaves half the cuts.
    """
    random = Random(1)

    def line(n: int) -> Blocks:
        return [[label] for label in random.sample(_labels(n, length), length)]

    def order(blocks: Blocks, odd: int) -> Blocks:
        flip = odd if swapped else 0
        return [blocks[min(k ^ flip, length - 1)] for k in range(length)]

    rows, columns = [line(i) for i in range(height)], [line(j) for j in range(width)]
    return [
        [[order(a, (i + j) % 2), order(b, (i + j) % 2)] for j, a in enumerate(columns)]
        for i, b in enumerate(rows)
    ]


def _labels(line: int, count: int) -> range:
    return range(line * count + 1, (line + 1) * count + 1)
