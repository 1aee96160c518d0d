"""The corpus that ships is the one that the engines confirm."""

import subprocess
from collections import Counter
from functools import cache
from hashlib import sha256
from itertools import islice

import pytest

import bipmat
from bipmat.cli import main
from bipmat.conformance.corpus import vectors
from bipmat.conformance.corpus.contents import contents
from bipmat.conformance.protocol.jsonlines import dumps
from bipmat.conformance.protocol.operations import OPERATIONS, result_of

from .support import BIPMAT, RELEASED_OPERATIONS, corpus

DIGEST = "d25c2cd241fa2d633563117a06c95379efadc4b3be533f2b37f22bce3c328374"
DIGEST_OF_1_1_0 = "e2dffdec0d6961a7d6e1786bdcf110e1bbb3b62e9c3b10286daed0e57ad89d3f"


@cache
def all_questions():
    return tuple(contents())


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


def test_the_code_asks_what_ships():
    for unanswered, vector in zip(all_questions(), corpus(), strict=True):
        assert (unanswered.id, dumps(unanswered.question)) == (vector.id, dumps(vector.question))
        assert vectors.tags_of(unanswered.question, vector.expected, unanswered.tags) == vector.tags


def test_the_fast_engine_gives_the_result_of_every_short_question_again():
    """Follow-ups repeat a few questions under other labels, and are left to the next test."""
    for vector in corpus():
        short = "/then-" not in vector.id and len(dumps(vector.question)) < 300
        if short and "result" in vector.expected:
            assert result_of(vector.question) == vector.expected["result"], vector.id


def test_each_engine_on_record_gives_a_share_of_the_answers_again(request):
    """One in eleven of those not tagged `large`. The seed says which."""
    pairs = [
        pair for pair in zip(all_questions(), corpus(), strict=True) if "large" not in pair[1].tags
    ]
    for unanswered, vector in pairs[request.config.getoption("--seed") % 11 :: 11]:
        assert unanswered.answered().to_line() == vector.to_line()


def test_rebuilding_writes_the_same_bytes(request, monkeypatch, capsysbinary):
    """All of them under `--deep`, and otherwise the first few."""
    count = len(corpus()) if request.config.getoption("--deep") else 5
    monkeypatch.setattr("bipmat.cli.vectors.contents", lambda: islice(contents(), count))
    assert main(["vectors", "--rebuild"]) == 0
    rebuilt = capsysbinary.readouterr().out.splitlines()
    for line, shipped in zip(rebuilt, vectors.shipped_bytes().splitlines()[:count], strict=True):
        assert line == shipped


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
    asked = corpus()[0].question
    assert vectors.confirmed("a", asked).confirmed_by == ("fast", "reference")
    with pytest.raises(bipmat.DisagreementError):
        vectors.confirmed("a", asked, with_z3=True)


def test_an_engine_that_gives_up_is_not_on_record():
    (vector,) = (v for v in corpus() if v.id == "large/24-blocks/maximal_equalizer")
    assert vector.confirmed_by == ("fast", "z3")
