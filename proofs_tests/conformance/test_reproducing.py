"""A failure is blamed on the requests that cause it, and its replay line shows it again."""

import json
import subprocess
import sys
from xml.etree import ElementTree

import pytest

import bipmat
from bipmat.conformance.corpus.vectors import Vector
from bipmat.conformance.protocol.operations import question, result_of

from .support import ROOT, run_check, store


def vector(name, op, *values, **options):
    asked = {**question(op, *values), **options}
    return Vector(name, asked, {"result": result_of(asked)})


TIED = bipmat.parse("0|0/1|0 0|0|0/0|2|0")
DEFAULT = vector("default", "maximal_equalizer", TIED)
LAST = vector("last", "maximal_equalizer", TIED, tie_break="last")
REFUSED = Vector(
    "refused", {"op": "dimension", "matrix": [], "tie_break": "last"}, {"error": {"code": "empty"}}
)
FILLERS = [vector(f"filler-{n}", "embedding_partition", [n], []) for n in range(1, 33)]


@pytest.fixture
def report(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(ROOT)
    monkeypatch.setattr("bipmat.cli.check.essentials_first", list)

    def run(fault, vectors, form="json"):
        program = sys.executable, "-S", "-m", f"{__package__}.stateful", fault, tmp_path / "marker"
        options = "--vectors", store(tmp_path, vectors), "--format", form
        status, out = run_check(capsys, *options, "--", *program)
        assert status == 1
        return json.loads(out) if form == "json" else out

    return run


def replay(failure):
    done = subprocess.run(failure["replay"], shell=True, capture_output=True)
    return [json.loads(line) for line in done.stdout.splitlines()]


@pytest.mark.parametrize(
    ("fault", "vectors", "earlier"),
    [
        ("cache_without_tie_break", [DEFAULT, *FILLERS, LAST], ["default"]),
        ("tie_break_kept_after_an_error", [*FILLERS, REFUSED, DEFAULT], ["refused"]),
        ("wrong_after_two_requests", [*FILLERS, DEFAULT], ["filler-3", "filler-20"]),
    ],
)
def test_an_answer_that_depends_on_earlier_requests_is_replayed_with_them(
    report, fault, vectors, earlier
):
    data = report(fault, vectors)
    (failure,) = data["failures"]
    assert failure["reproduced"] == "after_earlier_requests"
    assert [request["id"] for request in failure["earlier"]] == earlier
    assert replay(failure)[-1]["result"] == failure["reply"]["result"]
    assert failure["reply"]["result"] != failure["witness"]["result"]
    assert data["diagnoses"] == failure["fits"] == []


def test_a_crash_is_blamed_on_the_request_before_it(report):
    (failure,) = report("exits_after_an_error", [FILLERS[0], REFUSED, DEFAULT])["failures"]
    assert (failure["kind"], failure["id"]) == ("crash", "default")
    assert [reply["id"] for reply in replay(failure)] == ["refused"]


@pytest.mark.parametrize("form", ["text", "junit"])
def test_a_stale_cache_is_not_called_an_ignored_option(report, form):
    out = report("cache_without_tie_break", [DEFAULT, LAST], form)
    text = "".join(ElementTree.fromstring(out).itertext()) if form == "junit" else out
    assert "the answer depends on earlier requests" in text
    assert f'after       maximal_equalizer: matrix {TIED}, tie_break "first"\n' in text
    assert not any(word in text for word in ("ignored", "skip ", "DIAGNOSIS"))


def test_a_failure_that_does_not_come_back_still_fails_and_is_said_not_to(report):
    text = report("wrong_once", [FILLERS[0], DEFAULT], "text")
    assert "comes and goes" in text
    assert "may not show the failure" in text
    assert "depends on earlier" not in text


def test_a_shrunk_witness_fails_in_a_fresh_process(report):
    large = vector("large", "embedding_partition", [1, 2, 3, 4], [])
    data = report("wrong_from_three_labels_on", [large, FILLERS[0]])
    (failure,) = data["failures"]
    assert (failure["reproduced"], failure["witness"]["set"]) == ("alone", [1, 2, 3])
    assert replay(failure)[0]["result"] == []
    assert data["passed"] == 1
