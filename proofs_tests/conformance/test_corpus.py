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

from .support import BIPMAT, corpus

DIGEST = "e2dffdec0d6961a7d6e1786bdcf110e1bbb3b62e9c3b10286daed0e57ad89d3f"
RELEASED_QUESTIONS = "cd6d6863dd524eba3f78df130ee2f403a0442a75408ba738e7980b674b2541f6"


@cache
def all_questions():
    return tuple(contents())


def test_the_bytes_are_pinned():
    assert sha256(subprocess.check_output([*BIPMAT, "vectors"])).hexdigest() == DIGEST


def test_the_ids_of_release_1_0_0_keep_their_questions():
    asked = [{"id": v.id, **v.question} for v in corpus()[:3291]]
    assert sha256(dumps(asked).encode()).hexdigest() == RELEASED_QUESTIONS


def test_the_code_asks_what_ships():
    for unanswered, vector in zip(all_questions(), corpus(), strict=True):
        assert (unanswered.id, dumps(unanswered.question)) == (vector.id, dumps(vector.question))
        assert vectors.tags_of(unanswered.question, vector.expected, unanswered.tags) == vector.tags


def test_the_fast_engine_gives_the_result_of_every_short_question_again():
    for vector in corpus():
        if "result" in vector.expected and len(dumps(vector.question)) < 300:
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
    assert all(("error" in v.expected) == v.id.startswith("invalid/") for v in corpus())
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
