"""The engines and options under which claims are checked."""

from itertools import product

from bipmat import Limits
from bipmat.engines.fast import FastEngine

ENGINES = ("reference", "z3", "fast")
CONVENTIONS = ("definition", "printed")
MIRROR = {"first": "last", "last": "first"}
OPTIONS = [
    {"convention": convention, "tie_break": tie_break}
    for convention, tie_break in product(CONVENTIONS, MIRROR)
]


def fast_engine():
    """Return the default engine. Over several calls, it finds each normal form only once."""
    return FastEngine(Limits(), None)
