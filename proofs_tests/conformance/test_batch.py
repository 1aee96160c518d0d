"""`bipmat batch` answers every line."""

import io
import json
import subprocess
import tracemalloc

import pytest

from bipmat import Limits
from bipmat.conformance.protocol import operations as protocol
from bipmat.conformance.protocol.jsonlines import MAX_LINE

from .support import BIPMAT, validator

GOOD = b'{"id": "good", "op": "embedding_partition", "set": [1, 2], "subset": [2]}\n'
ANSWER = {"id": "good", "result": [[], [2]]}
ASKING = b'{"id": 1, "op": "factorize", "matrix": [[[[[1]], [[2]]]]], %s}'
NESTED = b'{"id": 1, "op": "dimension", "matrix": %s[]%s}' % (b'{"product":[' * 30, b"]}" * 30)

BAD_LINES = {
    "blank": (b"", "bad_json"),
    "text": (b"dimension", "bad_json"),
    "list": (b"[1]", "bad_json"),
    "not UTF-8": (b'{"id": "\xff"}', "bad_json"),
    "NaN": (b'{"id": NaN}', "bad_json"),
    "overflow": (b'{"id": 1e999}', "bad_json"),
    "huge integer": (b'{"id": %s}' % (b"9" * 5000), "bad_json"),
    "repeated key": (ASKING % b'"full": true, "full": false', "bad_json"),
    "deep": (b"[" * 10**6, "too_deep"),
    "deep id": (b'{"id": %s%s}' % (b"[" * 300, b"]" * 300), "too_deep"),
    "deep product": (NESTED, "too_deep"),
    "no op": (b'{"id": "\\ud800"}', "unknown_op"),
    "op is a list": (b'{"op": []}', "unknown_op"),
    "no matrix": (b'{"op": "dimension"}', "missing_argument"),
    "misspelt argument": (ASKING % b'"tiebreak": "last"', "unknown_argument"),
    "another op's argument": (ASKING % b'"convention": "printed"', "unknown_argument"),
    "misspelt value": (ASKING % b'"tie_break": "Last"', "bad_option"),
    "1 for true": (ASKING % b'"full": 1', "bad_option"),
    "later version": (ASKING % b'"version": 2', "bad_option"),
    "null matrix": (b'{"op": "dimension", "matrix": null}', "wrong_type"),
}


def replies(data):
    return list(map(json.loads, protocol.replies(io.BytesIO(data), "fast", Limits())))


@pytest.mark.parametrize(("line", "code"), BAD_LINES.values(), ids=list(BAD_LINES))
def test_a_bad_line_gets_an_error_and_the_stream_goes_on(line, code):
    bad, good = replies(line + b"\n" + GOOD)
    assert (bad["error"]["code"], good) == (code, ANSWER)
    validator("reply").validate(bad)


def test_a_line_beyond_the_limit_is_one_error():
    bad, good = replies(b" " * (MAX_LINE + 10**6) + GOOD + GOOD)
    assert (bad["error"]["code"], good) == ("too_large", ANSWER)


def test_an_error_echoes_the_id():
    assert replies(b'{"id": [1, "a"], "op": "size"}')[0]["id"] == [1, "a"]


def test_each_reply_comes_before_the_next_request():
    pipe = subprocess.PIPE
    with subprocess.Popen([*BIPMAT, "batch", "--engine", "all"], stdin=pipe, stdout=pipe) as batch:
        for line in b"\xef\xbb\xbf" + GOOD, GOOD.replace(b"\n", b"\r\n"):
            batch.stdin.write(line)
            batch.stdin.flush()
            assert json.loads(batch.stdout.readline()) == ANSWER
    assert batch.returncode == 0


def test_memory_does_not_grow_with_the_stream():
    line = b'{"id": 1, "op": "dimension", "matrix": [[[[[%d], []], [[], [1]]]]]}\n'
    stream = io.BytesIO(b"".join(line % k for k in range(1, 1501)))
    answers = protocol.replies(stream, "fast", Limits())
    tracemalloc.start()
    try:
        used = []
        for _ in range(3):
            assert all("result" in next(answers) for _ in range(500))
            used.append(tracemalloc.get_traced_memory()[0])
    finally:
        tracemalloc.stop()
    assert used[2] - used[1] < 50_000
