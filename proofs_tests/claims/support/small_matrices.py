"""Every small matrix, lazily. Labels are 1, 2, ... on each side: only their order matters."""

from dataclasses import dataclass
from itertools import accumulate, chain, pairwise, product
from math import prod

from bipmat import all_matrices
from bipmat.enumeration import matrices_with_lengths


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

    def matrices(self):
        for bs, as_ in self._label_counts():
            yield from all_matrices(_label_sets(bs), _label_sets(as_), self.blocks)


def describe(boxes):
    return f"shape/blocks/labels up to {', '.join(map(str, boxes))}"


def every_matrix(boxes, start=0, step=1):
    """Every `step`-th matrix of the boxes. Their number is checked against the formula."""
    n = -1
    for n, c in enumerate(chain.from_iterable(box.matrices() for box in boxes)):
        if n % step == start:
            yield c
    assert n + 1 == sum(box.count() for box in boxes)


def size(c):
    """Biblocks plus labels: the measure by which a witness is smallest."""
    return sum(map(len, c.entries)) + len(c.input_set) + len(c.output_set)


def of_size(n):
    """Every matrix of this size, whatever its shape."""
    for q, p in product(range(1, n + 1), repeat=2):
        for spare in _sharings(n - q * p, q + p + q * p) if q * p <= n else ():
            outputs, inputs = _label_sets(spare[:q]), _label_sets(spare[q : q + p])
            lengths = [range(1 + extra, 2 + extra) for extra in spare[q + p :]]
            yield from matrices_with_lengths(outputs, inputs, lengths)


def _sharings(total, parts):
    if parts == 1:
        return [(total,)]
    return [(k, *rest) for k in range(total + 1) for rest in _sharings(total - k, parts - 1)]


def _label_sets(counts):
    return [tuple(range(*ends)) for ends in pairwise(accumulate(counts, initial=1))]
