"""`bipmat scan`, against the fractions that pdflatex typesets."""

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
    "with a measurement": lambda m: pdflatex.scanned(m).measured,
    "with an error": lambda m: pdflatex.scanned(m).errors,
}


@declare(CLAIMS, "scan-agrees-with-pdflatex", SOURCE, TESTED, shards=2)
def _(run):
    """Every mark that pdflatex typesets is measured, reported or listed by `scan --follow`. Outside
    undecided conditionals, pdflatex typesets every matrix that is measured or reported.
    """
    pdflatex.require_pdflatex()

    def holds(manuscript, options):
        pdflatex.assert_nothing_is_lost(manuscript)
        pdflatex.assert_nothing_is_invented(manuscript)

    text = "manuscripts in which a file that is not followed defines nothing for the others"
    return sample(run, manuscripts(), holds, MANUSCRIPTS, text, KINDS)


@declare(CLAIMS, "scan-knows-every-definition", SOURCE, REFUTED)
def _(run):
    """A macro is measured with the meaning that TeX gives it, even if a file that `scan` did not
    follow has defined it again.
    """
    pdflatex.require_pdflatex()
    main = r"""\documentclass{article}\def\load#1{\ifodd0 \fi\input{#1}}\def\A{\frac{1|2}{3|0}}
        \begin{document}\load{new}$\A$\end{document}"""
    manuscript = Manuscript((("main.tex", main), ("new.tex", r"\def\A{\frac{2|1}{3|0}}")))
    with pytest.raises(AssertionError, match="is not typeset"):
        pdflatex.assert_nothing_is_invented(manuscript)
    assert [file for file, *_ in pdflatex.scanned(manuscript).listed] == ["new.tex"]
    return Evidence("the old meaning is measured, and the file that has the new one is listed")
