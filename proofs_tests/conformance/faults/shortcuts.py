"""Faults of reasoning: shortcuts, caches and checks that are nearly right."""

from itertools import chain, pairwise

from .correct import Correct
from .operations import IN, OUT, has_labels
from .witnesses import ask


class CutsFoundOnce(Correct):
    """The factors are split at the dividers of one maximal equalizer, never sought afresh."""

    witness = ask("factorize", "2|1345|0/23|4|1; 0|0|0|6/23|0|14|0")

    def factors(self, matrix):
        dividers = self.equalizer(matrix)
        steps = [[[b - a for a, b in pairwise([0, *ks])] for ks in row] for row in dividers]
        while steps[0][0]:
            cut = [[ks[0] for ks in row] for row in steps]
            yield self.half(matrix, cut, OUT)
            widths = [len(blocks) for blocks, _ in self.fence(matrix, cut, IN)]
            matrix = self.half(matrix, cut, IN)
            steps = [
                [ks[1:] for ks, width in zip(row, widths, strict=True) for _ in range(width)]
                for row in steps
            ]
        yield matrix


class LeftFactorsTrusted(Correct):
    """The dimension takes Section 6 at its word, and seeks no cut in a left factor."""

    witness = ask("dimension", "0|1257|6|34/0|0|0|0 12|67|5|34/0|0|0|0")

    def of_left_factor(self, matrix, counts, side):
        return self.of_indecomposable(matrix, counts, side)


class NullLinesDropped(Correct):
    """The dimension drops a factor's wholly null lines as worth 0, though they limit its cuts."""

    witness = ask("dimension", "0|0|0/123|4|0 0|0|0|0/7|0|5|68")

    def pool(self, counted, side):
        kept = [(line, n) for line, n in counted if any(any(a) or any(b) for a, b in line)]
        return super().pool(kept or counted, side)


class UnlabelledLinesPooled(Correct):
    """Neighbouring lines of a factor that have no labels of their own are taken for copies."""

    witness = ask("dimension", "0|0|0/1|2|0; 0|0/12|0")

    def pool(self, counted, side):
        runs = []
        for line, count in counted:
            copy = runs and not has_labels(line, side) and not has_labels(runs[-1][0], side)
            runs.append((runs[-1][0] if copy else line, count))
        return super().pool(runs, side)


class SumsForSets(Correct):
    """The labels before two dividers are compared by their running count and sum."""

    witness = ask("maximal_equalizer", "14|23/0|0 23|14/0|0")

    def agree(self, sets):
        return len({(len(labels), sum(labels)) for labels in sets}) == 1


class KeyOfBlockSizes(Correct):
    """The cache of dimensions knows a line by its block sizes, as if labels were only names."""

    witness = ask("dimension", "0|12/2|13; 0|34/1|23")

    def key(self, line):
        return tuple(tuple(map(len, partition)) for partition in chain(*line))


class EmbeddingsBySize(Correct):
    """Embedding partitions are cached by the subset and only the size of the set around it."""

    witness = ask("factorize", "2|3/1|2")

    def answer(self, request):
        self.embedded = {}
        return super().answer(request)

    def embed(self, whole, part):
        return self.embedded.setdefault((len(whole), part), super().embed(whole, part))


class HashForKey(Correct):
    """The cache of dimensions is keyed by Java's `List.hashCode`, with no test of equality."""

    witness = ask("dimension", "2|1/0|1; 3|0/0|1")

    def key(self, line):
        code = 1
        for item in line:
            code = (31 * code + (item if isinstance(item, int) else self.key(item))) % 2**32
        return code


class OrderOfNeighbours(Correct):
    """Label sets must increase only between neighbours, so an empty one hides a descent."""

    witness = ask("dimension", "0/2 0/0 0/1")

    def increasing(self, sets):
        return all(a[-1] < b[0] for a, b in pairwise(sets) if a and b)


class SetsByTheirEnds(Correct):
    """Validation takes a line's sets for equal if their sizes, minima and maxima are."""

    witness = ask("transpose_rotation", "124/1 134/2")

    def equal(self, sets):
        return len({(len(labels), *labels[:1], *labels[-1:]) for labels in sets}) == 1
