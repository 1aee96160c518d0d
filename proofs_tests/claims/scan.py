"""`bipmat scan`, against the matrices that pdflatex typesets."""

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
    "with a guard against loading twice": lambda m: m.has(r"\else\expandafter\endinput"),
    "with a decorated block": lambda m: m.has(r"\underline{"),
    "with a sized bar": lambda m: m.has(r"\big|"),
    "with a colour": lambda m: m.has(r"\textcolor"),
    "with kin of over": lambda m: m.has(r"\atop") or m.has(r"\above"),
}


@declare(CLAIMS, "scan-agrees-with-pdflatex", SOURCE, TESTED)
def _(run):
    """Every matrix that pdflatex typesets gets its verdict from `scan --follow`: the reference's
    dimension, or the error. Only one that is not plainly spelt may be listed instead. Outside
    undecided conditionals, no other matrix gets a verdict.
    """
    pdflatex.require_pdflatex()
    scanned = cache(pdflatex.scanned)
    kinds = KINDS | {
        "with a measurement": lambda m: scanned(m).measured,
        "with an error": lambda m: scanned(m).errors,
    }

    def holds(manuscript, options):
        pdflatex.assert_the_verdicts_are_right(manuscript, scanned(manuscript))
        pdflatex.assert_nothing_is_lost(manuscript, scanned(manuscript))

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
        pdflatex.assert_the_verdicts_are_right(manuscript, outcome)
    assert [file for file, *_ in outcome.listed] == ["new.tex"]
    return Evidence("the old meaning is measured, and the file that has the new one is listed")
