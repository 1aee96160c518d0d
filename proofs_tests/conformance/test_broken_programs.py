"""The checker outlives a program that is broken on purpose, and leaves nothing running."""

import json
import signal
import subprocess
import sys
import time
from contextlib import closing
from functools import partial
from pathlib import Path
from unittest.mock import Mock
from xml.etree import ElementTree

import pytest

from bipmat.cli import main
from bipmat.conformance.checker import process
from bipmat.conformance.checker.judging import NoReplyError
from bipmat.conformance.checker.program import Program
from bipmat.conformance.corpus.vectors import Vector

from .support import BIPMAT, run_check, store

INVALID = {"op": "dimension", "matrix": []}, {"error": {"code": "empty", "message": "empty"}}
BAD_FIRST = "bad", "next", "last"
"""A process's first request need not be asked again, which spares a second time-out."""


def arguments(tmp_path, fault, *options, names=("before", "bad", "after")):
    vectors = store(tmp_path, [Vector(name, *INVALID) for name in names])
    program = [
        sys.executable,
        "-S",
        Path(__file__).with_name("broken.py"),
        fault,
        tmp_path / "pids",
    ]
    return ["--vectors", vectors, *options, "--", *program]


def starts(tmp_path):
    pids = tmp_path / "pids"
    return pids.read_text().splitlines() if pids.exists() else []


def survivors(tmp_path):
    """A killed process may take a moment to go, and then stay a zombie until init reaps it."""
    pids = ",".join(" ".join(starts(tmp_path)).split())
    for _ in range(100):
        states = subprocess.run(["ps", "-o", "stat=", "-p", pids], capture_output=True).stdout
        if not (alive := [state for state in states.split() if not state.startswith(b"Z")]):
            break
        time.sleep(0.05)
    return alive


@pytest.mark.parametrize(
    ("fault", "kind", "words"),
    [
        (
            "crash",
            "crash",
            "status 1 before replying; on stderr it wrote:\n| last \\x1b[31m<words>",
        ),
        ("crash leaving a child", "crash", "status 1"),
        ("exits in the middle of a line", "crash", "before ending its reply with a newline"),
        ("signal", "crash", "signal 9"),
        ("hang", "timeout", "within 1 s"),
        ("hang with a child", "timeout", "within 1 s"),
        ("slow", "timeout", "within 1 s"),
        ("closes stdout", "timeout", "within 1 s"),
        ("endless stderr", "timeout", "within 1 s"),
        ("no newline", "unflushed", "newline"),
        ("endless line", "bad_reply", "went on for more than"),
        ("not JSON", "bad_reply", "not JSON"),
        ("not an object", "bad_reply", "not a JSON object"),
        ("deep", "bad_reply", "nested"),
        ("NaN", "bad_reply", "NaN"),
        ("wrong id", "bad_reply", "echo the id"),
        ("boxed id", "bad_reply", "unbox()"),
        ("several lines", "bad_reply", "on one line"),
        ("no answer", "bad_reply", "one of result, error and skipped"),
        ("two answers", "bad_reply", "one of result, error and skipped"),
    ],
)
def test_a_fault_fails_one_vector_and_the_program_restarts(
    tmp_path, capsys, monkeypatch, fault, kind, words
):
    monkeypatch.setattr(process, "MAX_LINE", 2**21)
    if kind == "timeout":
        options = arguments(tmp_path, fault, "--timeout", 1, names=BAD_FIRST)
    else:
        options = arguments(tmp_path, fault, "--timeout", 1 if kind == "unflushed" else 60)
    status, out = run_check(capsys, "--format", "json", *options)
    report = json.loads(out)
    (failure,) = report["failures"]
    assert (status, report["passed"], failure["id"], failure["kind"]) == (1, 2, "bad", kind)
    assert words in failure["detail"]
    assert failure["reproduced"] == "alone"
    assert len(starts(tmp_path)) >= 2
    assert not survivors(tmp_path)


@pytest.mark.parametrize("quirk", ["CRLF", "megabytes on stderr", "null fields", "has a child"])
def test_a_quirk_fails_nothing_and_the_program_starts_once(tmp_path, capsys, quirk):
    status, out = run_check(capsys, *arguments(tmp_path, quirk))
    assert (status, out.splitlines()[-1]) == (0, "PASSED: 3 passed, 0 failed, 0 skipped")
    assert len(starts(tmp_path)) == 1
    assert not survivors(tmp_path)


def test_output_never_flushed_is_named_and_ends_the_run(tmp_path, capsys):
    status, out = run_check(capsys, *arguments(tmp_path, "never flushes", "--timeout", 2))
    assert status == 1
    assert "flush after each reply" in out
    assert out.endswith("FAILED: 0 passed, 1 failed, 0 skipped\n")
    assert not survivors(tmp_path)


def test_a_program_that_never_reads_cannot_block_a_large_request():
    with closing(Program(["sleep", "100"], 0.1)) as program, pytest.raises(NoReplyError) as caught:
        program.ask({"id": 1, "set": list(range(10**5))})
    assert caught.value.kind == "timeout"


