"""The schemas agree with `bipmat batch`, with the corpus, and with those already published."""

import json
import re
from pathlib import Path

import pytest

from bipmat import InputError
from bipmat.conformance.protocol import schemas
from bipmat.conformance.protocol.operations import ARGUMENTS, OPERATIONS, OPTIONS, result_of

from .support import RELEASED_OPERATIONS, ROOT, corpus, validator


def without_order(value):
    """Return a schema in which the order of an `enum` makes no difference."""
    if isinstance(value, dict):
        return {k: set(v) if k == "enum" else without_order(v) for k, v in value.items()}
    return list(map(without_order, value)) if isinstance(value, list | tuple) else value


@pytest.mark.parametrize("name", schemas.SCHEMAS)
def test_they_say_of_the_operations_of_release_1_1_0_what_it_published(name, monkeypatch):
    released = {op: OPERATIONS[op] for op in RELEASED_OPERATIONS}
    monkeypatch.setattr(schemas, "OPERATIONS", released)
    path = Path(__file__).parent / "samples" / f"{name}-1.1.0.schema.json"
    old, new = without_order(json.loads(path.read_text())), without_order(schemas.SCHEMAS[name]())
    assert old.pop("$defs").items() <= new.pop("$defs").items()
    assert old == new


@pytest.mark.parametrize("op", OPERATIONS)
def test_the_request_schema_accepts_the_fields_that_batch_does(op):
    asked = next(v.question for v in corpus() if v.question["op"] == op)
    requests = [
        *({k: v for k, v in asked.items() if k != left_out} for left_out in asked),
        *({**asked, name: v} for name, values in OPTIONS.items() for v in (*values, "other")),
        *({name: [1], **asked} for name in ARGUMENTS),
    ]
    for request in requests:
        if validator("request").is_valid({"id": 1, **request}):
            validator("vector").validate({"id": 1, **request, "result": result_of(request)})
        else:
            with pytest.raises(InputError):
                result_of(request)


def test_the_table_in_the_manual_lists_the_same_operations():
    table = (ROOT / "docs" / "protocol.md").read_text().split("| `op` |")[1].split("\n\n")[0]
    rows = [re.findall(r"\w+", line) for line in table.splitlines()[2:]]
    assert rows == [[op, *o.arguments, *o.options, o.result] for op, o in OPERATIONS.items()]


def test_the_schemas_accept_each_kind_of_vector_with_its_request_and_reply():
    # jsonschema is slow on nested lists, so the shortest of each kind stands for the rest.
    longest_first = sorted(corpus(), key=lambda v: -len(v.to_line()))
    kinds = {
        (
            v.question["op"],
            *v.question,
            "generalized" in v.tags,
            "invalid" in v.tags and v.id.split("/")[1],
        ): v
        for v in longest_first
        if len(v.to_line()) < 500
    }
    for vector in kinds.values():
        validator("vector").validate(json.loads(vector.to_line()))
        validator("reply").validate({"id": vector.id, **vector.expected})
        if "result" in vector.expected:
            validator("request").validate({"id": vector.id, **vector.question})
    validator("reply").validate({"id": 1, "skipped": True})


MATRIX = [[[[[1]], [[2]]]]]


@pytest.mark.parametrize(
    ("schema", "instance"),
    [
        ("request", {"op": "dimension"}),
        ("request", {"op": "dimension", "matrix": MATRIX[0]}),
        ("request", {"op": "dimension", "matrix": MATRIX, "full": True}),
        ("reply", {}),
        ("reply", {"result": MATRIX, "skipped": True}),
        ("reply", {"result": {"total": 1}}),
        ("vector", {"op": "dimension", "matrix": MATRIX}),
        ("vector", {"op": "dimension", "matrix": MATRIX, "result": MATRIX}),
    ],
)
def test_the_schemas_refuse(schema, instance):
    assert not validator(schema).is_valid({"id": 1, **instance})
