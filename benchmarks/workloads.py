"""Seeded inputs, as the paper's nested lists or as text."""

from collections.abc import Sequence
from random import Random
from typing import TypeAlias

from bipmat import parse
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


def exchanged(
    height: int,
    width: int,
    length: int,
    *,
    inputs: int = 1,
    outputs: int = 1,
    shuffled: bool = True,
    null_row: bool = False,
) -> Lists:
    """Singleton biblocks. Every other entry rotates its labels in groups of these sizes.

    With `null_row`, the first row has no outputs.
    """
    random = Random(1)

    def line(n: int) -> Blocks:
        labels = _labels(n, length)
        return [[label] for label in (random.sample(labels, length) if shuffled else labels)]

    def order(blocks: Blocks, size: int) -> Blocks:
        groups = [blocks[k : k + size] for k in range(0, length, size)]
        return [block for group in groups for block in group[1:] + group[:1]]

    rows, columns = [line(i) for i in range(height)], [line(j) for j in range(width)]
    if null_row:
        rows[0] = [[] for _ in range(length)]
    return [
        [
            [order(a, inputs), order(b, outputs)] if (i + j) % 2 else [a, b]
            for j, a in enumerate(columns)
        ]
        for i, b in enumerate(rows)
    ]


def long_product(factors: int) -> str:
    return "[(0/1)" + "(0/0 0|0/0|0)" * (factors - 1) + "] 0|0/0|0"


def beside_a_product(length: int, with_product: bool) -> object:
    """A row without outputs: a product of two factors or its outline, and a long plain entry."""
    first = parse("[(0/1)(0/0 0|0/0|0)]" if with_product else "0|0/1|0").rows[0][0]
    inputs = [[label + 1] for label in Random(1).sample(_labels(0, length), length)]
    return [[first.to_lists(), [inputs, [[] for _ in inputs]]]]


def _labels(line: int, count: int) -> range:
    return range(line * count + 1, (line + 1) * count + 1)
