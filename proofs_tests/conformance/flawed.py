"""The paper's algorithms on bare lists, sharing no code with bipmat, with one flaw to order."""


class Implementation:
    def __init__(self, flaw=None):
        self.flaw = flaw

    def ask(self, request):
        arguments = {key: value for key, value in request.items() if key not in ("id", "op")}
        return {"result": getattr(self, request["op"])(**arguments)}

    def union(self, blocks):
        return sorted(_joined(blocks), key=str if self.flaw == "labels sorted as text" else None)

    def embedding_partition(self, set, subset):
        blocks = [[]]
        for label in set:
            if label in subset:
                blocks[-1].append(label)
            elif blocks[-1] or self.flaw != "runs of dividers collapse":
                blocks.append([])
        if self.flaw == "last empty block dropped" and len(blocks) > 1 and not blocks[-1]:
            blocks.pop()
        return blocks

    def factor_bipartition(self, bipartition):
        inputs, outputs = bipartition
        union = _joined if self.flaw == "unsorted unions" else self.union
        factors = []
        for k in range(len(inputs)):
            earlier = inputs if self.flaw == "embeds in all inputs" else inputs[: k + 1]
            a = self.embedding_partition(union(earlier), inputs[k])
            b = self.embedding_partition(union(outputs[k:]), outputs[k])
            factors.append([[[[a_j], [b_i]] for a_j in a] for b_i in b])
        return factors

    def recover_bipartition(self, factors):
        if self.flaw == "printed Algorithm 3":
            return [[c[0][-1][0][0] for c in factors], [c[0][0][1][0] for c in factors]]
        return [
            [self.union(entry[0][0] for entry in c[0]) for c in factors],
            [self.union(row[0][1][0] for row in c) for c in factors],
        ]

    def transpose_rotation(self, matrix):
        step = 1 if self.flaw == "blocks not reversed" else -1
        lines = matrix if self.flaw == "not transposed" else zip(*matrix, strict=True)
        return [[[b[::step], a[::step]] for a, b in line] for line in lines]

    def maximal_equalizer(self, matrix):
        backwards = self.flaw == "last of ties"
        step = -1 if backwards else 1
        q, p = len(matrix), len(matrix[0])
        cells = {
            (i, j): [side[::step] for side in matrix[i][j]] for i in range(q) for j in range(p)
        }
        rows = [(1, [(i, j) for j in range(p)]) for i in range(q)]
        columns = [(0, [(i, j) for i in range(q)]) for j in range(p)]
        lines = {"rows only": rows, "columns only": columns}.get(self.flaw, rows + columns)
        cuts = [dict.fromkeys(cells, 0)]
        while cut := self.next_cut(cells, lines, cuts[-1]):
            cuts.append(cut)
        cuts = cuts[1:2] if self.flaw == "one cut is enough" else cuts[1:]

        def dividers(cell):
            found = [len(cells[cell][0]) - c[cell] if backwards else c[cell] for c in cuts]
            return sorted(k - (self.flaw == "dividers count from 0") for k in found)

        return [[dividers((i, j)) for j in range(p)] for i in range(q)]

    def next_cut(self, cells, lines, previous):
        cut = {cell: k + 1 for cell, k in previous.items()}
        while all(cut[cell] < len(cells[cell][0]) for cell in cells):
            behind = set()
            for side, line in lines:
                seen = {cell: set().union(*cells[cell][side][: cut[cell]]) for cell in line}
                needed = set().union(*seen.values())
                if self.flaw == "compares sizes, not sets":
                    most = max(map(len, seen.values()))
                    behind |= {cell for cell in line if len(seen[cell]) < most}
                else:
                    behind |= {cell for cell in line if seen[cell] != needed}
            if not behind:
                return cut
            for cell in behind:
                cut[cell] += 1
        return None

    def factorize(self, matrix):
        equalizer = self.maximal_equalizer(matrix)
        if not equalizer[0][0]:
            return [matrix]
        left, right = [], []
        for row, dividers in zip(matrix, equalizer, strict=True):
            columns = []
            right.append([])
            for (a, b), kept in zip(row, dividers, strict=True):
                e = kept[-1 if self.flaw == "splits at the last divider" else 0]
                rows = self.embedding_partition(self.union(b), self.union(b[:e]))
                gaps = self.embedding_partition(self.union(a), self.union(a[e:]))
                columns.append([[a[:e], _within(b[:e], gap)] for gap in rows])
                right[-1] += [[_within(a[e:], gap), b[e:]] for gap in gaps]
            left += map(list, zip(*columns, strict=True))
        if self.flaw == "stops at two factors":
            return [left, right]
        again = self.flaw == "refactors left factors"
        return (self.factorize(left) if again else [left]) + self.factorize(right)

    def dimension(self, matrix, convention="definition"):
        with_pi = {"no pi": False, "always pi": True}.get(self.flaw, convention == "definition")
        row, column = (
            self.line_dimension(matrix, 0, with_pi),
            self.line_dimension(matrix, 1, with_pi),
        )
        if self.flaw == "column by rotation":
            column = self.line_dimension(self.transpose_rotation(matrix), 0, with_pi)
        if self.flaw == "row and column exchanged":
            row, column = column, row
        entry = self.entry_dimension(matrix)
        return {"row": row, "column": column, "entry": entry, "total": row + column + entry}

    def factors(self, matrix):
        single = len(matrix) == len(matrix[0]) == 1
        return self.factor_bipartition(matrix[0][0]) if single else self.factorize(matrix)

    def line_dimension(self, matrix, side, with_pi):
        """Side 0 counts the inputs of rows, side 1 the outputs of columns."""
        parts = self.factors(matrix)
        if len(parts) == 1:
            columns = [[[entry] for entry in column] for column in zip(*matrix, strict=True)]
            parts = columns if side else [[row] for row in matrix]
        if len(parts) == 1:
            entries = [_pi(entry) if with_pi else entry for row in matrix for entry in row]
            if all(len(entry[0]) == 1 for entry in entries):
                count = sum(len(entry[side][0]) for entry in entries)
                least = -1 if self.flaw == "null lines count -1" else 0
                return 0 if entries[0][1 - side][0] else max(count - 1, least)
            if side and self.flaw == "mixed column":
                entries = [entry for entry in entries if len(entry[0]) > 1]
            parts = [[[entry]] for entry in entries]
        return sum(self.line_dimension(part, side, with_pi) for part in parts)

    def entry_dimension(self, matrix):
        factors = self.factors(matrix)
        if len(factors) > 1:
            return sum(map(self.entry_dimension, factors))
        total = 0
        for a, b in (entry for row in matrix for entry in row):
            if len(a) > 1:
                total += self.entry_dimension([[[a, b]]])
            elif (any if self.flaw == "one-sided entries count" else all)([a[0], b[0]]):
                total += len(a[0]) + len(b[0]) - 1
        return total


def _joined(blocks):
    return [label for block in blocks for label in block]


def _within(blocks, labels):
    return [[label for label in block if label in labels] for block in blocks]


def _pi(entry):
    kept = [(a, b) for a, b in zip(*entry, strict=True) if a or b] or [([], [])]
    return [list(side) for side in zip(*kept, strict=True)]
