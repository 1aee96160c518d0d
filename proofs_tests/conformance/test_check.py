"""`bipmat check` as its user meets it."""

import gzip
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from bipmat.cli import main
from bipmat.conformance.checker.selection import Selection, essentials_first
from bipmat.conformance.corpus.fuzz import fuzz
from bipmat.conformance.corpus.vectors import read_vectors
from bipmat.conformance.protocol.jsonlines import dumps

from .support import BIPMAT, ROOT, corpus, run_check, store

ADAPTER = ROOT / "examples" / "adapter.py"


@pytest.fixture
def wrong(tmp_path):
    path = tmp_path / "it's $wrong.py"
    path.write_text(ADAPTER.read_text().replace("inputs[::-1]", "inputs"))
    return sys.executable, path


def test_bipmat_passes_its_own_check(tmp_path, capsys):
    stored = [v for v in corpus() if v.id.startswith(("errata/", "invalid/"))]
    options = "--vectors", store(tmp_path, stored), "--generalized", "--fuzz", 3, "--format", "json"
    status, out = run_check(capsys, *options, "--", *BIPMAT, "batch")
    assert (status, json.loads(out)["passed"]) == (0, len(stored) + len(list(fuzz(3, 0, True))))


def test_a_fuzzed_failure_is_shrunk_and_its_replay_runs(tmp_path, capsys, wrong):
    options = "--vectors", store(tmp_path, []), "--fuzz", 30, "--seed", 7, "--max-failures", 2
    status, out = run_check(capsys, *options, "--", *wrong)
    assert status == 1
    assert run_check(capsys, *options, "--", *wrong)[1] == out
    assert "wrong answer: transpose_rotation (Definition 12), shrunk" in out
    assert "Stopped after 2 failure(s)" in out
    matrix, expected, got, _, replay = (line.split(maxsplit=1)[1] for line in out.split("\n")[2:7])
    assert {matrix, expected, got} <= {"0|0/1|0", "0|0/0|1", "1|0/0|0", "0|1/0|0"}
    assert expected != got
    assert json.loads(subprocess.check_output(replay, shell=True))["result"] in (
        [[[[[], []], [[1], []]]]],
        [[[[[], []], [[], [1]]]]],
    )


def test_selection():
    def asked(run=(), skip=(), convention=None, generalized=False, huge_labels=False):
        selection = Selection(run, skip, (), convention, generalized, huge_labels)
        vectors = list(selection.of(corpus()))
        assert len(vectors) + selection.left_out.total() == len(corpus())
        return vectors

    by_default = asked()
    text = dumps([(v.question, v.expected, v.tags) for v in by_default])
    assert "product" not in text
    assert max(map(int, set(re.findall(r"(?<=[,[])\d+", text)))) == 2**53 - 1
    assert any("huge-labels" in v.tags for v in asked(huge_labels=True))
    assert not any(v.question["op"] == "multiply" for v in by_default)
    assert not any({"tie_break", "full"} & set(v.question) for v in asked(skip=["extension"]))
    assert [v.id for v in asked(["paper/example-5*"])] == ["paper/example-5"]
    for convention, argument in ("printed", "printed"), ("definition", None):
        vectors = asked(["dimension"], ["invalid"], convention)
        assert {v.question.get("convention") for v in vectors} == {argument}
    extension = ["extension" in v.tags for v in essentials_first(corpus()) if "cases" not in v.tags]
    assert extension == sorted(extension)


def test_version_1_of_the_file_format_stays_readable(tmp_path, capsys):
    path = tmp_path / "old.jsonl"
    path.write_bytes(
        b'{"version":1,"id":"a","op":"embedding_partition","set":[1,2],"subset":[2],'
        b'"result":[[],[2]],"tags":["tiny"],"confirmed_by":["fast","reference"]}\r\n\n'
        b'{"id":2,"op":"embedding_partition","set":[],"subset":[],"result":[[]]}'
    )
    status, out = run_check(capsys, "--vectors", path, "--", sys.executable, ADAPTER)
    assert (status, out.splitlines()[-1]) == (0, "PASSED: 2 passed, 0 failed, 0 skipped")


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_vectors_stored_with_release_1_0_0_open_whole_and_pass(tmp_path, capsys, pack):
    data = (Path(__file__).parent / "samples" / "vectors-1.0.0.jsonl").read_bytes()
    assert "".join(v.to_line() + "\n" for v in read_vectors(pack(data))).encode() == data
    (path := tmp_path / "stored").write_bytes(pack(data))
    status, out = run_check(capsys, "--generalized", "--vectors", path, "--", *BIPMAT, "batch")
    verdict = f"PASSED: {len(data.splitlines())} passed, 0 failed, 0 skipped"
    assert (status, out.splitlines()[-1]) == (0, verdict)


@pytest.mark.parametrize(
    ("data", "words"),
    [(gzip.compress(b"{}\n" * 99)[:-9], "damaged"), ("{}".encode("utf-16"), "UTF-16")],
    ids=["cut short", "UTF-16"],
)
def test_an_unreadable_vector_file_is_refused(tmp_path, capsys, data, words):
    (path := tmp_path / "stored").write_bytes(data)
    assert main(["check", "--vectors", str(path), "--", "true"]) == 2
    assert words in capsys.readouterr().err


@pytest.mark.parametrize("closed", ["<&-", ">&-", "2>&-", "<&- >&- 2>&-"])
def test_closed_streams_give_no_traceback_and_no_false_pass(tmp_path, wrong, closed):
    path = store(tmp_path, [v for v in corpus() if v.id == "errata/duality/transpose_rotation"])
    checking = "check", "--vectors", path, "--", *wrong
    for arguments in ["batch"], ["vectors", "--schema", "reply"], checking:
        command = ["sh", "-c", f'"$@" {closed}', "sh", *BIPMAT, *arguments]
        done = subprocess.run(command, input=b"{}\n", capture_output=True)
        assert b"Traceback" not in done.stdout + done.stderr
        assert done.returncode in ((1, 2) if arguments is checking else (0, 2))


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ('{"version": 2}', "reads vectors of version 1, not 2"),
        ('{"id": 1, "op": "dimension"}', "either a result or an error"),
        ('{"id": 1, "op": "size", "result": 1}', "op must be one of"),
        ('{"id": 1, "op": "dimension", "error": 1, "tags": 1}', "tags must be a list"),
        ('{"id": 1, "op": "dimension", "result": 1}', "matrix is missing"),
        ("oops", "not JSON"),
    ],
)
def test_a_bad_vector_file_is_refused_by_line(tmp_path, capsys, line, words):
    (path := tmp_path / "bad.jsonl").write_text("\n" + line)
    assert main(["check", "--vectors", str(path), "--", "true"]) == 2
    message = capsys.readouterr().err
    assert "line 2: " in message
    assert words in message


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([], "name the implementation"),
        (
            ["--vectors", os.devnull, "--fuzz", "1", "--", "./no such program"],
            "cannot start ./no such program",
        ),
        (["--timeout", "nan", "--", "true"], "timeout must be"),
        (["--vectors", "no such file", "--", "true"], "cannot read no such file"),
        (["--fuzz", "-1", "--", "true"], "--fuzz must be"),
    ],
)
def test_bad_arguments(capsys, arguments, words):
    assert main(["check", *arguments]) == 2
    assert words in capsys.readouterr().err
