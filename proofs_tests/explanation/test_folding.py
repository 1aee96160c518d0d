"""A branch is folded exactly if it is worth 0 and holds no fork."""

from dataclasses import replace

import pytest
from hypothesis import given, settings

from bipmat import explain
from bipmat.cli import main
from bipmat.examples import EXAMPLE_3
from bipmat.testing import generalized_matrices, matrices


def holds_fork(step):
    return bool(step.forks) or any(holds_fork(term.step) for term in step.terms)


def shown(step, folding):
    """The steps that a page should show, each with whether it is folded."""
    folded = folding and bool(step.terms) and step.value == 0 and not holds_fork(step)
    yield folded
    for below in () if folded else (*step.terms, *step.forks):
        yield from shown(below.step, folding)


def without_forks(step):
    terms = tuple(replace(term, step=without_forks(term.step)) for term in step.terms)
    return replace(step, terms=terms, forks=())


@settings(max_examples=40)
@given(matrices() | generalized_matrices(max_nesting=1))
def test_what_is_folded(c):
    d = explain(c)
    for all_steps in (False, True):
        folded = [f for root in (d.row, d.column, d.entry) for f in shown(root, not all_steps)]
        page = d.to_html(all_steps=all_steps)
        assert page.count('class="step"') == len(folded)
        assert page.count("(folded)") == sum(folded)
    # The text cuts a fork's way short, so it is counted without them.
    roots = {part: without_forks(getattr(d, part)) for part in ("row", "column", "entry")}
    for all_steps in (False, True):
        folded = [f for root in roots.values() for f in shown(root, not all_steps)]
        parts = replace(d, **roots).to_text(all_steps=all_steps).split("\n\n")[1:4]
        lines = [line for part in parts for line in part.splitlines() if " = " in line]
        assert ["(folded)" in line for line in lines] == folded


def test_example_3_spends_one_line_on_its_rows_and_keeps_its_fork():
    d = explain(EXAMPLE_3)
    row, column = str(d).split("\n\n")[1:3]
    assert row == "row dimension = 0: indecomposable, so the sum over its rows, all 0 (folded)"
    assert "column 1 [1|2/3|0; 5|6|7|8/3|0|0|0] = 0: decomposable" in column
    assert (
        "(!) factored from the right with the last of the largest equalizers, this is 2" in column
    )
    assert len(d.to_text(all_steps=True).split("\n\n")[1].splitlines()) == 26


@pytest.mark.parametrize("format", ["text", "html"])
def test_the_command_folds_unless_told_not_to(format, capsys):
    argv = ["explain", str(EXAMPLE_3), "--format", format]
    assert main(argv) == 0
    folded = capsys.readouterr().out
    assert main([*argv, "--all"]) == 0
    whole = capsys.readouterr().out
    assert "(folded)" in folded
    assert "--all" in folded
    assert "folded" not in whole
    assert whole == getattr(explain(EXAMPLE_3), f"to_{format}")(all_steps=True) + "\n"
