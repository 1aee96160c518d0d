"""The claim that holds `scan` to pdflatex fails when a part of `scan` is broken."""

from dataclasses import replace

import pytest

from bipmat import InputError, Matrix, parse
from bipmat.scanning import candidates, document, manuscript, marks, omissions, rules
from proofs_tests.claims.scan import CLAIMS
from proofs_tests.claims.support.claim import RunOptions

READ, MEASURE, SIGN = candidates._read, document.dimension_and_other, marks._sign


def refuses_valid_rows(nodes, text):
    c = READ(nodes, text)
    is_row = isinstance(c, Matrix) and c.shape[1] > 1
    return InputError("inputs_not_increasing", "planted") if is_row else c


def accepts_anything(nodes, text):
    c = READ(nodes, text)
    return c if isinstance(c, Matrix) or c.code == "syntax" else parse("1|2/3|0")


def measures_one_more(*arguments):
    result, other = MEASURE(*arguments)
    return replace(result, entry=result.entry + 1), other


def only_lists_faults(*arguments):
    return rules.verdict(*arguments).replace("error", "not checked")


def knows_no_underline(text):
    return "x" if text == r"\underline" else SIGN(text)


@pytest.mark.parametrize(
    ("owner", "name", "fault", "complaint"),
    [
        (omissions.Omissions, "of", lambda *_: [], "is lost"),
        (manuscript.Manuscript, "search_folder", lambda *_: None, "is lost"),
        (marks, "_sign", knows_no_underline, "is lost"),
        (candidates, "_read", refuses_valid_rows, "wrong verdict"),
        (candidates, "_read", accepts_anything, "is not typeset"),
        (document, "dimension_and_other", measures_one_more, "wrong verdict"),
        (document, "verdict", only_lists_faults, "is plain, but only listed"),
    ],
)
def test_a_planted_fault_fails_the_claim(monkeypatch, owner, name, fault, complaint):
    monkeypatch.setattr(owner, name, fault)
    with pytest.raises(AssertionError, match=complaint):
        CLAIMS[0].check(RunOptions(shrink=False))
