"""The corpus that ships is the one that the engines confirm."""

import subprocess
from collections import Counter
from dataclasses import replace
from hashlib import sha256

import pytest

import bipmat
from bipmat.cli import main
from bipmat.conformance.corpus import rebuild, vectors
from bipmat.conformance.corpus.cases import case_questions
from bipmat.conformance.protocol.jsonlines import dumps
from bipmat.conformance.protocol.operations import OPERATIONS, result_of

from .support import BIPMAT, RELEASED_OPERATIONS, ROOT, check, corpus

DIGEST = "ee9ad65973028c0f7d5a4921910ca3237db6f0a2853ececa7c80f7db49e5ad85"
DIGEST_OF_1_1_0 = "e2dffdec0d6961a7d6e1786bdcf110e1bbb3b62e9c3b10286daed0e57ad89d3f"


def test_the_bytes_are_pinned():
    assert sha256(subprocess.check_output([*BIPMAT, "vectors"])).hexdigest() == DIGEST


def test_the_vectors_of_release_1_1_0_keep_their_ids_questions_and_answers():
    """They include those of release 1.0.0."""
    released = [
        v for v in corpus() if "cases" not in v.tags and v.question["op"] in RELEASED_OPERATIONS
    ]
    assert len(released) == 10_684
    lines = "".join(vector.to_line() + "\n" for vector in released)
    assert sha256(lines.encode()).hexdigest() == DIGEST_OF_1_1_0


def test_the_cases_that_the_code_derives_are_those_that_ship():
    shipped = {v.id: dumps(v.question) for v in corpus() if "cases" in v.tags}
    assert {f"cases/{name}": dumps(asked) for name, asked in case_questions()} == shipped


def test_the_manual_describes_every_group():
    manual = (ROOT / "oracle/bipmat/conformance/corpus/README.md").read_text()
    groups = {v.id.partition("/")[0] for v in corpus()}
    assert [group for group in groups if f"`{group}`" not in manual] == []


def test_the_fast_engine_gives_the_result_of_every_short_question_again():
    """Follow-ups repeat a few questions under other labels, and are left to the next test."""
    for vector in corpus():
        short = "/then-" not in vector.id and len(dumps(vector.question)) < 300
        if short and "result" in vector.expected:
            assert result_of(vector.question) == vector.expected["result"], vector.id


def test_each_engine_on_record_gives_a_share_of_the_answers_again(request):
    """One in eleven of those not tagged `large`. The seed says which."""
    small = [vector for vector in corpus() if "large" not in vector.tags]
    for vector in small[request.config.getoption("--seed") % 11 :: 11]:
        assert rebuild.answered_again(replace(vector, expected={})).to_line() == vector.to_line()


def test_rebuilding_writes_the_same_bytes(request, monkeypatch, capsysbinary):
    """All of them under `--deep`, and otherwise the first few."""
    lines = vectors.shipped_bytes().splitlines(keepends=True)
    if not request.config.getoption("--deep"):
        lines = lines[:5]
        monkeypatch.setattr(rebuild, "shipped_bytes", lambda: b"".join(lines))
        monkeypatch.setattr(rebuild, "case_questions", list)
    assert main(["vectors", "--rebuild"]) == 0
    assert capsysbinary.readouterr().out.splitlines(keepends=True) == lines


def test_rebuilding_corrects_an_answer_and_adds_a_missing_case(monkeypatch, capsysbinary):
    with_z3 = next(v for v in corpus() if "z3" in v.confirmed_by)
    case, missing = [v for v in corpus() if "cases" in v.tags][:2]
    stored = [replace(with_z3, expected={"result": []}), replace(case, confirmed_by=())]
    cases = [(v.id.removeprefix("cases/"), v.question) for v in (missing, case)]
    monkeypatch.setattr(rebuild, "read_vectors", lambda _: stored)
    monkeypatch.setattr(rebuild, "case_questions", lambda: cases)
    assert main(["vectors", "--rebuild"]) == 0
    expected = "".join(v.to_line() + "\n" for v in (with_z3, case, missing))
    assert capsysbinary.readouterr().out == expected.encode()


def test_what_it_holds():
    assert len({v.id for v in corpus()}) == len(corpus()) >= 2000
    assert all(len(set(v.confirmed_by)) >= 2 for v in corpus())
    for v in corpus():
        assert ("error" in v.expected) == ("invalid" in v.id.split("/") and "/then-" not in v.id)
    for kind in "result", "error":
        assert {v.question["op"] for v in corpus() if kind in v.expected} == set(OPERATIONS)
    # Counted by formula: an entry with n labels and r blocks can be filled in r**n ways.
    tiny = Counter(v.id[5:8] for v in corpus() if v.id.startswith("tiny/") and "transpose" in v.id)
    assert tiny == {"1x1": 3 + 2 * 6 + 3 * 14, "1x2": 109, "2x1": 109}


def test_engines_that_differ_confirm_nothing(monkeypatch):
    monkeypatch.setattr(vectors, "result_of", lambda _, engine, limits: engine == "z3")
    assert rebuild.answered_again(corpus()[0]).confirmed_by == ("fast", "reference")
    with pytest.raises(bipmat.DisagreementError):
        rebuild.answered_again(replace(corpus()[0], confirmed_by=("fast", "reference", "z3")))


def test_z3_confirms_a_generated_question_on_which_the_reference_gives_up():
    (stored,) = (v for v in corpus() if v.id == "large/24-blocks/maximal_equalizer")
    generated = vectors.unconfirmed(stored.id, stored.question)
    (failure,) = check([generated], lambda _: {"result": []}, 1, shrinking_seconds=0).failures
    assert failure.witness.confirmed_by == stored.confirmed_by == ("fast", "z3")
