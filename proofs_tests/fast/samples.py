"""Seeded matrices with many cuts that are not aligned."""

from bipmat import Bipartition, Matrix


def unaligned(random, *, entries=4, length=6, labels=5):
    """All entries of a line start from one order of its labels, and each then disturbs it.

    There are at most so many entries, blocks in an entry, and labels in a line.
    """
    shapes = [(q, p) for q in range(1, 5) for p in range(1, 5) if 1 < q * p <= entries]
    height, width = random.choice(shapes)
    blocks = random.randint(max(2, length // 2), length)
    rows, columns = (_lines(random, count, blocks, labels) for count in (height, width))
    disturb = random.choice([_exchanged, _exchanged, _jostled, _uneven])
    rate = random.choice([0.15, 0.3, 0.6])

    def entry(inputs, outputs):
        biblocks = disturb(random, list(zip(inputs, outputs, strict=True)), rate)
        while len(biblocks) > length:
            _unite(biblocks, random.randrange(len(biblocks) - 1))
        return Bipartition(*zip(*biblocks, strict=True))

    return Matrix([[entry(column, row) for column in columns] for row in rows])


def _lines(random, count, blocks, most):
    """The blocks of each line. Some lines, and sometimes all, have no labels."""
    fill = random.choice([0, 0.4, 0.7, 1, 1])
    lines, used = [], 0
    for _ in range(count):
        size = round(most * fill * random.choice([0, 0.5, 1, 1, 1]))
        names = list(range(used + 1, used + size + 1))
        used += size
        if random.random() < 0.5:
            places = [random.randrange(blocks) for _ in names]
        else:
            places = [n * blocks // size for n in range(size)]
        random.choice([random.shuffle, random.shuffle, list.sort, list.reverse])(places)
        line = [[] for _ in range(blocks)]
        for name, place in zip(names, places, strict=True):
            line[place].append(name)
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
