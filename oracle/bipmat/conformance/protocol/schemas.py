"""The JSON Schemas of a request, a reply and a test vector, derived from `OPERATIONS`."""

from .jsonlines import Object
from .operations import ARGUMENTS, DEFAULTS, NOT_ASKED, OPERATIONS, OPTIONS


def _form(name: str) -> Object:
    """Return a reference to one of `_FORMS`. An argument has the form of its own name."""
    return {"$ref": f"#/$defs/{'set' if name == 'subset' else name}"}


def _list_of(items: Object) -> Object:
    return {"type": "array", "items": items, "minItems": 1}


def _record(fields: Object) -> Object:
    return {"type": "object", "properties": fields, "required": list(fields)}


_NO_OTHER_FIELDS = {"additionalProperties": False}
_COUNT = {"type": "integer", "minimum": 0}
_TEXT = {"type": "string"}
_ENTRY = {"anyOf": [_form("bipartition"), _form("product")]}

_FORMS = {
    "set": {"type": "array", "items": {"type": "integer", "minimum": 1}, "uniqueItems": True},
    "partition": _list_of(_form("set")),
    "bipartition": {**_list_of(_form("partition")), "minItems": 2, "maxItems": 2},
    "product": {**_record({"product": _form("factors")}), **_NO_OTHER_FIELDS},
    "matrix": {"anyOf": [_list_of(_list_of(_ENTRY)), _form("product")]},
    "factors": _list_of(_form("matrix")),
    "equalizer": _list_of(_list_of(_form("set"))),
    "dimension": {
        **_record(dict.fromkeys(("row", "column", "entry", "total"), _COUNT)),
        **_NO_OTHER_FIELDS,
    },
    "error": _record({"code": _TEXT, "message": _TEXT}),
}
"""The JSON forms of arguments and results."""

_ARGUMENTS = {name: _form(name) for name in ARGUMENTS}
_OPTIONS = {
    name: {"type": ["boolean", "null"]} if DEFAULTS[name] is False else {"enum": [*values, None]}
    for name, values in OPTIONS.items()
}


def _schema(name: str, description: str, rules: Object) -> Object:
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": f"bipmat {name}, version 1",
        "type": "object",
        "description": description,
        **rules,
        "$defs": _FORMS,
    }


def _rule_for(op: str, in_vector: bool) -> Object:
    """Return the rule that says which fields a request or a vector with this op has."""
    operation = OPERATIONS[op]
    allowed = ["id", "op", *operation.arguments, *operation.options]
    then: dict[str, object] = {"required": operation.arguments}
    if in_vector:
        allowed += [field for field in NOT_ASKED if field != "id"]
        then["properties"] = {"result": _form(operation.result)}
    then["propertyNames"] = {"enum": allowed}
    return {"if": {"properties": {"op": {"const": op}}}, "then": then}


def _request() -> Object:
    rules = {
        "required": ["id", "op"],
        "properties": {"op": {"enum": list(OPERATIONS)}, **_ARGUMENTS, **_OPTIONS},
        "allOf": [_rule_for(op, in_vector=False) for op in OPERATIONS],
    }
    return _schema("request", "The form of a request. It does not express Definitions 3-5.", rules)


def _reply() -> Object:
    results = {operation.result for operation in OPERATIONS.values()}
    outcomes = {
        "result": {"anyOf": [_form(name) for name in _FORMS if name in results]},
        "error": _form("error"),
        "skipped": {"const": True},
    }
    rules = {
        "required": ["id"],
        "properties": {"id": True, **outcomes},
        **_NO_OTHER_FIELDS,
        "oneOf": [{"required": [outcome]} for outcome in outcomes],
    }
    return _schema("reply", "The id of the request, with one of result, error and skipped.", rules)


def _vector() -> Object:
    rules = {
        "required": ["id", "op"],
        "properties": {
            "version": {"const": 1},
            "id": {"type": ["string", "integer"]},
            "op": {"enum": list(OPERATIONS)},
            **_OPTIONS,
            "error": _form("error"),
            "tags": {"type": "array", "items": _TEXT},
            "confirmed_by": {"type": "array", "items": _TEXT},
        },
        "oneOf": [{"required": ["result"], "properties": _ARGUMENTS}, {"required": ["error"]}],
        "not": {"required": ["result", "error"]},
        "allOf": [_rule_for(op, in_vector=True) for op in OPERATIONS],
    }
    description = (
        "A request with its result or error. The arguments of one with an error may have any form."
    )
    return _schema("vector", description, rules)


SCHEMAS = {"request": _request, "reply": _reply, "vector": _vector}
"""For each name that `bipmat vectors --schema` takes, the function that returns the schema."""
