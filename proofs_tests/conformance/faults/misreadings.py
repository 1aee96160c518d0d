"""Faults of reading: what a first attempt at the paper's definitions gets wrong."""

from itertools import chain

from .correct import Correct
from .operations import IN, OUT, pi, rotate, transpose


def without_labels(matrix, side):
    def blank(entry):
        empty = ((),) * len(entry[side])
        return (empty, entry[OUT]) if side == IN else (entry[IN], empty)

    return [list(map(blank, row)) for row in matrix]


class RunsOfDividersCollapse(Correct):
    def embed(self, whole, part):
        *blocks, last = super().embed(whole, part)
        return (*filter(None, blocks), last)


class LastEmptyBlockDropped(Correct):
    def embed(self, whole, part):
        blocks = super().embed(whole, part)
        return blocks if blocks[-1] or len(blocks) == 1 else blocks[:-1]


class UnsortedUnions(Correct):
    def embeddings(self, entry):
        a, b = entry
        for k in range(len(a)):
            yield self.embed(chain(*a[: k + 1]), a[k]), self.embed(chain(*b[k:]), b[k])


class EmbedsInAllInputs(Correct):
    def embeddings(self, entry):
        for block, (_, outputs) in zip(entry[IN], super().embeddings(entry), strict=True):
            yield self.embed(self.union(entry[IN]), block), outputs


class PrintedRecovery(Correct):
    def recover_bipartition(self, factors):
        return [c[0][-1][IN][0] for c in factors], [c[0][0][OUT][0] for c in factors]


class BlocksNotReversed(Correct):
    def transpose_rotation(self, matrix):
        return [[(b, a) for a, b in line] for line in transpose(matrix)]


class NotTransposed(Correct):
    def transpose_rotation(self, matrix):
        return transpose(rotate(matrix))


class LastOfTies(Correct):
    def maximal_equalizer(self, matrix, tie_break):
        return super().maximal_equalizer(matrix, "last")


class RowsOnly(Correct):
    def least_cut(self, matrix, below):
        return super().least_cut(without_labels(matrix, IN), below)


class ColumnsOnly(Correct):
    def least_cut(self, matrix, below):
        return super().least_cut(without_labels(matrix, OUT), below)


class OneCutIsEnough(Correct):
    def equalizer(self, matrix):
        return [[ks[:1] for ks in row] for row in super().equalizer(matrix)]


class DividersFromZero(Correct):
    def equalizer(self, matrix):
        return [[[k - 1 for k in ks] for ks in row] for row in super().equalizer(matrix)]


class SizesForSets(Correct):
    def agree(self, sets):
        return len(set(map(len, sets))) == 1


class LabelsSortedAsText(Correct):
    def union(self, blocks):
        return tuple(sorted(chain(*blocks), key=str))


class SplitsAtTheLastDivider(Correct):
    def factors(self, matrix):
        while (dividers := self.equalizer(matrix))[0][0]:
            cut = [[ks[-1] for ks in row] for row in dividers]
            yield self.half(matrix, cut, OUT)
            matrix = self.half(matrix, cut, IN)
        yield matrix


class StopsAtTwoFactors(Correct):
    def factors(self, matrix):
        cut = self.first_cut(matrix)
        return [self.half(matrix, cut, side) for side in (OUT, IN)] if cut else [matrix]


class RefactorsLeftFactors(Correct):
    def factorize(self, matrix, tie_break, full):
        return super().factorize(matrix, tie_break, True)


class NoPi(Correct):
    def measure(self, matrix, printed):
        return super().measure(matrix, True)


class AlwaysPi(Correct):
    def measure(self, matrix, printed):
        return super().measure(matrix, False)


class ColumnByRotation(Correct):
    def measure(self, matrix, printed):
        _, row, entry = super().measure(matrix, printed)
        return super().measure(rotate(matrix), printed)[1], row, entry


class RowAndColumnExchanged(Correct):
    def measure(self, matrix, printed):
        column, row, entry = super().measure(matrix, printed)
        return row, column, entry


class MixedColumn(Correct):
    def of_line(self, line, side):
        longer = [e for e in line if len((e if self.printed else pi(e))[IN]) > 1]
        if side == IN and longer and not self.first_cut(transpose([line])):
            return sum(self.of_bipartition(entry, side) for entry in longer)
        return super().of_line(line, side)


class NullLinesCountLessOne(Correct):
    def of_line(self, line, side):
        null = not any(chain(*chain(*line)))
        return -1 if null else super().of_line(line, side)


class OneSidedEntriesCount(Correct):
    def of_entry(self, line, _side):
        pairs = self.embeddings(line[0])
        return sum(max(len(a) + len(b) - 1, 0) for ins, outs in pairs for a in ins for b in outs)
