"""What bipmat claims. Each claim is run as a test, and reported at the end of `make verify`.

Every module here is one group of claims, with a `TITLE` and a list `CLAIMS`. The invariants in
`proofs_tests/test_invariants.py` are one more. What runs and reports them is in `support/`.
"""

from dataclasses import replace
from functools import cache
from importlib import import_module
from pkgutil import iter_modules

from .support.claim import INVARIANTS, TESTED, Claim, sentence_of


@cache
def all_claims():
    """Return the invariants, and then the claims of every module here."""
    claims = list(_invariants())
    for found in iter_modules(__path__):
        if not found.ispkg and not found.name.startswith("test_"):
            module = import_module(f"{__name__}.{found.name}")
            claims += [replace(claim, group=module.TITLE) for claim in module.CLAIMS]
    return claims


def _invariants():
    for test in vars(import_module("proofs_tests.test_invariants")).values():
        for mark in getattr(test, "pytestmark", ()):
            if mark.name == "claim":
                [id], source, title = mark.args, mark.kwargs["source"], mark.kwargs["title"]
                yield Claim(
                    id, sentence_of(test), source, TESTED, None, title=title, group=INVARIANTS
                )
