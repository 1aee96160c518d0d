"""The checker outlives a subject that is broken on purpose, and leaves nothing running."""

import json
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path
from xml.etree import ElementTree

import pytest

from bipmat.conformance.checker.subject import NoReplyError, Subject
from bipmat.conformance.corpus.vectors import Vector

from .support import BIPMAT, run_check, store

INVALID = {"op": "dimension", "matrix": []}, {"error": {"code": "empty", "message": "empty"}}


def arguments(tmp_path, fault, *options):
    vectors = store(tmp_path, [Vector(name, *INVALID) for name in ("before", "bad", "after")])
    subject = [
        sys.executable,
        "-S",
        Path(__file__).with_name("broken.py"),
        fault,
        tmp_path / "pids",
    ]
    return ["--vectors", vectors, *options, "--", *subject]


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
        ("crash", "crash", "status 1 before replying; stderr ends: last \\x1b[31m<words>"),
        ("crash leaving a child", "crash", "status 1"),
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
        ("wrong id", "bad_reply", 'echo the id "bad"'),
        ("no answer", "bad_reply", "one of result, error and skipped"),
        ("two answers", "bad_reply", "one of result, error and skipped"),
    ],
)
def test_a_fault_fails_one_vector_and_the_subject_restarts(tmp_path, capsys, fault, kind, words):
    timeout = 1 if kind in ("timeout", "unflushed") else 60
    options = "--format", "json", "--timeout", timeout
    status, out = run_check(capsys, *arguments(tmp_path, fault, *options))
    report = json.loads(out)
    (failure,) = report["failures"]
    assert (status, report["passed"], failure["id"], failure["kind"]) == (1, 2, "bad", kind)
    assert words in failure["detail"]
    assert len(starts(tmp_path)) >= 2
    assert not survivors(tmp_path)


@pytest.mark.parametrize("quirk", ["CRLF", "megabytes on stderr", "null fields", "has a child"])
def test_a_quirk_fails_nothing_and_the_subject_starts_once(tmp_path, capsys, quirk):
    status, out = run_check(capsys, *arguments(tmp_path, quirk))
    assert (status, out) == (0, "PASSED: 3 passed, 0 failed, 0 skipped\n")
    assert len(starts(tmp_path)) == 1
    assert not survivors(tmp_path)


def test_output_never_flushed_is_named_and_ends_the_run(tmp_path, capsys):
    status, out = run_check(capsys, *arguments(tmp_path, "never flushes", "--timeout", 2))
    assert status == 1
    assert "flush after each reply" in out
    assert out.endswith("FAILED: 0 passed, 1 failed, 0 skipped\n")
    assert not survivors(tmp_path)


def test_a_subject_that_never_reads_cannot_block_a_large_request():
    with closing(Subject(["sleep", "100"], 0.1)) as subject, pytest.raises(NoReplyError) as caught:
        subject.ask({"id": 1, "set": list(range(10**5))})
    assert caught.value.kind == "timeout"


@pytest.mark.parametrize("fault", ["crash", "not JSON"])
def test_junit_stays_xml_whatever_the_subject_writes(tmp_path, capsys, fault):
    _, out = run_check(capsys, *arguments(tmp_path, fault, "--format", "junit"))
    suite = ElementTree.fromstring(out)
    assert (suite.get("tests"), suite.get("failures")) == ("3", "1")
    assert [case.get("name") for case in suite.findall("testcase[failure]")] == ["bad"]


def test_terminating_the_checker_ends_the_subject(tmp_path):
    command = [*BIPMAT, "check", *arguments(tmp_path, "hang with a child", "--timeout", "60")]
    with subprocess.Popen(command) as checker:
        while not starts(tmp_path) and checker.poll() is None:
            time.sleep(0.02)
        checker.terminate()
    assert checker.returncode == 143
    assert not survivors(tmp_path)
