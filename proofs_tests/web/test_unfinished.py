"""Input that is still being typed is told apart from a mistake."""

import pytest
from hypothesis import example, given, settings

from bipmat import parse
from bipmat.examples import EXAMPLE_3
from bipmat.testing import matrices
from bipmat.web.answering import answer
from bipmat.web.query import Query


def error(text):
    [found] = answer(Query(text, preview=True), 3600)
    return found.error


def assert_no_beginning_is_a_mistake(text):
    parse(text)
    beginnings = [text[:k] for k in range(len(text))]
    assert [b for b in beginnings if (e := error(b)) and not e.unfinished] == []


@settings(max_examples=15)
@given(matrices())
@example(EXAMPLE_3)
def test_no_beginning_of_a_matrix_is_a_mistake(c):
    assert_no_beginning_is_a_mistake(str(c))


@pytest.mark.parametrize(
    "text",
    [
        "1 | 2 / 3 | 0   12 / 4 ;\n\n5|6 / 3|0, 56/4 # a comment",
        "{9, 10}|∅/{11}|{} {9,10}/{12}\n{13}/{11} {13}/{12}",
        "C = (1/2 3/2)^T",
        "0/0; 2/0 · 1/0",
        "[(0/0; 2/0)(1/0)] 12/3",
        "[[[3], []], [[1], [2]]]",
        r"\begin{pmatrix} \frac{1|2}{3|0} & \frac{12}{4} \end{pmatrix}",
        r"\left(\frac{1|2}{3|0}\ \frac{1|2}{4|0}\right)",
    ],
)
def test_nor_is_a_beginning_in_any_other_spelling(text):
    assert_no_beginning_is_a_mistake(text)
    # Nor is it taken for a text with several matrices.
    assert [k for k in range(len(text)) if next(answer(Query(text[:k]), 3600)).scanned] == []


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1|2/x", "'x' has no meaning"),
        ("1||", "found '|'"),
        ("1|2/3;", "Definition 4"),
        ("1|2/3 1", "Definition 4"),
        ("21/3 4", "21 is ambiguous"),
        ("1/2 3/4\n", "the output set is"),
        ("1/2 1/3; 4/2 4/5; 6", "the input set is"),
    ],
)
def test_a_mistake_that_typing_on_cannot_mend_is_not_unfinished(text, words):
    assert words in error(text).text
    assert not error(text).unfinished
