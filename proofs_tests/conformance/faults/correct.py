"""A correct implementation of the protocol on plain matrices. It shares no code with bipmat."""

import json

from .operations import IN, OUT, Dimensions, rotate, transpose
from .reading import NotOfferedError, Reading, RefusedError, require

MAX_ENTRIES = 1_000_000
VECTOR_FIELDS = {"id", "op", "version", "result", "error", "tags", "confirmed_by"}
OPTIONS = {
    "convention": ("definition", "printed"),
    "tie_break": ("first", "last"),
    "full": (False, True),
}
SIGNATURES = {
    "embedding_partition": (["set", "subset"], []),
    "factor_bipartition": (["bipartition"], []),
    "recover_bipartition": (["factors"], []),
    "maximal_equalizer": (["matrix"], ["tie_break"]),
    "factorize": (["matrix"], ["tie_break", "full"]),
    "transpose_rotation": (["matrix"], []),
    "dimension": (["matrix"], ["convention", "tie_break"]),
}


def refusal(identifier, code):
    return {"id": identifier, "error": {"code": code, "message": code.replace("_", " ")}}


def option(request, name):
    default, other = OPTIONS[name]
    value = request.get(name, default)
    require(type(value) is type(default) and value in (default, other), "bad_option")
    return value


def within_limit(factors):
    kept, entries = [], 0
    for factor in factors:
        entries += len(factor) * len(factor[0])
        require(entries <= MAX_ENTRIES, "too_large")
        kept.append(factor)
    return kept


class Correct(Reading, Dimensions):
    """The tie-break `last` is `first` on the transpose-rotation, rotated back."""

    signatures = SIGNATURES

    def answer(self, request):
        """The reply to a request, both as `json.loads` gives them."""
        identifier = request.get("id")
        try:
            return {"id": identifier, "result": self.write(self.dispatch(request))}
        except RefusedError as error:
            return refusal(identifier, str(error))
        except NotOfferedError:
            return {"id": identifier, "skipped": True}

    def write(self, result):
        return json.loads(json.dumps(result))

    def dispatch(self, request):
        op = request.get("op")
        require(isinstance(op, str), "unknown_op")
        if op not in self.signatures:
            raise NotOfferedError
        arguments, options = self.signatures[op]
        require(request.keys() <= {*VECTOR_FIELDS, *arguments, *options}, "unknown_argument")
        require(request.keys() >= set(arguments), "missing_argument")
        require(request.get("version", 1) == 1, "bad_option")
        return self.run(op, request)

    def run(self, op, request):
        arguments, options = self.signatures[op]
        chosen = [option(request, name) for name in options]
        values = [getattr(self, f"read_{name}")(request[name]) for name in arguments]
        return getattr(self, op)(*values, *chosen)

    def embedding_partition(self, whole, part):
        require(set(part) <= set(whole), "not_a_subset")
        return self.embed(whole, part)

    def factor_bipartition(self, entry):
        return within_limit(self.factor_entry(entry))

    def recover_bipartition(self, factors):
        inputs = [self.union(b for entry in factor[0] for b in entry[IN]) for factor in factors]
        outputs = [self.union(b for row in factor for b in row[0][OUT]) for factor in factors]
        for blocks in inputs, outputs:
            require(len(set().union(*blocks)) == sum(map(len, blocks)), "not_a_factorization")
        again = zip(self.factor_entry((inputs, outputs)), factors, strict=True)
        require(all(made == given for made, given in again), "not_a_factorization")
        return inputs, outputs

    def maximal_equalizer(self, matrix, tie_break):
        if tie_break == "first":
            return self.equalizer(matrix)
        mirrored = transpose(self.equalizer(rotate(matrix)))
        return [
            [[len(e[IN]) - k for k in reversed(ks)] for e, ks in zip(row, found, strict=True)]
            for row, found in zip(matrix, mirrored, strict=True)
        ]

    def factorize(self, matrix, tie_break, full):
        if tie_break == "last":
            return [rotate(c) for c in reversed(self.factorize(rotate(matrix), "first", full))]
        return within_limit(self.full_factors(matrix) if full else self.factors(matrix))

    def transpose_rotation(self, matrix):
        return rotate(matrix)

    def dimension(self, matrix, convention, tie_break):
        if tie_break == "first":
            column, row, entry = self.measure(matrix, convention == "printed")
        else:
            row, column, entry = self.measure(rotate(matrix), convention == "printed")
        return {"row": row, "column": column, "entry": entry, "total": row + column + entry}