@pytest.mark.parametrize("fault", ["crash", "not JSON"])
def test_junit_stays_xml_whatever_the_program_writes(tmp_path, capsys, fault):
    _, out = run_check(capsys, *arguments(tmp_path, fault, "--format", "junit"))
    suite = ElementTree.fromstring(out)
    assert (suite.get("tests"), suite.get("failures")) == ("3", "1")
    assert [case.get("name") for case in suite.findall("testcase[failure]")] == ["bad"]


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGQUIT, signal.SIGTERM, signal.SIGHUP])
def test_an_interrupted_run_reports_what_it_has_and_ends_the_program(tmp_path, number):
    refused = Vector(
        "refused", {"op": "embedding_partition", "set": [], "subset": []}, {"result": [[]]}
    )
    options = arguments(tmp_path, "hang with a child", "--timeout", "60")
    store(tmp_path, [refused, Vector("bad", *INVALID)])
    pipes = dict.fromkeys(("stdout", "stderr"), subprocess.PIPE)
    command = [*BIPMAT, "check", *options]
    # A background job inherits ignored signals from its shell, or from `nohup`.
    heed = partial(signal.signal, number, signal.SIG_DFL)
    with subprocess.Popen(command, **pipes, text=True, preexec_fn=heed) as checker:
        assert "failed refused: valid input rejected\n" in iter(checker.stderr.readline, "")
        checker.send_signal(number)
        out, _ = checker.communicate()
    assert checker.returncode == 128 + number
    assert out.startswith("FAIL refused\n")
    assert out.endswith("INTERRUPTED: 0 passed, 1 failed, 0 skipped\n")
    assert not survivors(tmp_path)


def interrupt_at_a_new_line(seen, arguments):
    """Run `check`, and press Ctrl-C at the first line of process handling that is not in `seen`.

    Add that line to `seen`, and return the exit status. Return None if there was no new line.
    """
    known = len(seen)

    def trace(frame, *_):
        module = frame.f_globals["__name__"]
        if module not in (Program.__module__, process.__name__):
            return None
        if len(seen) == known and (module, frame.f_lineno) not in seen:
            seen.add((module, frame.f_lineno))
            signal.raise_signal(signal.SIGINT)
        return trace

    old_handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    old_trace = sys.gettrace()
    sys.settrace(trace)
    try:
        status = main(["check", *map(str, arguments)])
    finally:
        sys.settrace(old_trace)
        signal.signal(signal.SIGINT, old_handler)
    return status if len(seen) > known else None


def test_an_interrupt_at_any_line_leaves_nothing_running(tmp_path):
    vectors = store(tmp_path, [Vector("a", *INVALID)])
    seen = set()
    # The first program replies, the second crashes, and the third replies once its input ends.
    for script in 'read _; echo "$2"', "read _", 'read _; read _; echo "$2"':
        script = f'sleep 100 & echo $$ $! >> "$1"; {script}'
        program = ["sh", "-c", script, "sh", tmp_path / "pids", '{"id": "a", "error": {}}']
        options = ["--vectors", vectors, "--timeout", 0.1, "--", *program]
        while (status := interrupt_at_a_new_line(seen, options)) is not None:
            assert status == 128 + signal.SIGINT
    assert len(seen) > 50
    assert starts(tmp_path)
    assert not survivors(tmp_path)


def test_an_interrupt_ends_a_fuzz_that_selects_nothing(tmp_path, capsys, monkeypatch):
    cases = iter([("unselected", {"op": "embedding_partition", "set": [], "subset": []}, ())] * 3)

    def fuzz(*_):
        for case in cases:
            signal.raise_signal(signal.SIGTERM)
            yield case

    monkeypatch.setattr("bipmat.cli.check.fuzz", fuzz)
    status, _ = run_check(capsys, *arguments(tmp_path, "CRLF", "--fuzz", 9, "--run", "before"))
    assert (status, len(list(cases))) == (128 + signal.SIGTERM, 2)
    assert not survivors(tmp_path)


def test_closing_does_not_wait_for_ever_for_a_program_that_cannot_be_killed(monkeypatch):
    monkeypatch.setattr(process, "_SECONDS_TO_DIE", 0.01)
    monkeypatch.setattr("os.killpg", Mock(side_effect=PermissionError))
    program = process.Process(["sleep", "600"], lambda _: None, time.monotonic)
    program.close()
    assert program._child.poll() is None
    program._child.kill()
    program._child.wait()


def test_a_wait_is_shown_while_it_lasts(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr("bipmat.conformance.checker.progress._SECONDS_BETWEEN_LOG_LINES", 0.1)
    main(["check", *map(str, arguments(tmp_path, "hang", "--timeout", 1.5, names=BAD_FIRST))])
    log = capsys.readouterr().err
    assert log.index("vector 1 of 3, no reply for 1 s at bad\n") < log.index("failed bad: time-out")


@pytest.mark.parametrize(
    ("script", "words"),
    [
        ("import no_such_module", "No module named 'no_such_module'"),
        ("import sys; sys.exit('the cause\\n' + 'at some frame\\n' * 999)", "| the cause\n"),
        ("print('usage: adapter FILE')", "| usage: adapter FILE"),
        ("pass", "status 0"),
    ],
)
def test_a_program_that_cannot_start_is_told_once_with_its_message(tmp_path, capsys, script, words):
    (path := tmp_path / "program.py").write_text(script)
    vectors = store(tmp_path, [Vector(name, *INVALID) for name in "ab"])
    assert main(["check", "--vectors", str(vectors), "--", sys.executable, "-S", str(path)]) == 2
    out, err = capsys.readouterr()
    assert (out, err.count("cannot start"), err.count(words)) == ("", 1, 1)


def test_a_crash_on_the_first_vector_is_no_failure_to_start(tmp_path, capsys):
    options = arguments(tmp_path, "crash")
    store(tmp_path, [Vector(name, *INVALID) for name in ("bad", "after")])
    status, out = run_check(capsys, *options)
    assert (status, out.splitlines()[-1]) == (1, "FAILED: 1 passed, 1 failed, 0 skipped")
    assert not survivors(tmp_path)
