"""The derivation adds up, folds, and marks where the options part ways."""

import re
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import bipmat
from bipmat import explain, parse
from bipmat.examples import APPENDIX_B, EXAMPLE_3, EXAMPLE_15
from bipmat.explanation import derive
from bipmat.testing import generalized_matrices, matrices
from proofs_tests.claims.invariants import OPTIONS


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
        if getattr(d.other_tie_break, root.part) != root.value and bipmat.is_plain(c):
            assert marked & {"first", "last"}


def test_example_3_shows_why_its_rotation_has_row_dimension_3():
    d = explain(EXAMPLE_3)
    [step] = [step for step in steps(d.column) if step.forks]
    [fork] = step.forks
    assert str(step.matrix) == "1|2/3|0; 5|6|7|8/3|0|0|0"
    assert (str(step.splits[0].equalizer), step.value) == ("{1}; {1}", 0)
    assert (str(fork.step.splits[0].equalizer), fork.step.value) == ("{1}; {3}", 2)
    assert "its row dimension is 3" in " ".join(str(d).split())


def test_the_step_where_pi_matters():
    row = explain(parse("0|0/0|1 0/2")).row
    assert (str(row.after_pi), row.clause, row.value) == ("0/1 0/2", "count", 1)
    assert [(fork.option, fork.step.value) for fork in row.forks] == [("printed", 0)]


def test_null_lines_are_folded_and_each_equalizer_is_shown():
    d = explain(APPENDIX_B)
    assert "rows 2, 3 and 4 = 0: null" in str(d)
    assert [split.matrix.shape for split in d.row.splits] == [(1, 3), (1, 3)]


def test_the_page_is_self_contained_and_highlights_the_dividers():
    page = explain(EXAMPLE_15).to_html()
    assert not re.search("https?:|<script|<link|src=|url\\(", page)
    formulas = [ElementTree.fromstring(m) for m in re.findall("<math.*?</math>", page)]
    assert len(formulas[1].findall(".//*[@class='kept']")) == 8
    assert page.count("<details") == page.count("</details>") > 3


def test_a_long_explanation_is_refused(monkeypatch):
    monkeypatch.setattr(derive, "MAX_STEPS", 10)
    with pytest.raises(bipmat.LimitError, match="more than 10 steps"):
        explain(EXAMPLE_3)
