"""The operations on valid plain matrices, cut into steps small enough for a fault to replace one.

Values are the protocol's nested lists, frozen into tuples. A line is a row with its outputs or a
column with its inputs, so OUT also stands for the rows and IN for the columns. Everything here is
under the tie-break `first`.
"""

from collections import Counter
from itertools import chain

IN, OUT = 0, 1
NULL = (((),), ((),))


def transpose(matrix):
    return tuple(zip(*matrix, strict=True))


def lines_of(matrix, side):
    """The rows or the columns; applied to those, the matrix again."""
    return tuple(matrix) if side == OUT else transpose(matrix)


def rotate(matrix):
    return tuple(tuple((b[::-1], a[::-1]) for a, b in line) for line in transpose(matrix))


def has_labels(line, side):
    return any(line[0][side])


def pi(entry):
    return transpose([pair for pair in zip(*entry, strict=True) if any(pair)]) or NULL


def restrict(entry, side, labels):
    blocks = tuple([block and tuple([x for x in block if x in labels]) for block in entry[side]])
    return (blocks, entry[OUT]) if side == IN else (entry[IN], blocks)


class Operations:
    def union(self, blocks):
        return tuple(sorted(chain.from_iterable(blocks)))

    def embed(self, whole, part):
        """Definition 6."""
        part, blocks = set(part), [[]]
        for label in whole:
            if label in part:
                blocks[-1].append(label)
            else:
                blocks.append([])
        return tuple(map(tuple, blocks))

    def embeddings(self, entry):
        """The two embedding partitions that Algorithm 1 forms for each biblock."""
        a, b = entry
        for k in range(len(a)):
            yield self.embed(self.union(a[: k + 1]), a[k]), self.embed(self.union(b[k:]), b[k])

    def factor_entry(self, entry):
        """Algorithm 1."""
        for inputs, outputs in self.embeddings(entry):
            rows = {b: tuple(((a,), (b,)) for a in inputs) for b in set(outputs)}
            yield tuple(rows[b] for b in outputs)

    def agree(self, sets):
        return all(labels == sets[0] for labels in sets)

    def pending(self, side, index):
        """How the work list records a line."""
        return side, index

    def least_cut(self, matrix, below):
        """The least cut that is above `below` in every entry, or None. Every move is forced."""
        cut = [[k + 1 for k in row] for row in below]
        rows, columns = range(len(matrix)), range(len(matrix[0]))
        if any(cut[i][j] >= len(matrix[i][j][IN]) for i in rows for j in columns):
            return None
        work = {self.pending(OUT, i) for i in rows} | {self.pending(IN, j) for j in columns}
        while work:
            side, n = work.pop()
            places = [(n, j) for j in columns] if side == OUT else [(i, n) for i in rows]
            sets = [set().union(*matrix[i][j][side][below[i][j] : cut[i][j]]) for i, j in places]
            while not self.agree(sets):
                taken = set().union(*sets)
                for (i, j), labels in zip(places, sets, strict=True):
                    blocks = matrix[i][j][side]
                    while not taken <= labels:
                        labels.update(blocks[cut[i][j]])
                        cut[i][j] += 1
                        if cut[i][j] == len(blocks):
                            return None
                        work.add(self.pending(1 - side, j if side == OUT else i))
        return cut

    def first_cut(self, matrix):
        return self.least_cut(matrix, [[0] * len(row) for row in matrix])

    def equalizer(self, matrix):
        """Definition 10: the least cut above the last, again and again."""
        dividers = [[[] for _ in row] for row in matrix]
        cut = self.first_cut(matrix)
        while cut:
            for found, k in zip(chain(*dividers), chain(*cut), strict=True):
                found.append(k)
            cut = self.least_cut(matrix, cut)
        return dividers

    def fence(self, matrix, cut, side):
        """Half of Algorithm 2: the rows of the left factor, or the columns of the right one.

        Each line of the matrix gives an embedding partition, and a new line for each block of it.
        """
        for line, dividers in zip(lines_of(matrix, side), lines_of(cut, side), strict=True):
            half = [
                (a[:k], b[:k]) if side == OUT else (a[k:], b[k:])
                for (a, b), k in zip(line, dividers, strict=True)
            ]
            blocks = self.embed(self.union(line[0][side]), self.union(half[0][side]))
            sets = {block: set(block) for block in blocks}
            yield blocks, {b: tuple(restrict(e, side, s) for e in half) for b, s in sets.items()}

    def half(self, matrix, cut, side):
        fenced = self.fence(matrix, cut, side)
        return lines_of([new[block] for blocks, new in fenced for block in blocks], side)

    def factors(self, matrix):
        """Section 6."""
        while cut := self.first_cut(matrix):
            yield self.half(matrix, cut, OUT)
            matrix = self.half(matrix, cut, IN)
        yield matrix

    def full_factors(self, matrix):
        for factor in self.factors(matrix):
            yield from self.full_factors(factor) if self.first_cut(factor) else [factor]


