"""What a worker finds, without a server."""

import html
import json
import re
from copy import deepcopy

import pytest
import z3

import bipmat
from bipmat import parse
from bipmat.examples import APPENDIX_B, EXAMPLE_3, EXAMPLE_15, EXAMPLE_17, EXAMPLE_18, EXAMPLE_19
from bipmat.web import examples, results
from bipmat.web.answering import answer
from bipmat.web.cards import Card
from bipmat.web.query import Query
from bipmat_reference.values import product_of

NESTED = "[(0/12; 0|0/1|2)(1/0 1/0 1/0)] 0|1/3|0"


def complete(query):
    *_, last = answer(query, 3600)
    return last


def ask(matrix="", **fields):
    return complete(Query(str(matrix), **fields))


def follow(link):
    return complete(Query.read(link.partition("?")[2].encode()))


def singletons(n):
    blocks = "|".join(f"{{{k}}}" for k in range(1, n + 1))
    return f"{blocks}/{blocks}"


@pytest.mark.parametrize("tie_break", ["first", "last"])
@pytest.mark.parametrize("c", [EXAMPLE_15, parse("0|0/1|0 0|0|0/0|2|0"), parse(NESTED)], ids=str)
def test_each_copy_reads_back_as_the_result_of_the_library(c, tie_break):
    cards = ask(c, tie_break=tie_break).cards
    for name, expected in {
        "factors": product_of(bipmat.factorize(c, tie_break=tie_break)),
        "transpose-rotation": bipmat.transpose_rotation(c),
    }.items():
        copies = cards[name].copies
        assert [parse(copies[format]) for format in ("LaTeX", "Text", "Lists")] == [expected] * 3
        assert follow(cards[name].opens.link()).preview == cards[name].formula
    equalizer = bipmat.maximal_equalizer(c, tie_break=tie_break)
    assert json.loads(cards["maximal equalizer"].copies["Lists"]) == equalizer.to_lists()
    dimension = bipmat.dimension(c, tie_break=tie_break)
    assert json.loads(cards["dimension"].dimensions[dimension]["Lists"]) == dimension.to_dict()
    assert cards["working"].copies["Text"] == str(bipmat.explain(c, tie_break=tie_break))


def test_the_second_convention_is_shown_only_where_it_differs_and_with_its_cause():
    card = ask(EXAMPLE_17).cards["dimension"]
    assert [d.total for d in card.dimensions] == [40, 37]
    assert [copies["Text"][:2] for copies in card.dimensions.values()] == ["40", "37"]
    assert "[2/0; 4/0; 6/0; 8/0], which changes its column dimension from 0 to 3" in card.notes[-1]
    assert [d.total for d in ask(EXAMPLE_3).cards["dimension"].dimensions] == [6]


def test_the_paper_is_credited_only_with_what_it_prints():
    def credited(c, **fields):
        card = ask(c, **fields).cards["dimension"]
        _, without_pi = card.dimensions
        return without_pi.total, re.findall(r"paper prints (\d+)", " ".join(card.notes))

    for c in (EXAMPLE_17, EXAMPLE_18, EXAMPLE_19, APPENDIX_B):
        total, said = credited(c)
        assert said == [str(total)]
    assert credited(EXAMPLE_17, tie_break="last") == (32, [])
    assert credited("0|0/0|1 0/2") == (0, [])


@pytest.mark.parametrize(
    ("matrix", "marked"),
    [
        ("1|2|3/0|0|0 1|23/0|4", "1!2|3 0!0|0 1!23 0!4"),
        ("(0/0; 2/0)(1/0)", "2!1 0!0"),
    ],
)
def test_the_dividers_of_the_equalizer_are_the_ones_highlighted(matrix, marked):
    formula = str(ask(matrix).cards["maximal equalizer"].formula).partition("<span>")[0]
    runs = re.findall(
        "<mn>(.*?)</mn>", formula.replace('</mn><mtext class="kept">|</mtext><mn>', "!")
    )
    assert " ".join(runs) == marked


def test_every_example_has_every_result():
    totals = []
    for link in examples.MATRICES.values():
        cards = follow(link).cards
        assert [card.problem for card in cards.values()] == [""] * 5
        totals.append(list(cards["dimension"].dimensions)[-1].total)
    assert totals[:1] + totals[4:] == [6, 37, 46, 36, 8]


def test_embedding_and_recovery():
    example_5 = complete(Query().with_sets(*examples.EMBEDDING))
    assert example_5.cards["embedding partition"].copies["Text"] == "0|0|3|5|0|89"
    assert follow(examples.RECOVERY).cards["recovered bipartition"].copies["Text"] == "0|34|5/1|0|2"
    factors = product_of(bipmat.factorize(EXAMPLE_15))
    assert ask(factors).cards["product"].copies["Text"] == str(EXAMPLE_15)
    assert "not in the set" in ask(set="12", subset="3").cards["embedding partition"].problem
    assert "in the set: expected" in ask(set="x", subset="1").set_error.text
    assert "in the subset: 12 is ambiguous" in ask(set="{1,2,12}", subset="12").set_error.text


