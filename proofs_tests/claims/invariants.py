"""Statements that several claims check, each on inputs of its own."""

from itertools import product

import bipmat
from bipmat import Bipartition, Dimension, Limits
from bipmat.engines.fast import FastEngine

ENGINES = ("reference", "z3", "fast")
CONVENTIONS = ("definition", "printed")
MIRROR = {"first": "last", "last": "first"}
OPTIONS = [
    {"convention": convention, "tie_break": tie_break}
    for convention, tie_break in product(CONVENTIONS, MIRROR)
]


def fast_engine():
    """What the API starts for each call. Over several calls, it finds each normal form once."""
    return FastEngine(Limits(), None)


def exchanged(d):
    return Dimension(row=d.column, column=d.row, entry=d.entry)


def total(dimensions):
    return sum(dimensions, Dimension(0, 0, 0))


def printed_algorithm_3(factors):
    """B_k from the top left entry of C_k, and A_k from the top right."""
    return Bipartition(
        inputs=[c_k.rows[0][-1].input_set for c_k in factors],
        outputs=[c_k.rows[0][0].output_set for c_k in factors],
    )


def assert_mirrored_duality(c, engine, other_engine, options):
    """One engine measures C, and the other its T-R under the other tie-break."""
    rotated = bipmat.transpose_rotation(c, engine=other_engine)
    mirror = {**options, "tie_break": MIRROR[options["tie_break"]]}
    assert bipmat.transpose_rotation(rotated, engine=engine) == c
    # A nested product can normalize to an entry of 20 blocks, which the default budget refuses.
    ample = Limits(budget=10**12)
    expected = exchanged(bipmat.dimension(c, engine=engine, limits=ample, **options))
    assert bipmat.dimension(rotated, engine=other_engine, **mirror) == expected
