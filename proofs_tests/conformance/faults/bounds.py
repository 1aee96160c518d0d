"""Faults that a corpus of small inputs lets through."""

from itertools import chain, product

from .correct import Correct
from .operations import IN, OUT
from .witnesses import ask


class LabelsInAMask(Correct):
    """A block is kept as a 32-bit mask, and shifts wrap around."""

    witness = ask("transpose_rotation", "2/{33}")

    def read_partition(self, value):
        blocks = super().read_partition(value)
        return tuple(tuple(sorted({(x - 1) % 32 + 1 for x in block})) for block in blocks)


class KeyOfDigits(Correct):
    """The cache of dimensions joins a block's labels, so {1,2} and {12} are written alike."""

    witness = ask("dimension", "{1}|0/{1,2}|0 {1}|0/{12}|0 {1}/{13}")

    def key(self, line):
        return tuple(tuple("".join(map(str, block)) for block in side) for side in chain(*line))


class SixRounds(Correct):
    """The search for a cut gives up after six rounds of forced moves."""

    witness = ask("maximal_equalizer", "12|34|56|78|0/0|0|0|0|0 1|23|45|67|8|0/0|0|0|0|0|0")

    def least_cut(self, matrix, below):
        cut = [[k + 1 for k in row] for row in below]
        places = list(product(range(len(matrix)), range(len(matrix[0]))))

        def labels(i, j, end):
            entry = matrix[i][j]
            sides = (IN, j), (OUT, i)
            return {(side, n, x) for side, n in sides for x in chain(*entry[side][:end])}

        for _ in range(6):
            if any(cut[i][j] >= len(matrix[i][j][IN]) for i, j in places):
                return None
            taken = set().union(*(labels(i, j, cut[i][j]) for i, j in places))
            behind = [
                (i, j) for i, j in places if labels(i, j, None) & taken != labels(i, j, cut[i][j])
            ]
            if not behind:
                return cut
            for i, j in behind:
                while labels(i, j, None) & taken - labels(i, j, cut[i][j]):
                    cut[i][j] += 1
        return None
