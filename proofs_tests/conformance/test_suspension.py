"""Time that the checker spends suspended, as after Ctrl-Z, is not held against the program.

A suspended process sees only that the time has jumped, so these tests make it jump.
"""

import sys
import time
from contextlib import closing

import pytest

from bipmat.conformance.checker.checking import Checker
from bipmat.conformance.checker.judging import NoReplyError
from bipmat.conformance.checker.program import Program
from bipmat.conformance.corpus.vectors import unconfirmed

HOUR = 3600
REPLY = '{"id": 1, "result": 7}'

WRONG_PROGRAM = """
import json, sys
for line in sys.stdin:
    print(json.dumps({"id": json.loads(line)["id"], "result": []}), flush=True)
"""


@pytest.fixture
def jumps(monkeypatch):
    """A list of seconds, by whose sum the time is ahead."""
    jumps, real = [], time.monotonic
    monkeypatch.setattr(time, "monotonic", lambda: real() + sum(jumps))
    return jumps


def replying_when_told(folder):
    """Return a command that replies once the file `go` exists, and then makes the file `done`."""
    script = 'cd "$1"; read _; until [ -e go ]; do sleep 0.01; done; echo "$2"; : > done; read _'
    return ["sh", "-c", script, "sh", str(folder), REPLY]


def test_a_program_keeps_the_time_that_it_had_left(tmp_path, jumps):
    def on_wait(_):
        jumps.append(HOUR)
        if len(jumps) == 5:
            (tmp_path / "go").touch()

    with closing(Program(replying_when_told(tmp_path), HOUR / 2, on_wait)) as program:
        assert program.ask({"id": 1}) == {"result": 7}


def test_the_pipe_is_read_once_more_before_a_reply_is_late(tmp_path):
    def on_wait(waited):
        while waited > 0.05 and not (tmp_path / "done").exists():
            (tmp_path / "go").touch()
            time.sleep(0.01)

    with closing(Program(replying_when_told(tmp_path), 0.05, on_wait)) as program:
        assert program.ask({"id": 1}) == {"result": 7}


def test_a_program_that_hangs_is_timed_out_however_often_we_are_suspended(jumps):
    program = Program(["sleep", "600"], 1, lambda _: jumps.append(HOUR))
    with closing(program), pytest.raises(NoReplyError, match="no reply within 1 s"):
        program.ask({"id": 1})


def test_a_suspension_does_not_lengthen_the_wait_after_a_first_crash(jumps, monkeypatch):
    """The checker then watches a fresh process for about twice as long as the crash took."""
    waits = []
    monkeypatch.setattr(Program, "_require_start", lambda _, seconds: waits.append(seconds))
    program = Program(["sh", "-c", "read _"], HOUR / 2, lambda _: jumps.append(HOUR))
    with closing(program), pytest.raises(NoReplyError, match="exited with status 0"):
        program.ask({"id": 1})
    assert waits[0] < HOUR


def test_a_suspension_does_not_use_up_the_time_for_shrinking(jumps):
    vector = unconfirmed("a", {"op": "embedding_partition", "set": [1, 2, 3, 4], "subset": [2, 3]})

    def ask(request):
        jumps.append(HOUR)
        return program.ask(request)

    with closing(Program([sys.executable, "-S", "-c", WRONG_PROGRAM], 600)) as program:
        [failure] = Checker(ask, 1, program).check([vector]).failures
    assert failure.witness.question["set"] == []
