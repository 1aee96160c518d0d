"""`bipmat scan`, against the fractions that pdflatex typesets."""

from functools import cache

import pytest

from proofs_tests.tex import pdflatex
from proofs_tests.tex.manuscripts import Manuscript, manuscripts

from .support.claim import REFUTED, TESTED, Evidence, declare
from .support.sampling import sample

TITLE = "scan against pdflatex"
CLAIMS = []
SOURCE = "docs/scan.md"
MANUSCRIPTS = 200

KINDS = {
    "with a local class": lambda m: m.has(r"\documentclass{local}"),
    "with a subfile": lambda m: m.has(r"\subfile{"),
    "with nested imports": lambda m: any(path.startswith(("a/b/", "b/a/")) for path, _ in m.files),
    "with a file under a macro": lambda m: m.has(r"\xchapter{"),
}


@declare(CLAIMS, "scan-agrees-with-pdflatex", SOURCE, TESTED)
def _(run):
    """Every mark that pdflatex typesets is measured, reported or listed by `scan --follow`. Outside
    undecided conditionals, pdflatex typesets every matrix that is measured or reported.
    """
    pdflatex.require_pdflatex()
    scanned = cache(pdflatex.scanned)
    kinds = KINDS | {
        "with a measurement": lambda m: scanned(m).measured,
        "with an error": lambda m: scanned(m).errors,
    }

    def holds(manuscript, options):
        pdflatex.assert_nothing_is_lost(manuscript, scanned(manuscript))
        pdflatex.assert_nothing_is_invented(manuscript, scanned(manuscript))

    text = "manuscripts in which a file that is not followed defines nothing for the others"
    return sample(run, manuscripts(), holds, MANUSCRIPTS, text, kinds)


@declare(CLAIMS, "scan-knows-every-definition", SOURCE, REFUTED)
def _(run):
    """A macro is measured with the meaning that TeX gives it, even if a file that `scan` did not
    follow has defined it again.
    """
    pdflatex.require_pdflatex()
    main = r"""\documentclass{article}\def\load#1{\ifodd0 \fi\input{#1}}\def\A{\frac{1|2}{3|0}}
        \begin{document}\load{new}$\A$\end{document}"""
    manuscript = Manuscript((("main.tex", main), ("new.tex", r"\def\A{\frac{2|1}{3|0}}")))
    outcome = pdflatex.scanned(manuscript)
    with pytest.raises(AssertionError, match="is not typeset"):
        pdflatex.assert_nothing_is_invented(manuscript, outcome)
    assert [file for file, *_ in outcome.listed] == ["new.tex"]
    return Evidence("the old meaning is measured, and the file that has the new one is listed")
