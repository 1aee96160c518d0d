"""What a worker finds, without a server."""

import html
import json
import re

import pytest

import bipmat
from bipmat import parse
from bipmat.examples import EXAMPLE_3, EXAMPLE_15, EXAMPLE_17
from bipmat.web import examples, routines
from bipmat.web.answering import answer
from bipmat.web.cards import Card
from bipmat.web.query import Query
from bipmat_reference.values import product_of

NESTED = "[(0/12; 0|0/1|2)(1/0 1/0 1/0)] 0|1/3|0"


def ask(matrix="", **fields):
    return answer(Query(str(matrix), **fields), 60)


def follow(link):
    return answer(Query.read(link.partition("?")[2].partition("#")[0].encode()), 60)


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
        assert follow(cards[name].link).preview == cards[name].formula
    equalizer = bipmat.maximal_equalizer(c, tie_break=tie_break)
    assert json.loads(cards["maximal equalizer"].copies["Lists"]) == equalizer.to_lists()
    dimension = bipmat.dimension(c, tie_break=tie_break)
    assert json.loads(cards["dimension"].copies["Lists"]) == dimension.to_dict()
    assert cards["working"].copies["Text"] == str(bipmat.explain(c, tie_break=tie_break))


def test_the_second_convention_is_shown_only_where_it_differs_and_with_its_cause():
    card = ask(EXAMPLE_17).cards["dimension"]
    assert [d.total for d in card.dimensions] == [40, 37]
    assert "π makes [2/0; 4/0; 6/0; 8/0]. That gives 3 instead of 0" in card.notes[0]
    assert [d.total for d in ask(EXAMPLE_3).cards["dimension"].dimensions] == [6]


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
        totals.append(cards["dimension"].dimensions[-1].total)
    assert totals[:1] + totals[4:] == [6, 37, 46, 36, 8]


def test_embedding_and_recovery():
    assert follow(examples.EMBEDDING).cards["embedding partition"].copies["Text"] == "0|0|3|5|0|89"
    assert follow(examples.RECOVERY).cards["recovered bipartition"].copies["Text"] == "0|34|5/1|0|2"
    factors = product_of(bipmat.factorize(EXAMPLE_15))
    assert ask(factors).cards["product"].copies["Text"] == str(EXAMPLE_15)
    assert "not in the set" in ask(set="12", subset="3").cards["embedding partition"].problem
    assert "in the set: expected" in ask(set="x", subset="1").set_fault.message
    assert "in the subset: 12 is ambiguous" in ask(set="{1,2,12}", subset="12").set_fault.message


def test_the_working_unfolds_and_folds_again():
    folded = ask(EXAMPLE_3).cards["working"]
    whole = follow(folded.link).cards["working"]
    assert ("(folded)" in folded.formula, "(folded)" in whole.formula) == (True, False)
    assert follow(whole.link).cards["working"] == folded


def test_a_result_that_is_too_large_leaves_the_others():
    cards = ask(singletons(150)).cards
    assert cards["dimension"].dimensions == (bipmat.dimension(parse(singletons(150))),)
    refused = [name for name, card in cards.items() if "too large for the page" in card.problem]
    assert refused == ["factors", "working"]


def test_a_large_matrix_is_shown_as_text():
    text = "|".join("1" + "0" * 6000) + "/" + "|".join("0" * 6001)
    assert html.unescape(str(ask(text, preview=True).preview)) == f"<pre>{text}</pre>"


def test_confirmation_asks_all_three_engines():
    result = ask("1|2/3|0 1|2/0|4", set="12", subset="1", confirm=True)
    assert result.unconfirmed == []
    assert set(result.confirmed) == set(result.cards) - {"working"}


def test_what_an_engine_cannot_do_is_not_called_confirmed():
    result = ask(singletons(30), confirm=True)
    assert result.confirmed == ["transpose-rotation"]
    assert all("too large for the reference" in sentence for sentence in result.unconfirmed)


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
    monkeypatch.setattr(routines, "working", lambda *_: (Card(notes=["steps"]), ""))
    monkeypatch.setattr(FastEngine, "dimensions", lambda *_: (bipmat.Dimension(9, 9, 9),) * 2)
    cards = ask("1/2", confirm=True).cards
    assert "engines disagree" in cards["dimension"].problem
    assert cards["working"] == Card(problem="It is withdrawn with the dimension.")


@pytest.mark.parametrize(
    "before", ["", "\n\n1/2 ", "\u200b1/2\u2060 ", "1/2\u2028", "```text\n1/2 ", "// x\n1/2 ", "\r"]
)
def test_an_error_is_placed_in_the_text_as_it_was_typed(before):
    assert ask(before + "x 1/2").fault.offset == len(before)


def test_the_deadline_leaves_what_was_found_before_it(monkeypatch):
    from bipmat_reference import deadline

    now, factors = [0], routines.factors

    def slowly(*arguments):
        now[0] = 61
        return factors(*arguments)

    monkeypatch.setattr(deadline, "monotonic", lambda: now[0])
    monkeypatch.setattr(routines, "factors", slowly)
    result = ask(EXAMPLE_15, confirm=True)
    stopped = [name for name, card in result.cards.items() if "time limit of 60 s" in card.problem]
    assert stopped == ["factors", "transpose-rotation", "working"]
    assert result.confirmed == []
