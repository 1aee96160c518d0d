"""Seeded inputs, as the paper's nested lists or as text."""

from collections.abc import Sequence
from random import Random
from typing import TypeAlias

from bipmat import parse

Blocks: TypeAlias = list[list[int]]
Lists: TypeAlias = list[list[list[Blocks]]]


def planted(
    height: int,
    width: int,
    *,
    cuts: int = 2,
    labels: int = 6,
    blocks: tuple[int, int] = (1, 3),
    seed: int = 1,
) -> Lists:
    """Return a random matrix with at least so many cuts, and so many labels in each line.

    Each line deals its labels at random to the parts between the cuts. Each entry deals those of a
    part again, to a number of blocks in the range `blocks`.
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
    """Return a matrix with one input and one output in each biblock, and a cut at every divider.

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
    """Return a matrix with one input and one output in each biblock, and many unaligned cuts.

    Every other entry rotates its inputs and its outputs within groups of the sizes given.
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
    """Return the text of a row whose first entry is a product of so many factors."""
    return "[(0/1)" + "(0/0 0|0/0|0)" * (factors - 1) + "] 0|0/0|0"


def beside_a_product(length: int) -> object:
    """Return a row without outputs: a product of two factors, and a plain entry of this length."""
    first = parse("[(0/1)(0/0 0|0/0|0)]").rows[0][0]
    inputs = [[label + 1] for label in Random(1).sample(_labels(0, length), length)]
    return [[first.to_lists(), [inputs, [[] for _ in inputs]]]]


def _labels(line: int, count: int) -> range:
    return range(line * count + 1, (line + 1) * count + 1)
