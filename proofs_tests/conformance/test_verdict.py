"""What a pass says, and what it takes."""

import json
import sys
from xml.etree import ElementTree

import pytest

from bipmat.cli import main
from bipmat.conformance.checker.reports import Report
from bipmat.conformance.corpus.fuzz import fuzz
from bipmat.conformance.corpus.vectors import unconfirmed

from .support import ROOT, check, corpus, run_check, store

ADAPTER = sys.executable, ROOT / "examples" / "adapter.py"


def report(answers, groups=("errata", "invalid")):
    """On a program that is right where `answers` holds of the vector, and otherwise skips."""
    vectors = {v.id: v for v in corpus() if v.id.startswith(groups) and "generalized" not in v.tags}

    def ask(request):
        vector = vectors[request["id"]]
        return vector.expected if answers(vector) else {"skipped": True}

    return Report(check(vectors.values(), ask, 0), ["program"], {}, [])


@pytest.fixture
def errata(tmp_path):
    return "--vectors", store(tmp_path, [v for v in corpus() if "errata" in v.tags])


def test_the_example_adapter_passes_and_the_verdict_names_what_it_offers(tmp_path, capsys):
    """docs/conformance.md runs it on the whole corpus."""
    path = store(tmp_path, [v for v in corpus() if {"paper", "huge-labels"} & set(v.tags)])
    status, out = run_check(capsys, "--vectors", path, "--huge-labels", "--", *ADAPTER)
    assert status == 0
    assert out.endswith("; offers only embedding_partition, transpose_rotation\n")


@pytest.mark.parametrize("rejected", ["invalid/no-rows/dimension", "invalid/"])
def test_rejecting_invalid_input_and_skipping_all_else_fails(rejected):
    result = report(lambda vector: vector.id.startswith(rejected))
    assert "No valid input got a result.\nFAILED: " in result.text()
    assert json.loads(result.json())["ok"] is False
    assert ElementTree.fromstring(result.junit()).get("failures") == "1"


def test_a_run_of_invalid_input_alone_can_pass():
    assert report(lambda _: True, groups="invalid").results.ok


@pytest.mark.parametrize("glob", ["dimension", "no such vector"])
def test_a_run_in_which_nothing_is_answered_fails(capsys, errata, glob):
    status, out = run_check(capsys, *errata, "--run", glob, "--", *ADAPTER)
    assert status == 1
    assert "Nothing was answered." in out


def test_the_table_shows_each_option_and_marks_what_is_answered_in_part():
    def answers(vector):
        op = vector.question["op"]
        hard = "last" in vector.tags or "left-factor" in vector.id or "invalid" in vector.tags
        return op == "transpose_rotation" or (op == "maximal_equalizer" and not hard)

    result = report(answers)
    lines = [" ".join(line.split()) for line in result.text().splitlines()]
    start = lines.index("maximal_equalizer (in part) default 8 0 1")
    assert lines[start + 1] == "maximal_equalizer (in part) last 0 0 9"
    assert lines[start + 2].startswith("maximal_equalizer (in part) invalid input 0 0 ")
    assert "transpose_rotation default 9 0 0" in lines
    assert lines[-1].endswith("; offers only maximal_equalizer (in part), transpose_rotation")
    data = json.loads(result.json())
    assert (data["offered"]["maximal_equalizer"], data["offered"]["dimension"]) == ("part", "none")
    for count in "passed", "failed", "skipped":
        assert sum(row[count] for row in data["table"]) == data[count]


def test_no_two_rows_of_the_table_have_the_same_label():
    vectors = [unconfirmed(v.id, v.question, v.tags) for v in fuzz(3, 0, True)]
    answers = {v.id: v.expected for v in vectors}
    results = check(vectors, lambda request: answers[request["id"]], 0)
    table = Report(results, ["program"], {}, []).text().partition("\n\n")[0]
    labels = [line.rsplit(maxsplit=3)[0] for line in table.splitlines()]
    assert len(set(labels)) == len(labels) > 2 * len(results.offered)


def test_a_required_vector_may_not_be_skipped(capsys, errata):
    assert run_check(capsys, *errata, "--require", "transpose_*", "--", *ADAPTER)[0] == 0
    status, out = run_check(capsys, *errata, "--require", "*/dimension", "--", *ADAPTER)
    assert status == 1
    assert "FAIL errata/pi-step/dimension and 8 more\nrequired, but skipped: dimension" in out


def test_a_pattern_that_matches_nothing_gets_a_warning(capsys, errata):
    patterns = "--run errata --run erata --run fuzz/* --skip dimension --skip lats --skip invalid"
    required = "--require transpose_rotation --require dimension"
    options = *errata, "--fuzz", 1, *patterns.split(), *required.split()
    assert main(["check", *map(str, (*options, "--", *ADAPTER))]) == 0
    assert [line for line in capsys.readouterr().err.splitlines() if "warning" in line] == [
        "bipmat: warning: --run erata matches no id, op or tag",
        "bipmat: warning: --skip lats matches no id, op or tag",
        "bipmat: warning: --require dimension matches no vector that is asked",
    ]
