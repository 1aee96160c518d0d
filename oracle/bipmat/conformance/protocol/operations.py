"""The operations of the protocol, each described once, and bipmat's own answer to a request.

The schemas, `bipmat batch`, the checker's table and the cases of the corpus all follow from
`OPERATIONS`. A *question* is a request without its id: the `op`, its arguments and its options.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from itertools import product
from typing import TypeAlias

import bipmat
from bipmat import Bipartition, Dimension, EngineName, InputError, Limits, Matrix
from bipmat.api.arguments import DEFAULT_LIMITS
from bipmat.engines import require_option
from bipmat_reference.values import read_factors
from bipmat_reference.values.support.arguments import describe

from .jsonlines import Object

Questions: TypeAlias = Iterator[tuple[str, Object]]
"""Pairs of a name and a question."""


@dataclass(frozen=True)
class Operation:
    """A library function as the protocol offers it. The function's name is the `op`."""

    function: Callable[..., object]
    source: str
    """Where the paper defines it."""
    arguments: tuple[str, ...]
    """Keys of `ARGUMENTS`, in the order in which the function takes them."""
    result: str
    """The JSON form of the result, as `schemas.py` names it."""
    options: tuple[str, ...] = ()
    """Keys of `OPTIONS`."""

    def option_choices(self) -> list[Object]:
        """Return every combination of the options, leaving out those that have their default.

        >>> OPERATIONS["multiply"].option_choices()
        [{}, {'tie_break': 'last'}]
        """
        combinations = product(*(OPTIONS[name] for name in self.options))
        return [non_default_options(dict(zip(self.options, c, strict=True))) for c in combinations]


OPERATIONS = {
    operation.function.__name__: operation
    for operation in (
        Operation(bipmat.embedding_partition, "Definition 6", ("set", "subset"), "partition"),
        Operation(bipmat.factor_bipartition, "Algorithm 1", ("bipartition",), "factors"),
        Operation(
            bipmat.recover_bipartition, "Algorithm 3, corrected", ("factors",), "bipartition"
        ),
        Operation(
            bipmat.maximal_equalizer, "Definitions 7-10", ("matrix",), "equalizer", ("tie_break",)
        ),
        Operation(
            bipmat.factorize,
            "Algorithm 2, Section 6",
            ("matrix",),
            "factors",
            ("tie_break", "full"),
        ),
        Operation(
            bipmat.multiply, "the inverse of Algorithm 2", ("factors",), "matrix", ("tie_break",)
        ),
        Operation(bipmat.transpose_rotation, "Definition 12", ("matrix",), "matrix"),
        Operation(
            bipmat.dimension, "Definition 11", ("matrix",), "dimension", ("convention", "tie_break")
        ),
    )
}

MATRIX_OPS = [op for op, operation in OPERATIONS.items() if operation.arguments == ("matrix",)]

ARGUMENTS: Mapping[str, Callable[[object], object]] = {
    "set": lambda labels: labels,
    "subset": lambda labels: labels,
    "bipartition": Bipartition.from_lists,
    "factors": read_factors,
    "matrix": Matrix.from_lists,
}
"""For each argument, the function that turns its JSON form into a library value."""

OPTIONS: Mapping[str, tuple[object, ...]] = {
    "convention": ("definition", "printed"),
    "tie_break": ("first", "last"),
    "full": (False, True),
}
"""The values of each option, the default first."""

DEFAULTS: Object = {name: values[0] for name, values in OPTIONS.items()}

NOT_ASKED = ("id", "version", "result", "error", "tags", "confirmed_by")
"""The fields that a test vector has beside its question."""


def question(op: str, *values: object) -> Object:
    """Return the question that applies the operation to these values.

    >>> question("dimension", bipmat.parse("1/2"))
    {'op': 'dimension', 'matrix': [[[[[2]], [[1]]]]]}
    """
    return {"op": op, **dict(zip(OPERATIONS[op].arguments, map(to_json, values), strict=True))}


def non_default_options(fields: Object) -> Object:
    """Return those of the fields that are options and differ from their default."""
    return {key: value for key, value in fields.items() if value != DEFAULTS.get(key, value)}


def option_words(fields: Object) -> list[str]:
    """Return a word for each option that the fields set, for use in an id or a table.

    >>> option_words({"op": "factorize", "full": True, "tie_break": "last"})
    ['last', 'full']
    """
    chosen = non_default_options(fields)
    return [key if chosen[key] is True else str(chosen[key]) for key in OPTIONS if key in chosen]


def to_json(value: object) -> object:
    """Return a library value, or a sequence of them, in the protocol's JSON form."""
    if isinstance(value, Dimension):
        return value.to_dict()
    if isinstance(value, Matrix | Bipartition | bipmat.Partition | bipmat.Equalizer):
        return value.to_lists()
    return list(map(to_json, value)) if isinstance(value, tuple | list) else value


def operation_of(request: Object) -> Operation:
    """Return the operation that the request names, or raise `InputError`."""
    op = request.get("op")
    if not isinstance(op, str) or op not in OPERATIONS:
        reason = f"op must be one of {', '.join(OPERATIONS)}; found {describe(op)}"
        raise InputError("unknown_op", reason)
    return OPERATIONS[op]


def without_unset(request: Object) -> Object:
    """Return the request without the protocol's fields that are null and that its op can lack.

    Many serializers write every field of a record, the unused ones as null.

    >>> without_unset({"op": "dimension", "matrix": None, "set": None, "full": None, "ful": None})
    {'op': 'dimension', 'matrix': None, 'ful': None}
    """
    op = request.get("op")
    needed = OPERATIONS[op].arguments if isinstance(op, str) and op in OPERATIONS else ()
    optional = {*NOT_ASKED, *OPTIONS, *ARGUMENTS}.difference(needed)
    return {k: v for k, v in request.items() if v is not None or k not in optional}


def result_of(
    request: Object, engine: EngineName = "fast", limits: Limits = DEFAULT_LIMITS
) -> object:
    """Return the result of a request in JSON form, or raise the `Error` that refuses it."""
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
    values = [ARGUMENTS[key](request[key]) for key in operation.arguments]
    options = {key: request[key] for key in operation.options if key in request}
    return to_json(operation.function(*values, **options, engine=engine, limits=limits))
