"""Every small matrix, lazily. Labels are 1, 2, ... on each side: only their order matters."""

from dataclasses import dataclass
from functools import cache
from itertools import accumulate, chain, pairwise, product
from math import prod

from bipmat import Bipartition, Matrix


@dataclass(frozen=True)
class Box:
    """The matrices of one shape, with at most so many blocks an entry and labels a line."""

    rows: int
    columns: int
    blocks: int
    labels: int

    def __str__(self):
        return f"{self.rows}x{self.columns}/{self.blocks}/{self.labels}"

    def _label_counts(self):
        counts = range(self.labels + 1)
        return product(product(counts, repeat=self.rows), product(counts, repeat=self.columns))

    def count(self):
        """An entry of length r has r places for each label of its row and of its column."""
        return sum(
            prod(sum(r ** (b + a) for r in range(1, self.blocks + 1)) for b in bs for a in as_)
            for bs, as_ in self._label_counts()
        )

    def grids(self):
        for bs, as_ in self._label_counts():
            choices = [
                [e for r in range(1, self.blocks + 1) for e in _entries(inputs, outputs, r)]
                for outputs in _label_sets(bs)
                for inputs in _label_sets(as_)
            ]
            yield from _grids(choices, self.columns)


def describe(boxes):
    return f"shape/blocks/labels up to {', '.join(map(str, boxes))}"


def every_matrix(boxes, start=0, step=1):
    """Every `step`-th matrix of the boxes. Their number is checked against the formula."""
    n = -1
    for n, grid in enumerate(chain.from_iterable(box.grids() for box in boxes)):
        if n % step == start:
            yield Matrix(grid)
    assert n + 1 == sum(box.count() for box in boxes)


def size(c):
    """Biblocks plus labels: the measure by which a witness is smallest."""
    return sum(map(len, c.entries)) + len(c.input_set) + len(c.output_set)


def of_size(n):
    """Every matrix of this size, whatever its shape."""
    for q, p in product(range(1, n + 1), repeat=2):
        for spare in _sharings(n - q * p, q + p + q * p) if q * p <= n else ():
            lines = product(_label_sets(spare[:q]), _label_sets(spare[q : q + p]))
            choices = [
                _entries(inputs, outputs, 1 + extra)
                for (outputs, inputs), extra in zip(lines, spare[q + p :], strict=True)
            ]
            yield from map(Matrix, _grids(choices, p))


def _grids(choices, width):
    for flat in product(*choices):
        yield [flat[first : first + width] for first in range(0, len(flat), width)]


def _sharings(total, parts):
    if parts == 1:
        return [(total,)]
    return [(k, *rest) for k in range(total + 1) for rest in _sharings(total - k, parts - 1)]


def _label_sets(counts):
    return [range(start, end) for start, end in pairwise(accumulate(counts, initial=1))]


@cache
def _entries(inputs, outputs, length):
    def partitions(labels):
        return [
            [[x for x, home in zip(labels, homes, strict=True) if home == k] for k in range(length)]
            for homes in product(range(length), repeat=len(labels))
        ]

    return [Bipartition(a, b) for a in partitions(inputs) for b in partitions(outputs)]
