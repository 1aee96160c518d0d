"""The arguments of a request, checked and frozen."""

from itertools import chain

from .operations import IN, OUT, lines_of


class RefusedError(Exception):
    """The input is invalid. The argument is the protocol's code."""


class NotOfferedError(Exception):
    """The request is about products."""


def require(condition, code):
    if not condition:
        raise RefusedError(code)


def items(value):
    require(isinstance(value, list), "wrong_type")
    require(value, "empty")
    return value


class Reading:
    def read_set(self, value):
        require(isinstance(value, list), "wrong_type")
        require(all(type(label) is int and label > 0 for label in value), "bad_label")
        require(len(set(value)) == len(value), "repeated_label")
        return tuple(sorted(value))

    read_subset = read_set

    def read_partition(self, value):
        blocks = tuple(map(self.read_set, items(value)))
        require(len(set().union(*blocks)) == sum(map(len, blocks)), "repeated_label")
        return blocks

    def read_bipartition(self, value):
        if isinstance(value, dict) and "product" in value:
            raise NotOfferedError
        require(isinstance(value, list) and len(value) == 2, "wrong_type")
        inputs, outputs = map(self.read_partition, value)
        require(len(inputs) == len(outputs), "unequal_lengths")
        return inputs, outputs

    def read_matrix(self, value):
        if isinstance(value, dict) and "product" in value:
            raise NotOfferedError
        matrix = tuple(tuple(map(self.read_bipartition, items(row))) for row in items(value))
        require(len(set(map(len, matrix))) == 1, "ragged_rows")
        for side, name in (IN, "input"), (OUT, "output"):
            lines = [[sorted(chain(*e[side])) for e in line] for line in lines_of(matrix, side)]
            require(all(map(self.equal, lines)), f"unequal_{name}_sets")
            require(self.increasing([line[0] for line in lines]), f"{name}s_not_increasing")
        return matrix

    def read_factors(self, value):
        return tuple(map(self.read_matrix, items(value)))

    def equal(self, sets):
        return all(labels == sets[0] for labels in sets)

    def increasing(self, sets):
        labels = list(chain(*sets))
        return labels == sorted(set(labels))
