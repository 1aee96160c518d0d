"""Protocol version 1: its operations, and bipmat's own answer to a request."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import bipmat
from bipmat import Bipartition, Dimension, EngineName, InputError, Limits, Matrix
from bipmat.api.arguments import DEFAULT_LIMITS
from bipmat.engines import require_option
from bipmat_reference.values import read_factors
from bipmat_reference.values.support.arguments import describe

from .jsonlines import Object


@dataclass(frozen=True)
class Operation:
    function: Callable[..., object]
    source: str
    arguments: tuple[str, ...]
    options: tuple[str, ...] = ()


OPERATIONS = {
    operation.function.__name__: operation
    for operation in (
        Operation(bipmat.embedding_partition, "Definition 6", ("set", "subset")),
        Operation(bipmat.factor_bipartition, "Algorithm 1", ("bipartition",)),
        Operation(bipmat.recover_bipartition, "Algorithm 3, corrected", ("factors",)),
        Operation(bipmat.maximal_equalizer, "Definitions 7-10", ("matrix",), ("tie_break",)),
        Operation(bipmat.factorize, "Algorithm 2, Section 6", ("matrix",), ("tie_break", "full")),
        Operation(bipmat.multiply, "the inverse of Algorithm 2", ("factors",), ("tie_break",)),
        Operation(bipmat.transpose_rotation, "Definition 12", ("matrix",)),
        Operation(bipmat.dimension, "Definition 11", ("matrix",), ("convention", "tie_break")),
    )
}
DEFAULTS: Object = {"convention": "definition", "tie_break": "first", "full": False}

NOT_ASKED = ("id", "version", "tags", "confirmed_by", "result", "error")
"""What a vector holds beside its *question*: the op, its arguments and its options."""

_FIELDS = {*NOT_ASKED, *DEFAULTS, *(key for op in OPERATIONS.values() for key in op.arguments)}

_READERS: Mapping[str, Callable[[object], object]] = {
    "matrix": Matrix.from_lists,
    "factors": read_factors,
    "bipartition": Bipartition.from_lists,
}


def question(op: str, *values: object, **options: object) -> Object:
    """Options at their defaults are left out, so one who offers none never meets them.

    >>> question("dimension", bipmat.parse("1/2"), convention="definition")
    {'op': 'dimension', 'matrix': [[[[[2]], [[1]]]]]}
    """
    arguments = dict(zip(OPERATIONS[op].arguments, map(to_json, values), strict=True))
    return {"op": op, **arguments, **{k: v for k, v in options.items() if v != DEFAULTS[k]}}


def to_json(value: object) -> object:
    if isinstance(value, Dimension):
        return value.to_dict()
    if isinstance(value, bipmat.Matrix | Bipartition | bipmat.Partition | bipmat.Equalizer):
        return value.to_lists()
    return list(map(to_json, value)) if isinstance(value, tuple | list) else value


def operation_of(request: Object) -> Operation:
    op = request.get("op")
    if not isinstance(op, str) or op not in OPERATIONS:
        reason = f"op must be one of {', '.join(OPERATIONS)}; found {describe(op)}"
        raise InputError("unknown_op", reason)
    return OPERATIONS[op]


def without_unset(request: Object) -> Object:
    """Many serializers write every field of a record, the unused ones as null.

    >>> without_unset({"op": "dimension", "matrix": None, "set": None, "full": None, "ful": None})
    {'op': 'dimension', 'matrix': None, 'ful': None}
    """
    op = request.get("op")
    needed = OPERATIONS[op].arguments if isinstance(op, str) and op in OPERATIONS else ()
    return {k: v for k, v in request.items() if v is not None or k in needed or k not in _FIELDS}


def result_of(
    request: Object, engine: EngineName = "fast", limits: Limits = DEFAULT_LIMITS
) -> object:
    """The result as JSON, or an `Error`."""
    operation = operation_of(request)
    known = operation.arguments + operation.options
    for key in request:
        if key not in (*known, "op", *NOT_ASKED):
            reason = f"{request['op']} takes {', '.join(known)}; found {describe(key)}"
            raise InputError("unknown_argument", reason)
    require_option("version", request.get("version", 1), (1,))
    for key in operation.arguments:
        if key not in request:
            raise InputError("missing_argument", f"{request['op']} needs the argument {key}")
    values = [_READERS[k](request[k]) if k in _READERS else request[k] for k in operation.arguments]
    options = {key: request[key] for key in operation.options if key in request}
    return to_json(operation.function(*values, **options, engine=engine, limits=limits))
