"""The corpus that ships is the one that the engines confirm."""

import json
import subprocess
from collections import Counter
from hashlib import sha256

import pytest

import bipmat
from bipmat.cli import main
from bipmat.conformance.corpus import vectors
from bipmat.conformance.protocol.operations import OPERATIONS

from .support import BIPMAT, corpus, validator

DIGEST = "59e67dafd3c0f7801e0d83be344b1cfb700a2b2388834ce7b1413fde68297192"


def test_the_bytes_are_pinned():
    assert sha256(subprocess.check_output([*BIPMAT, "vectors"])).hexdigest() == DIGEST


def test_each_engine_on_record_gives_each_answer_again(capsysbinary):
    assert main(["vectors", "--rebuild"]) == 0
    rebuilt = capsysbinary.readouterr().out.splitlines()
    for line, shipped in zip(rebuilt, vectors.shipped_bytes().splitlines(), strict=True):
        assert line == shipped


def test_what_it_holds():
    assert len({v.id for v in corpus()}) == len(corpus()) >= 2000
    assert all(len(set(v.confirmed_by)) >= 2 for v in corpus())
    assert all(("error" in v.expected) == v.id.startswith("invalid/") for v in corpus())
    for kind in "result", "error":
        assert {v.question["op"] for v in corpus() if kind in v.expected} == set(OPERATIONS)
    # Counted by formula: an entry with n labels and r blocks can be filled in r**n ways.
    tiny = Counter(v.id[5:8] for v in corpus() if v.id.startswith("tiny/") and "transpose" in v.id)
    assert tiny == {"1x1": 3 + 2 * 6 + 3 * 14, "1x2": 109, "2x1": 109}


def test_engines_that_differ_confirm_nothing(monkeypatch):
    monkeypatch.setattr(vectors, "result_of", lambda _, engine: engine == "z3")
    asked = corpus()[0].question
    assert vectors.confirmed("a", asked).confirmed_by == ("fast", "reference")
    with pytest.raises(bipmat.DisagreementError):
        vectors.confirmed("a", asked, with_z3=True)


def test_an_engine_that_gives_up_is_not_on_record():
    (vector,) = (v for v in corpus() if v.id == "large/24-blocks/maximal_equalizer")
    assert vector.confirmed_by == ("fast", "z3")


def test_the_schemas_accept_each_kind_of_vector_with_its_request_and_reply():
    # jsonschema is slow on nested lists, so the shortest of each kind stands for the rest.
    longest_first = sorted(corpus(), key=lambda v: -len(v.to_line()))
    kinds = {
        (v.question["op"], v.tags, v.id if "invalid" in v.tags else None): v
        for v in longest_first
        if "large" not in v.tags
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
