"""The derivation adds up, and marks each step that depends on an option."""

import pickle
import re
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import bipmat
from bipmat import explain, parse
from bipmat.examples import APPENDIX_B, EXAMPLE_3, EXAMPLE_15, EXAMPLE_17
from bipmat.testing import generalized_matrices, matrices
from proofs_tests.claims.support.options import OPTIONS


def steps(step):
    yield step
    for term in step.terms:
        yield from steps(term.step)


@settings(max_examples=40)
@given(matrices() | generalized_matrices(max_nesting=1), st.sampled_from(OPTIONS))
def test_every_step_is_true_and_every_difference_is_marked(c, options):
    d = explain(c, **options)
    for root in (d.row, d.column, d.entry):
        for step in steps(root):
            assert step.value == getattr(bipmat.dimension(step.matrix, **options), step.part)
        marked = {fork.option for step in steps(root) for fork in step.forks}
        if getattr(d.other_convention, root.part) != root.value:
            assert marked & {"definition", "printed"}
        if getattr(d.other_tie_break, root.part) != root.value:
            assert marked & {"first", "last"}


def test_example_3_shows_why_its_rotation_has_row_dimension_3():
    d = explain(EXAMPLE_3)
    [step] = [step for step in steps(d.column) if step.forks]
    [fork] = step.forks
    assert str(step.matrix) == "1|2/3|0; 5|6|7|8/3|0|0|0"
    assert (str(step.splits[0].equalizer), step.value) == ("{1}; {1}", 0)
    assert (str(fork.step.splits[0].equalizer), fork.step.value) == ("{1}; {3}", 2)
    assert "this matrix has row dimension 3 and column dimension 0" in " ".join(str(d).split())


def test_the_step_where_pi_matters():
    row = explain(parse("0|0/0|1 0/2")).row
    assert (str(row.after_pi), row.clause, row.value) == ("0/1 0/2", "count", 1)
    assert [(fork.option, fork.step.value) for fork in row.forks] == [("printed", 0)]


@pytest.mark.parametrize("options", OPTIONS, ids=str)
def test_the_options_are_described_and_not_named(options):
    d = explain(EXAMPLE_17, **options)
    headline = str(d).splitlines()[1]
    assert ("without the step π" in headline) == (options["convention"] == "printed")
    assert ("from the right" in headline) == (options["tie_break"] == "last")
    assert not re.search("under |convention|tie-break", str(d) + d.to_html(), re.IGNORECASE)
    rotated = bipmat.dimension(bipmat.transpose_rotation(EXAMPLE_17), **options)
    said = f"has row dimension {rotated.row} and column dimension {rotated.column}."
    assert said in " ".join(str(d).split())


def test_null_lines_make_one_term_and_each_equalizer_is_shown():
    d = explain(APPENDIX_B)
    assert "rows 2, 3 and 4 = 0: null" in d.to_text(all_steps=True)
    assert [split.matrix.shape for split in d.row.splits] == [(1, 3), (1, 3)]


def test_the_page_is_self_contained_and_highlights_the_dividers():
    page = explain(EXAMPLE_15).to_html()
    assert not re.search("https?:|<script|<link|src=|url\\(", page)
    formulas = [ElementTree.fromstring(m) for m in re.findall("<math.*?</math>", page)]
    assert len(formulas[1].findall(".//*[@class='kept']")) == 8
    assert page.count("<details") == page.count("</details>") > 3


@pytest.mark.parametrize("tie_break", ["first", "last"])
@pytest.mark.parametrize(
    "text",
    [
        "1|2|3|4|5/0|0|0|0|1 1|2|3|4|5/2|0|0|0|0",
        "[(0/1)" + "(0/0 0|0/0|0)" * 4 + "] 0|0|0|0|0/0|0|2|0|0",
    ],
)
def test_each_remainder_has_the_factors_that_are_left(text, tie_break):
    c = parse(text)
    factors = bipmat.factorize(c, tie_break=tie_break)
    splits = explain(c, tie_break=tie_break).row.splits
    assert len(splits) == len(factors) - 1 == 4
    for k, split in enumerate(splits):
        left = factors[k:] if tie_break == "first" else factors[: len(factors) - k]
        assert bipmat.factorize(split.matrix, tie_break=tie_break) == left
        assert split.equalizer == bipmat.maximal_equalizer(split.matrix, tie_break=tie_break)


def test_a_tie_in_the_normal_form_is_marked():
    d = explain(parse("[(0/3)(0|0/1|0 0|0|0/0|4|0)]"))
    [fork] = d.row.forks
    assert (d.row.value, fork.option, fork.step.value) == (0, "last", 1)
    assert fork.step.matrix == bipmat.normalize(d.matrix, tie_break="last") != d.row.matrix
    assert f"! in normal form: {fork.step.matrix}" in str(d)


def test_a_derivation_is_a_value():
    d = explain(EXAMPLE_3)
    assert str(d) == str(pickle.loads(pickle.dumps(d)))
    assert {d} == {explain(EXAMPLE_3)}
    assert "<math" in d._repr_html_()


@pytest.mark.parametrize("option", ["engine", "convention", "tie_break", "limits"])
def test_a_bad_option_is_refused(option):
    with pytest.raises(bipmat.InputError, match=f"{option} must be"):
        explain(parse("0/0"), **{option: "other"})
