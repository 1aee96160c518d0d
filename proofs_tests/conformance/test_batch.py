"""`bipmat batch` answers every line."""

import gc
import io
import json
import signal
import subprocess
import tracemalloc

import pytest

from bipmat import Limits
from bipmat.conformance.protocol import replies as protocol
from bipmat.conformance.protocol.jsonlines import MAX_LINE

from .support import BIPMAT, heed_ctrl_c, validator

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
    "misspelt null": (ASKING % b'"tiebreak": null', "unknown_argument"),
    "nearly whole label": (GOOD.strip().replace(b"[2]", b"[2.00000000000000000001]"), "bad_label"),
    "vanishing label": (GOOD.strip().replace(b"[2]", b"[1e-99999999999999999999]"), "bad_label"),
    "null matrix": (b'{"op": "dimension", "matrix": null}', "wrong_type"),
}


def replies(data, **limits):
    return list(map(json.loads, protocol.replies(io.BytesIO(data), "fast", Limits(**limits))))


@pytest.mark.parametrize(("line", "code"), BAD_LINES.values(), ids=list(BAD_LINES))
def test_a_bad_line_gets_an_error_and_the_stream_goes_on(line, code):
    bad, good = replies(line + b"\n" + GOOD)
    assert (bad["error"]["code"], good) == (code, ANSWER)
    validator("reply").validate(bad)


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b" \r\n", "the line is blank"),
        *(
            ((2 * GOOD.decode()).encode(name), "UTF-16")
            for name in ("utf-16", "utf-16-le", "utf-16-be")
        ),
        (b'{"id": %s}' % (b"9" * 5000), "a number is too long"),
        (b"{\n", "on one line"),
        (b'{"id": 1, "op": "a", "id": 1}', 'the key "id" is repeated'),
    ],
)
def test_the_cause_of_an_unreadable_line_is_named(data, words):
    assert {words in reply["error"]["message"] for reply in replies(data)} == {True}


def test_a_whole_number_may_be_written_as_a_fraction_and_keeps_every_digit():
    line = b'{"op": "embedding_partition", "version": 1.0, "set": %s, "subset": %s}'
    labels = b"[1.0, 1e+05, 9007199254740993.0]"
    (reply,) = protocol.replies(io.BytesIO(line % (labels, labels)), "fast", Limits())
    assert reply == '{"id":null,"result":[[1,100000,9007199254740993]]}'


def test_a_set_may_come_in_any_order():
    line = b'{"id": 1, "op": "embedding_partition", "set": [3, 1, 2], "subset": [3, 2]}'
    assert replies(line) == [{"id": 1, "result": [[], [2, 3]]}]


def test_null_is_an_unset_field():
    unset = b'"tie_break": null, "full": null, "convention": null, "set": null, "version": null'
    assert replies(ASKING % unset) == [{"id": 1, "result": [[[[[[1]], [[2]]]]]]}]


@pytest.mark.parametrize(("depth", "code"), [(199, "unknown_op"), (200, "too_deep")])
def test_depth_is_counted_exactly_and_outside_strings(depth, code):
    line = b'{"op": "\\"%s\\\\", "id": %s%s}' % (b"[" * 300, b"[" * depth, b"]" * depth)
    assert replies(line)[0]["error"]["code"] == code


def test_the_deadline_counts_the_reading_and_starts_anew_for_each_line(monkeypatch):
    now, loads = 0, protocol.loads

    def slow_on_spaces(line):
        nonlocal now
        request = loads(line)
        now += 3 if line.startswith(b" ") else 1.5
        return request

    monkeypatch.setattr("bipmat_reference.values.deadline.monotonic", lambda: now)
    monkeypatch.setattr(protocol, "loads", slow_on_spaces)
    late, *good = replies(b" " + GOOD * 3, deadline=2)
    assert (late["id"], late["error"]["code"], good) == ("good", "deadline_exceeded", [ANSWER] * 2)


@pytest.mark.parametrize("name", [7, 'a "b"', [1, 2]])
def test_a_line_that_is_read_too_late_keeps_its_id(name):
    line = json.dumps({"op": "dimension", "matrix": [[]] * 10**5, "id": name}).encode()
    (reply,) = replies(line, deadline=1e-9)
    assert (reply["id"], reply["error"]["code"]) == (name, "deadline_exceeded")


def test_ctrl_c_ends_it_without_a_reply():
    slow = {
        "id": 2,
        "op": "maximal_equalizer",
        "matrix": [
            [[[[]] * 40, [[k] for k in order]] for order in (range(1, 41), range(40, 0, -1))]
        ],
    }
    command = [*BIPMAT, "batch", "--engine", "reference", "--budget", str(10**15)]
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen(command, **pipes, preexec_fn=heed_ctrl_c) as batch:
        batch.stdin.write(GOOD + json.dumps(slow).encode() + b"\n")
        batch.stdin.flush()
        assert json.loads(batch.stdout.readline()) == ANSWER
        batch.send_signal(signal.SIGINT)
        assert (batch.communicate(), batch.returncode) == ((b"", b""), 130)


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
            gc.collect()  # garbage that only awaits collection is no growth
            used.append(tracemalloc.get_traced_memory()[0])
    finally:
        tracemalloc.stop()
    assert used[2] - used[1] < 50_000
