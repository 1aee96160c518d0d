"""Statements that several claims check, each on inputs of its own."""

import bipmat
from bipmat import Dimension, Limits

from .options import MIRROR


def exchanged(d):
    return Dimension(row=d.column, column=d.row, entry=d.entry)


def total(dimensions):
    return sum(dimensions, Dimension(0, 0, 0))


def assert_engines_agree(c, engines, options):
    def answers(engine):
        chosen = {"engine": engine, "tie_break": options["tie_break"]}
        return (
            bipmat.maximal_equalizer(c, **chosen),
            bipmat.factorize(c, **chosen),
            bipmat.factorize(c, full=True, **chosen),
            bipmat.dimension(c, engine=engine, **options),
        )

    assert answers(engines[0]) == answers(engines[1])


def assert_mirrored_duality(c, engine, other_engine, options):
    """One engine measures C, and the other its T-R under the other tie-break."""
    rotated = bipmat.transpose_rotation(c, engine=other_engine)
    mirror = {**options, "tie_break": MIRROR[options["tie_break"]]}
    assert bipmat.transpose_rotation(rotated, engine=engine) == c
    # A nested product can normalize to an entry of 20 blocks, which the default budget refuses.
    ample = Limits(budget=10**12)
    expected = exchanged(bipmat.dimension(c, engine=engine, limits=ample, **options))
    assert bipmat.dimension(rotated, engine=other_engine, **mirror) == expected