class Dimensions(Operations):
    """Definition 11. Equal lines of a factor are kept once, with a count."""

    def measure(self, matrix, printed):
        """The column, row and entry dimensions."""
        self.printed, self.cache = printed, {}
        counts = [1] * len(matrix[0]), [1] * len(matrix)
        lines = [self.of_matrix(matrix, counts[side], side) for side in (IN, OUT)]
        return *lines, sum(self.cached(self.of_entry, (e,), None) for e in chain(*matrix))

    def key(self, line):
        return line

    def cached(self, compute, line, side):
        key = side, self.key(line)
        if key not in self.cache:
            self.cache[key] = compute(line, side)
        return self.cache[key]

    def pool(self, counted, side):
        pooled = Counter()
        for line, count in counted:
            pooled[line] += count
        return pooled

    def pooled_half(self, matrix, cut, half, counts, side):
        """A factor as `half` gives it, with the counts of its lines on the side being measured."""
        old = counts if half == side else [1] * len(lines_of(cut, half))
        counted = [
            (new[block], count * times)
            for (blocks, new), count in zip(self.fence(matrix, cut, half), old, strict=True)
            for block, times in Counter(blocks).items()
        ]
        pooled = self.pool(counted, half)
        return lines_of(pooled, half), list(pooled.values()) if half == side else counts

    def of_matrix(self, matrix, counts, side):
        if len(matrix) == len(matrix[0]) == 1:
            return counts[0] * self.of_bipartition(matrix[0][0], side)
        total = 0
        while cut := self.first_cut(matrix):
            total += self.of_left_factor(*self.pooled_half(matrix, cut, OUT, counts, side), side)
            matrix, counts = self.pooled_half(matrix, cut, IN, counts, side)
        return total + self.of_indecomposable(matrix, counts, side)

    def of_left_factor(self, matrix, counts, side):
        return self.of_matrix(matrix, counts, side)

    def of_indecomposable(self, matrix, counts, side):
        counted = zip(lines_of(matrix, side), counts, strict=True)
        return sum(count * self.cached(self.of_line, line, side) for line, count in counted)

    def of_line(self, line, side):
        matrix = lines_of([line], side)
        if self.first_cut(matrix):
            return self.of_matrix(matrix, [1], side)
        if not self.printed:
            line = [pi(entry) for entry in line]
        if any(len(entry[IN]) > 1 for entry in line):
            return sum(self.of_bipartition(entry, side) for entry in line)
        across = sum(len(entry[1 - side][0]) for entry in line)
        return 0 if has_labels(line, side) else max(across - 1, 0)

    def of_bipartition(self, entry, side):
        """Each line without labels, in a factor of Algorithm 1, adds the labels across less one."""
        if all(len(block) < 2 for block in entry[1 - side]):
            return 0
        pairs = zip(self.embeddings(entry), entry[1 - side], strict=True)
        return sum(pair[side].count(()) * (len(block) - 1) for pair, block in pairs if block)

    def of_entry(self, line, _side):
        total = 0
        for pair in self.embeddings(line[0]):
            a, b = ([len(block) for block in blocks if block] for blocks in pair)
            total += len(b) * sum(a) + len(a) * sum(b) - len(a) * len(b)
        return total
