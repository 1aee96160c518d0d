"""The claim that holds `scan` to pdflatex fails when a part of `scan` is broken."""

import pytest

from bipmat.scanning import manuscript, omissions
from proofs_tests.claims.scan import CLAIMS
from proofs_tests.claims.support.claim import RunOptions


@pytest.mark.parametrize(
    ("owner", "name", "fault"),
    [
        (omissions.Omissions, "of", lambda *_: []),
        (manuscript.Manuscript, "search_folder", lambda *_: None),
    ],
)
def test_a_planted_fault_fails_the_claim(monkeypatch, owner, name, fault):
    monkeypatch.setattr(owner, name, fault)
    with pytest.raises(AssertionError, match="is lost"):
        CLAIMS[0].check(RunOptions(shrink=False))
