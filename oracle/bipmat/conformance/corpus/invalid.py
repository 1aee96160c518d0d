"""Questions with invalid input. Each has one fault, and is named for it."""

from bipmat import parse
from bipmat.conformance.protocol.operations import MATRIX_OPS, Questions, question


def _entry(outputs: list[object], inputs: list[object]) -> object:
    """Return the JSON form of a bipartition of length 1, without validating it."""
    return [[inputs], [outputs]]


_BIPARTITIONS: dict[str, object] = {
    "label-zero": _entry([1], [0]),
    "label-negative": _entry([-1], [1]),
    "label-fraction": _entry([1], [1.5]),
    "label-text": _entry(["1"], [1]),
    "label-true": _entry([1], [True]),
    "label-null": _entry([None], [1]),
    "label-twice-in-a-block": _entry([1], [2, 2]),
    "input-in-two-blocks": [[[1], [1]], [[1], [2]]],
    "output-in-two-blocks": [[[1], [2]], [[1], [1]]],
    "more-input-blocks": [[[1], [2]], [[1]]],
    "more-output-blocks": [[[1]], [[1], []]],
    "no-blocks": [[], []],
    "one-side": [[[1]]],
    "three-sides": [[[1]], [[2]], [[3]]],
    "labels-for-blocks": [[1], [2]],
}

_MATRICES: dict[str, object] = {
    "no-rows": [],
    "no-columns": [[]],
    "short-row": [[_entry([1], [1]), _entry([1], [2])], [_entry([2], [1])]],
    "long-row": [[_entry([1], [1])], [_entry([2], [1]), _entry([2], [2])]],
    "inputs-differ-in-a-column": [[_entry([1], [1])], [_entry([2], [2])]],
    "outputs-differ-in-a-row": [[_entry([1], [1]), _entry([2], [2])]],
    "inputs-decrease": [[_entry([1], [2]), _entry([1], [1])]],
    "outputs-decrease": [[_entry([2], [1])], [_entry([1], [1])]],
    "inputs-interleave": [[_entry([1], [1, 3]), _entry([1], [2])]],
    "outputs-interleave": [[_entry([1, 3], [1])], [_entry([2], [1])]],
    "input-in-two-columns": [[_entry([1], [1]), _entry([1], [1])]],
    "output-in-two-rows": [[_entry([1], [1])], [_entry([1], [1])]],
    "inputs-decrease-across-empty": [[_entry([], [2]), _entry([], []), _entry([], [1])]],
    "outputs-decrease-across-empty": [[_entry([2], [])], [_entry([], [])], [_entry([1], [])]],
    **{fault: [[entry]] for fault, entry in _BIPARTITIONS.items()},
}

_MISFITS = {
    "too-few-columns": ("0/1", "0/0"),
    "too-few-rows": ("0/0", "1/0"),
    "input-in-the-wrong-gap": ("0/1", "0/2 0/0"),
    "output-in-the-wrong-gap": ("2/0; 0/0", "1/0"),
}
"""Pairs of valid matrices that do not fit together as factors."""


def _each_matrix_op(fault: str, matrix: object) -> Questions:
    return ((f"{fault}/{op}", question(op, matrix)) for op in MATRIX_OPS)


def simple_faults() -> Questions:
    """Yield the smallest inputs that break each rule."""
    for fault, superset, subset in (
        ("not-a-subset", [1, 2], [3]),
        ("label-twice-in-the-set", [1, 1], [1]),
        ("label-zero", [0, 1], [1]),
    ):
        yield f"{fault}/embedding_partition", question("embedding_partition", superset, subset)
    for fault, entry in _BIPARTITIONS.items():
        yield f"{fault}/factor_bipartition", question("factor_bipartition", entry)
    for fault, matrix in _MATRICES.items():
        yield from _each_matrix_op(fault, matrix)
    for fault, text in ("factor-not-elementary", "1|2/0|0"), ("product-not-1x1", "0/1 0/2"):
        yield f"{fault}/recover_bipartition", question("recover_bipartition", [parse(text)])
    for fault, texts in {"no-factors": (), **_MISFITS}.items():
        factors = [parse(text).to_lists() for text in texts]
        for op in "recover_bipartition", "multiply":
            yield f"{fault}/{op}", question(op, factors)
        yield f"{fault}/dimension", question("dimension", [[{"product": factors}]])


def _product(*factors: object) -> dict[str, list[object]]:
    """Return the JSON form of a product, without validating it. A factor may be given as text."""
    return {"product": [parse(f).to_lists() if isinstance(f, str) else f for f in factors]}


def product_faults() -> Questions:
    """Yield the faults that only a product can have, in a whole matrix, an entry, or deeper."""
    products = {
        "empty": _product(),
        "extra-column": _product("0/0", "0/0 0/0"),
        "extra-row": _product("0/0; 0/0", "0/0"),
        "gap": _product(*_MISFITS["input-in-the-wrong-gap"]),
        "output-gap": _product(*_MISFITS["output-in-the-wrong-gap"]),
        "third-factor": _product("0/2", "0/0 0/0", "0/0 0/1"),
        "input-twice": _product("0/1", "0/1 0/0"),
        "invalid-factor": _product("0/0", [[[[[], []], [[]]]]]),
    }
    for fault, product in products.items():
        as_entry = [[product]]
        # A 1×1 null factor fits after a factor without inputs, or before one without outputs.
        nested = _product(as_entry, "0/0") if fault == "output-gap" else _product("0/0", as_entry)
        for place, matrix in ("whole", product), ("entry", as_entry), ("nested", [[nested]]):
            yield from _each_matrix_op(f"{place}-{fault}", matrix)
            factors = product["product"] if place == "whole" else [matrix]
            for op in "recover_bipartition", "multiply":
                yield f"{place}-{fault}/{op}", question(op, factors)
    others = {
        "whole-inputs-decrease": _product("0/2 0/0", "0/0 0/0 0/1"),
        "whole-outputs-decrease": _product("2/0; 0/0; 0/0", "0/0; 1/0"),
        "entry-two-columns": [[_product("0/0 0/0", "0/0 0/0")]],
        "entry-two-rows": [[_product("0/0; 0/0", "0/0; 0/0")]],
        "entry-one-wide-factor": [[_product("0/0 0/0")]],
        "entry-other-outputs": [[_entry([1], []), _product("2/0", "0/0")]],
        "entry-other-inputs": [[_entry([], [1])], [_product("0/0", "0/2")]],
    }
    for fault, other in others.items():
        yield from _each_matrix_op(fault, other)
