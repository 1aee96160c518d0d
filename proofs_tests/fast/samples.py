"""Seeded matrices with many cuts that are not aligned."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple
from unittest import mock

import bipmat
from bipmat import Bipartition, Matrix
from bipmat.fast import peeling


class Chance:
    """Takes all its chance from `draw(low, high)`, so that hypothesis can shrink what it makes."""

    def __init__(self, draw):
        self.draw = draw

    def random(self):
        return (99 - self.draw(0, 99)) / 100

    def randrange(self, stop):
        return self.draw(0, stop - 1)

    def randint(self, low, high):
        return self.draw(low, high)

    def choice(self, items):
        return items[self.randrange(len(items))]

    def shuffle(self, items):
        for k in range(len(items) - 1):
            other = self.draw(k, len(items) - 1)
            items[k], items[other] = items[other], items[k]


def passes(count):
    """Make the fast engine sweep after so many passes. Small input never would."""
    return mock.patch.object(peeling, "PASSES", count)


def unaligned_cuts(c):
    """How many cuts of the maximal equalizer are more than a block past the last in some entry."""
    dividers = [(0, *entry) for row in bipmat.maximal_equalizer(c).rows for entry in row]
    steps = [[b - a for a, b in pairwise(entry)] for entry in dividers]
    return sum(max(step) > 1 for step in zip(*steps, strict=True))


def has_a_decomposable_factor(c):
    """One that Section 6 peels off from the left, or, in a single column, from the right."""
    options = {"tie_break": "first" if c.shape[1] > 1 else "last"}
    peeled = bipmat.factorize(c, **options)
    return any(not bipmat.maximal_equalizer(factor).is_null for factor in peeled)


def unaligned(draw, *, entries=4, length=6, labels=4):
    """A matrix of at most so many entries, blocks in an entry, and labels in most lines.

    One of three styles is tried a few times, for a matrix of the kind that it is meant to give.
    """
    random = Chance(draw)
    style, is_wanted = random.choice(
        [(_short_stretches, lambda c: unaligned_cuts(c) > 1)] * 4
        + [(_full_blocks, lambda c: unaligned_cuts(c) and bipmat.is_tie_free(c))] * 2
        + [(_long_stretch, has_a_decomposable_factor)]
    )
    shapes = [(q, p) for q in range(1, 5) for p in range(1, 5) if 1 < q * p <= entries]
    for _ in range(8):
        shape = random.choice([(1, 2), (2, 1)] * 2 + shapes)
        if is_wanted(c := _disturbed(random, shape, style(random, shape, length, labels), length)):
            break
    return c


class _Plan(NamedTuple):
    cuts: list
    """From 0 to the number of blocks."""
    labels: Sequence
    """In a row, and in a column."""
    disturb: Callable
    rate: float
    place: Callable


def _cuts(random, blocks, steps):
    cuts = [0]
    while cuts[-1] < blocks:
        cuts.append(min(blocks, cuts[-1] + random.choice(steps)))
    return cuts


def _short_stretches(random, shape, length, labels):
    cuts = _cuts(random, length - random.randint(0, 1), [2, 2, 2, 2, 2, 1, 3, 3, 4])
    fills = random.choice([(1, 1), (1, 1), (1, 0), (0, 1), (1, 0.4), (0.4, 1), (0.5, 0.5)])
    disturb = random.choice([_exchanged, _exchanged, _jostled, _uneven])
    return _Plan(
        cuts, [labels * fill for fill in fills], disturb, random.choice([0.4, 0.6, 0.8]), _anyhow
    )


def _full_blocks(random, shape, length, labels):
    """Empty blocks give ties."""
    blocks = min(length, labels) + random.choice([0, 0, 0, -1])
    fills = random.choice([(1, 1), (1, 1), (1, 0), (0, 1), (1, 0.4), (0.4, 1)])
    disturb = random.choice([_exchanged, _jostled])
    cuts = _cuts(random, blocks, [2, 2, 1, 3, 4])
    return _Plan(cuts, [labels * fill for fill in fills], disturb, 0.6, _evenly)


def _long_stretch(random, shape, length, labels):
    """A label outside it fences those inside, which may then have cuts of their own."""
    blocks, others = length - random.randint(0, 1), random.choice([0, 0, 1, 2])
    if shape[1] > 1:
        cuts, counts, end = [0, blocks - 1, blocks], (blocks, others), -1
    else:
        cuts, counts, end = [0, 1, blocks], (others, blocks), 0
    return _Plan(cuts, counts, _halves_exchanged, 0.5, partial(_end_in_the_middle, end))


def _disturbed(random, shape, plan, length):
    """All entries of a line start from one order, which each disturbs between the planted cuts."""
    rows, columns = (
        _lines(random, count, plan.cuts[-1], labels, plan.place)
        for count, labels in zip(shape, plan.labels, strict=True)
    )

    def entry(inputs, outputs):
        given = list(zip(inputs, outputs, strict=True))
        stretches = [given[start:stop] for start, stop in pairwise(plan.cuts)]
        biblocks = [b for stretch in stretches for b in plan.disturb(random, stretch, plan.rate)]
        while len(biblocks) > length:
            _unite(biblocks, random.randrange(len(biblocks) - 1))
        return Bipartition(*zip(*biblocks, strict=True))

    return Matrix([[entry(column, row) for column in columns] for row in rows])


def _evenly(random, labels, blocks):
    """The block of each label, in increasing order."""
    places = [n * blocks // labels for n in range(labels)]
    random.choice([random.shuffle, random.shuffle, list.sort, list.reverse])(places)
    return places


def _anyhow(random, labels, blocks):
    if random.random() < 0.5:
        return _evenly(random, labels, blocks)
    return [random.randrange(blocks) for _ in range(labels)]


def _end_in_the_middle(end, random, labels, blocks):
    places = [n * blocks // labels for n in range(labels)]
    if places:
        places.insert(len(places) // 2, places.pop(end))
    return places


def _lines(random, count, blocks, most, place):
    """The blocks of each line. Some lines have no labels."""
    lines, used = [], 0
    for _ in range(count):
        size = round(most * random.choice([1, 1, 1, 1, 1, 1, 0.5, 0]))
        names, places = range(used + 1, used + size + 1), place(random, size, blocks)
        used += size
        line = [[] for _ in range(blocks)]
        for name, k in zip(names, places, strict=True):
            line[k].append(name)
        lines.append(line)
    return lines


def _exchanged(random, biblocks, rate):
    """Short stretches of inputs, of outputs or of both are shuffled. They may overlap."""
    sides = [list(side) for side in zip(*biblocks, strict=True)]
    for k in range(len(biblocks) - 1):
        if random.random() < rate:
            span = slice(k, k + random.choice([2, 2, 2, 3, 4]))
            for side in random.choice([sides[:1], sides[1:], sides]):
                side[span] = side[span][1:] + side[span][:1]
    return list(zip(*sides, strict=True))


def _halves_exchanged(random, biblocks, rate):
    half = len(biblocks) // 2 if random.random() < rate else 0
    return _jostled(random, biblocks[half:] + biblocks[:half], 0.04)


def _jostled(random, biblocks, rate):
    """Single labels move to a neighbouring block."""
    moved = [([], []) for _ in biblocks]
    for k, biblock in enumerate(biblocks):
        for side, block in enumerate(biblock):
            for label in block:
                step = random.choice([-1, 1]) if random.random() < rate else 0
                moved[min(max(k + step, 0), len(moved) - 1)][side].append(label)
    return moved


def _uneven(random, biblocks, rate):
    """Neighbours are united and empty biblocks put in, so that entries differ in length."""
    biblocks = _exchanged(random, biblocks, rate / 2)
    for k in reversed(range(len(biblocks) - 1)):
        if random.random() < rate / 2:
            _unite(biblocks, k)
        elif random.random() < rate / 2:
            biblocks.insert(k, ([], []))
    return biblocks


def _unite(biblocks, k):
    (a, b), (c, d) = biblocks[k : k + 2]
    biblocks[k : k + 2] = [(a + c, b + d)]
