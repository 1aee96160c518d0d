"""What Coq proves about the model. Each Theorem of Statements.v is a claim, under its sentence."""

import re
from functools import partial

from proofs_tests.coq.theorems import proved_in_this_run, stated

from .support.claim import PROOFS, PROVED, Claim, Evidence

_PART_OF_THE_PAPER = re.compile(r"(?:Definition|Algorithm|Section) \d+")


def check_theorem(name, run):
    assert name in proved_in_this_run()
    return Evidence("in Coq, of the model, with no axiom")


TITLE = "Theorems about the Coq model"
CLAIMS = [
    Claim(
        "coq-" + theorem.name.replace("_", "-"),
        theorem.sentence,
        ", ".join(sorted(set(_PART_OF_THE_PAPER.findall(theorem.sentence)))) or "The model",
        PROVED,
        partial(check_theorem, theorem.name),
        command=PROOFS,
    )
    for theorem in stated()
]
