"""A pasted text with several matrices offers each of them."""

import pytest

from bipmat.examples import EXAMPLE_10, EXAMPLE_17
from bipmat.web.answering import answer
from bipmat.web.query import Query

EXAMPLE_6_DISPLAY = r"""\[
\frac{0|34|5}{1|0|2} =
\begin{pmatrix} \frac{0}{1} \\ \frac{0}{1} \\ \frac{0}{1} \\ \frac{0}{1} \end{pmatrix}
\begin{pmatrix} \frac{34}{0} & \frac{34}{0} \\ \frac{0}{0} & \frac{0}{0} \end{pmatrix}
\begin{pmatrix} \frac{5}{0} & \frac{5}{2} \end{pmatrix} .
\]"""
EXAMPLE_10_DISPLAY = r"""\[
C = \begin{pmatrix} \frac{1|2|0}{3|0|4} & \frac{1|2}{5|0} \smallskip \\
\frac{6|7|8|9}{0|3|0|4} & \frac{6|7|8|9}{0|5|0|0} \end{pmatrix}
\text{\ \ is\ \ }
C^{eq} = \begin{pmatrix} \frac{1|2}{3|4} & \frac{1|2}{5|0} \smallskip \\
\frac{67|89}{3|4} & \frac{67|89}{5|0} \end{pmatrix}
\]"""


def paste(text, **fields):
    *_, found = answer(Query(text, **fields), 3600)
    return found


def offered(found):
    return [item.opens.matrix for item in found.scanned if item.opens]


@pytest.mark.parametrize("text", [EXAMPLE_10_DISPLAY, EXAMPLE_10_DISPLAY[2:-2]])
def test_two_matrices_are_offered_with_or_without_the_delimiters(text):
    found = paste(text, tie_break="last")
    assert offered(found) == [str(EXAMPLE_10), "1|2/3|4 1|2/5|0; 67|89/3|4 67|89/5|0"]
    assert [(item.line, item.opens.tie_break) for item in found.scanned] == [
        (2, "last"),
        (5, "last"),
    ]
    assert (found.error, found.cards) == (None, {})


def test_a_fraction_without_a_divider_is_offered_beside_a_mark():
    found = paste(r"\[C=\frac{123}{4}\text{ and }D=\frac{1|2}{3|0}\]")
    assert (offered(found), found.error) == (["123/4", "1|2/3|0"], None)


def test_an_equation_is_checked_and_both_sides_are_offered():
    found = paste(EXAMPLE_6_DISPLAY)
    assert offered(found)[0] == "0|34|5/1|0|2"
    assert len(offered(found)) == 2
    assert "The equation holds." in [item.sentence for item in found.scanned]
    false = paste(EXAMPLE_6_DISPLAY.replace("0|34|5", "0|3|45"))
    assert "The equation holds." not in [item.sentence for item in false.scanned]
    assert sum(item.is_error for item in false.scanned) == 1


def test_an_invalid_matrix_is_reported_beside_a_valid_one():
    found = paste(EXAMPLE_10_DISPLAY.replace("{67|89}{5|0}", "{67|8}{5|0}"))
    assert offered(found) == [str(EXAMPLE_10)]
    assert "Definition 5" in found.scanned[1].sentence


@pytest.mark.parametrize("text", [r"\frac{1|2}{3|0} + x", "1|2/3|0 12/4; 5|6/3|0", "1/2; 3/4"])
def test_one_faulty_matrix_gets_its_error_and_no_choice(text):
    found = paste(text)
    assert (bool(found.error), found.scanned) == (True, [])


@pytest.mark.parametrize(
    "text",
    [
        r"\left(\frac{1|2}{3|0}",
        r"\left(\frac{1|2}{3|0}\right)\left(\frac{4|5}{6|0}",
        r"\left(\frac{1|2}{3|0},\frac{4|5}{6|0}",
    ],
)
def test_a_bracket_that_is_not_closed_gets_its_error_and_no_choice(text):
    found = paste(text)
    assert (found.scanned, "this bracket is not closed" in str(found.error)) == ([], True)


def test_the_factors_of_such_a_product_are_not_offered_among_other_matrices():
    found = paste(rf"$(\frac{{1|2}}{{3|0}})(\frac{{4|5}}{{6|0}}$ and {EXAMPLE_10_DISPLAY}")
    assert found.scanned[0].sentence == "Not checked: this bracket is not closed."
    assert len(offered(found)) == 2


def test_what_was_not_checked_is_listed_in_its_place():
    unknown, symbolic = r"\[\col{\frac{1|2}{3|0}}{\frac{4|5}{6|0}}\]", r"$\frac{B_1|B_2}{A_1|A_2}$"
    found = paste(f"{unknown}\n{EXAMPLE_10_DISPLAY}\n{symbolic}")
    assert [item.line for item in found.scanned] == [1, 3, 6, 9]
    assert found.scanned[0].sentence.startswith(r"Not checked: \col")
    assert found.scanned[-1].sentence.startswith("Not checked")
    assert len(offered(found)) == 2


def test_the_reason_for_an_unread_file_names_no_flag_of_the_command():
    unread = paste(rf"\input{{intro}} {EXAMPLE_10_DISPLAY}").scanned[0]
    assert unread.sentence == r"Not checked: \input{intro} is not read: the page opens no files."


def test_both_dimensions_are_given_where_they_differ():
    plain, differing = paste(rf"\[\frac{{1|2}}{{3|0}}\] and \[{EXAMPLE_17.to_latex()}\]").scanned
    assert plain.sentence == "Dimension 1 (row 0, column 0, entry 1)."
    assert differing.sentence.endswith("or 37 (row 4, column 10, entry 23) without the step π.")