def test_the_working_unfolds_and_folds_again():
    folded = ask(EXAMPLE_3).cards["working"]
    whole = follow(folded.opens.link()).cards["working"]
    assert ("(folded)" in folded.formula, "(folded)" in whole.formula) == (True, False)
    assert follow(whole.opens.link()).cards["working"] == folded


def test_a_result_that_is_too_large_leaves_the_others():
    cards = ask(singletons(150)).cards
    assert list(cards["dimension"].dimensions) == [bipmat.dimension(parse(singletons(150)))]
    refused = [name for name, card in cards.items() if "too large for the page" in card.problem]
    assert refused == ["factors", "working"]


def test_a_large_matrix_is_shown_as_text():
    text = "|".join("1" + "0" * 6000) + "/" + "|".join("0" * 6001)
    assert html.unescape(str(ask(text, preview=True).preview)) == f"<pre>{text}</pre>"


def test_confirmation_asks_all_three_engines():
    result = ask("1|2/3|0 1|2/0|4", set="12", subset="1", confirm=True)
    assert result.unconfirmed == {}
    assert set(result.confirmed) == set(result.cards) - {"working"}


def test_what_an_engine_cannot_do_is_not_called_confirmed():
    result = ask(singletons(30), confirm=True)
    assert result.confirmed == ["transpose-rotation"]
    assert all(
        "too large for the reference" in sentence for sentence in result.unconfirmed.values()
    )


def test_a_disagreement_withdraws_the_result(monkeypatch):
    from bipmat.engines.fast import FastEngine

    monkeypatch.setattr(FastEngine, "transpose_rotation", staticmethod(lambda c: c))
    result = ask("1/2", confirm=True)
    assert "transpose-rotation" not in result.confirmed
    assert "engines disagree" in result.cards["transpose-rotation"].problem
    assert not result.cards["transpose-rotation"].formula


def test_the_working_is_withdrawn_with_the_dimension(monkeypatch):
    from bipmat.engines.fast import FastEngine

    # The working's own check would notice so crude a fault.
    monkeypatch.setattr(results, "working", lambda *_: (Card(notes=["steps"]), []))
    monkeypatch.setattr(FastEngine, "dimensions", lambda *_: (bipmat.Dimension(9, 9, 9),) * 2)
    cards = ask("1/2", confirm=True).cards
    assert "engines disagree" in cards["dimension"].problem
    assert cards["working"] == Card(problem="It is withdrawn with the dimension.")


@pytest.mark.parametrize(
    "before", ["", "\n\n1/2 ", "\u200b1/2\u2060 ", "1/2\u2028", "```text\n1/2 ", "// x\n1/2 ", "\r"]
)
def test_an_error_is_placed_in_the_text_as_it_was_typed(before):
    assert ask(before + "x 1/2").error.offset == len(before)


def test_the_deadline_leaves_what_was_found_before_it(monkeypatch):
    from bipmat_reference.values import deadline

    now, factors = [0], results.factors

    def slowly(*arguments):
        now[0] = 3601
        return factors(*arguments)

    monkeypatch.setattr(deadline, "monotonic", lambda: now[0])
    monkeypatch.setattr(results, "factors", slowly)
    result = ask(EXAMPLE_15, confirm=True)
    stopped = [name for name, card in result.cards.items() if "time limit" in card.problem]
    assert stopped == ["factors", "transpose-rotation", "working"]
    assert result.confirmed == []


def test_the_time_limit_of_the_page_is_not_blamed_when_z3_gives_up(monkeypatch):
    monkeypatch.setattr("z3.Optimize.check", lambda _: z3.unknown)
    reason = ask("1|2/3|0", confirm=True).unconfirmed["maximal equalizer"]
    assert reason == "The z3 engine gave up before it had an answer."


def test_each_partial_answer_claims_only_what_is_done():
    """Any of them may be the last that the server gets, if the worker is killed."""
    stages = [deepcopy(found) for found in answer(Query("12/3", confirm=True), 3600)]
    missing = [sum("time limit" in card.problem for card in s.cards.values()) for s in stages]
    assert missing == [5, 4, 3, 2, 1, 0, 0, 0, 0, 0]
    assert [len(s.confirmed) for s in stages] == [0, 0, 0, 0, 0, 0, 1, 2, 3, 4]
    assert {len(s.confirmed) + len(s.unconfirmed) for s in stages} == {4}
