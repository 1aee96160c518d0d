"""Invalid inputs, each named for its one fault."""

from bipmat import parse
from bipmat.conformance.protocol.operations import question

from .questions import Named


def _entry(outputs: list[object], inputs: list[object]) -> object:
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


def invalid_questions() -> Named:
    for fault, superset, subset in (
        ("not-a-subset", [1, 2], [3]),
        ("label-twice-in-the-set", [1, 1], [1]),
        ("label-zero", [0, 1], [1]),
    ):
        yield f"{fault}/embedding_partition", question("embedding_partition", superset, subset)
    for fault, entry in _BIPARTITIONS.items():
        yield f"{fault}/factor_bipartition", question("factor_bipartition", entry)
    for fault, matrix in _MATRICES.items():
        for op in "maximal_equalizer", "factorize", "transpose_rotation", "dimension":
            yield f"{fault}/{op}", question(op, matrix)
    for fault, text in ("factor-not-elementary", "1|2/0|0"), ("product-not-1x1", "0/1 0/2"):
        yield f"{fault}/recover_bipartition", question("recover_bipartition", [parse(text)])
    for fault, texts in {"no-factors": (), **_MISFITS}.items():
        factors = [parse(text).to_lists() for text in texts]
        for op in "recover_bipartition", "multiply":
            yield f"{fault}/{op}", question(op, factors)
        yield f"{fault}/dimension", question("dimension", [[{"product": factors}]])
