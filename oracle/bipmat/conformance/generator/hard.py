"""Generate the matrices that refute plausible conjectures, each from the cause of its difficulty.

A matrix is a sequence of *stages*. Each stage gives every entry a few more biblocks, with labels
that no other stage has, so the end of a stage is a cut. Each kind of stage brings one difficulty.
No engine is asked, so a fault in one cannot keep its own witnesses out of a sample.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import TypeAlias, TypeVar

from bipmat import Bipartition, Matrix
from bipmat_reference.definitions.equalizers import combine
from bipmat_reference.definitions.rotation import transpose_rotation
from bipmat_reference.values import BPM, OrderedSet, union

from .matrices import Blocks, Draw, random_partition

_T = TypeVar("_T")

_Stage: TypeAlias = list[list[Bipartition]]
"""The biblocks that each entry gains, by row and column."""

# Each has two columns or more, as a decomposable left factor needs. T-R gives the single columns.
_SHAPES = [(1, 2)] * 6 + [(1, 3), (2, 2), (2, 2), (2, 3)]

# Two difficulties are too rare to come from their cause by chance, so known witnesses are varied.
# A witness is given by the outputs of its two entries, with a digit for each label.
_TIE_FREE_WITHOUT_DUALITY = [
    ("|4|15|2|3", "4|5|12|3"),
    ("|4|25|1|3", "4|5|12|3"),
    ("|5|24|1|3", "5|4|12|3"),
    ("5|4|16|2|3", "45|6|12|3"),
]
_FACTOR_OF_A_FACTOR_DECOMPOSABLE = [
    ("1|469|38|27|5", "9|1368|47|2|5"),
    ("1|69|248|37|5", "9|1468|27|3|5"),
]


def hard_matrix(draw: Draw, extra_stages: int = 0) -> BPM:
    """Return a matrix of up to six entries. Half of them are built around a rare difficulty.

    `extra_stages` makes the entries longer, by so many stages of the common kinds.

    >>> print(hard_matrix(lambda low, high: low))
    0/0
    """
    is_rotated, is_rare = draw(0, 1), draw(0, 1)
    sides = _choice(draw, ["outputs", "outputs" if is_rare else "inputs", "both"])
    rows, columns = _choice(draw, _SHAPES)
    labels = 12 + 3 * extra_stages  # as many as the stages below can take from one line
    outputs = _label_sets(rows, 0 if sides == "inputs" else labels)
    inputs = _label_sets(columns, 0 if sides == "outputs" else labels)
    source = _Stages(draw, outputs, inputs)
    if is_rare:
        stages = [source.rare()]
        if draw(0, 4) > 2:
            stages.insert(draw(0, 1), source.scattered(max_blocks=2))
    else:
        # More stages in a larger shape could take the reference beyond its default budget.
        most = {2: 3, 3: 2, 4: 2, 6: 1}[rows * columns]
        stages = [source.common() for _ in range(draw(1, most))]
    for _ in range(extra_stages):
        stages.insert(draw(0, len(stages)), source.common())
    c = _thinned(draw, _joined(stages))
    return transpose_rotation(c) if is_rotated else c


@dataclass(frozen=True)
class _Stages:
    """Makes the stages of one matrix, from the labels that each row and column has not yet used."""

    draw: Draw
    unused_outputs: list[list[int]]
    unused_inputs: list[list[int]]

    def common(self) -> _Stage:
        """Return a stage whose end is seldom one block away in every entry."""
        return self.reordered() if self.draw(0, 1) else self.scattered(max_blocks=3)

    def rare(self) -> _Stage:
        """Return a stage with a difficulty that chance hardly ever gives. It needs outputs."""
        kind = self.draw(0, 5)
        if kind < 3:
            return self.separated_groups()
        witnesses = _TIE_FREE_WITHOUT_DUALITY if kind < 5 else _FACTOR_OF_A_FACTOR_DECOMPOSABLE
        return self.varied(_choice(self.draw, witnesses))

    def scattered(self, max_blocks: int) -> _Stage:
        """Return a stage in which each entry has a length of its own, and labels fall anywhere.

        Its empty biblocks make ties, and make the dimension depend on π.
        """
        outputs, inputs = (
            [self._take(unused, self.draw(0, 2)) for unused in lines]
            for lines in (self.unused_outputs, self.unused_inputs)
        )

        def entry(a: OrderedSet, b: OrderedSet) -> Bipartition:
            length = self.draw(1, max_blocks)
            return Bipartition(*(random_partition(self.draw, side, length) for side in (a, b)))

        return [[entry(a, b) for a in inputs] for b in outputs]

    def reordered(self) -> _Stage:
        """Return a stage in which each entry has the labels of its lines in an order of its own.

        The next cut is then several blocks away, and no empty biblock makes a tie.
        """
        length = self.draw(2, 3)
        outputs, inputs = (
            [self._take(unused, length) for unused in lines]
            for lines in (self.unused_outputs, self.unused_inputs)
        )

        def shuffled(labels: OrderedSet) -> Blocks:
            left = list(labels)
            return [self._take(left, 1) for _ in range(length)]

        return [[Bipartition(shuffled(a), shuffled(b)) for a in inputs] for b in outputs]

    def separated_groups(self) -> _Stage:
        """Return a stage that often gives a decomposable factor, as in erratum 5.

        The last block of a row holds an output that lies between two groups of its outputs. Each
        group has a cut of its own, at other dividers than the other group's. Once that output is
        split off, the groups are in different rows, and each can use its own cut.
        """
        # The lower group's divider comes first in the first column, and last in the second.
        dividers = [(1, self.draw(1, 3)), (self.draw(2, 3), 1)]
        dividers += [(self.draw(1, 2), self.draw(1, 2)) for _ in self.unused_inputs[2:]]
        lengths = [max(pair) + 1 for pair in dividers]
        low_dividers, high_dividers = zip(*dividers, strict=True)

        def row(labels: OrderedSet) -> list[Blocks]:
            k = self.draw((len(labels) - 1) // 2, len(labels) // 2)
            low = self._with_a_cut(labels[:k], low_dividers, lengths)
            high = self._with_a_cut(labels[k + 1 :], high_dividers, lengths)
            return [
                [*map(union, zip(*groups, strict=True)), (labels[k],)]
                for groups in zip(low, high, strict=True)
            ]

        # Later rows may be too short for two groups, and then only follow the first.
        first, *others = self.unused_outputs
        labels = [self._take(first, self.draw(4, 7))]
        labels += [self._take(unused, self.draw(1, 5)) for unused in others]
        return self._with_inputs(list(map(row, labels)))

    def varied(self, witness: tuple[str, str]) -> _Stage:
        """Return a stage with the witness in each row. Further columns repeat one of its entries.

        One label of the witness may become two, which stay together.
        """
        entries = [*witness, *(_choice(self.draw, witness) for _ in self.unused_inputs[2:])]
        digits = sorted(witness[0].replace("|", ""))
        rows = []
        for unused in self.unused_outputs:
            names = sorted(digits + [_choice(self.draw, digits) for _ in range(self.draw(0, 1))])
            named = list(zip(names, self._take(unused, len(names)), strict=True))
            rows.append(
                [
                    [tuple(x for name, x in named if name in block) for block in entry.split("|")]
                    for entry in entries
                ]
            )
        return self._with_inputs(rows)

    def _with_a_cut(
        self, labels: OrderedSet, dividers: Sequence[int], lengths: Sequence[int]
    ) -> list[Blocks]:
        """Return a partition of each length. All have the same labels before their divider."""
        late = list(labels)
        early = self._take(late, self.draw(len(labels) // 2, (len(labels) + 1) // 2))

        def partition(e: int, length: int) -> Blocks:
            before = random_partition(self.draw, early[1:], e)
            after = random_partition(self.draw, late[1:], length - e)
            # With a label on either side of it, no other divider gives the same cut.
            before[-1] += early[:1]
            after[0] += tuple(late[:1])
            return before + after

        return list(map(partition, dividers, lengths))

    def _with_inputs(self, rows: Sequence[Sequence[Blocks]]) -> _Stage:
        """Return the stage with these outputs. Each column gets one partition of a few inputs."""
        inputs = [
            random_partition(self.draw, self._take(unused, self.draw(0, 1)), len(outputs))
            for unused, outputs in zip(self.unused_inputs, rows[0], strict=True)
        ]
        return [list(map(Bipartition, inputs, row)) for row in rows]

    def _take(self, unused: list[int], count: int) -> OrderedSet:
        """Remove and return up to so many labels, drawn at random so that the stages interleave."""
        count = min(count, len(unused))
        return tuple(sorted(unused.pop(self.draw(0, len(unused) - 1)) for _ in range(count)))


def _joined(stages: Sequence[_Stage]) -> BPM:
    """Return the matrix that has these stages in turn."""

    def entry(*parts: Bipartition) -> Bipartition:
        return Bipartition(chain(*(b.inputs for b in parts)), chain(*(b.outputs for b in parts)))

    return Matrix(map(entry, *rows) for rows in zip(*stages, strict=True))


def _thinned(draw: Draw, c: BPM) -> BPM:
    """Return C with its labels renumbered 1, 2, …. Now and then it loses a line, label or divider.

    Shrinking makes draws smaller, so it removes each of those that a witness can spare.
    """

    def kept(items: Iterable[int]) -> OrderedSet:
        return tuple(item for item in items if draw(0, 63))

    def renumbered(blocks: Iterable[OrderedSet], labels: OrderedSet) -> Blocks:
        return [tuple(labels.index(x) + 1 for x in block if x in labels) for block in blocks]

    rows, columns = (kept(range(size)) or (0,) for size in c.shape)
    c = Matrix([c.rows[i][j] for j in columns] for i in rows)
    inputs, outputs = kept(c.input_set), kept(c.output_set)

    def entry(b: Bipartition) -> Bipartition:
        b = combine(b, kept(range(1, len(b))))
        return Bipartition(renumbered(b.inputs, inputs), renumbered(b.outputs, outputs))

    return Matrix(map(entry, row) for row in c.rows)


def _label_sets(lines: int, size: int) -> list[list[int]]:
    """Return `size` labels for each of so many lines, increasing from line to line."""
    return [[line * size + k + 1 for k in range(size)] for line in range(lines)]


def _choice(draw: Draw, items: Sequence[_T]) -> _T:
    return items[draw(0, len(items) - 1)]
