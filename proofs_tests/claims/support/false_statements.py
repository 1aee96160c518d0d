"""The general statements that the errata refute. Each returns whether it holds of one matrix."""

from itertools import combinations

import bipmat
from bipmat import Bipartition, Matrix
from bipmat_reference.definitions.transverse import split

from .assertions import exchanged


def pi_changes_nothing(c, engine="fast"):
    printed = bipmat.dimension(c, engine=engine, convention="printed")
    return bipmat.dimension(c, engine=engine) == printed


def dimension_and_that_of_rotation(c, engine, convention):
    rotated = bipmat.transpose_rotation(c, engine=engine)
    return [bipmat.dimension(m, engine=engine, convention=convention) for m in (c, rotated)]


def is_dual(c, engine="fast", convention="definition"):
    own, rotated = dimension_and_that_of_rotation(c, engine, convention)
    return rotated == exchanged(own)


def is_dual_if_tie_free(c, engine="fast"):
    return is_dual(c, engine) or not bipmat.is_tie_free(c, engine=engine)


def corners_recover_a_bipartition(c, engine="fast"):
    """Algorithm 3 as printed: B_k from the top left entry of C_k, and A_k from the top right."""
    if c.shape != (1, 1):
        return True
    factors = bipmat.factor_bipartition(c, engine=engine)
    return c.rows[0][0] == Bipartition(
        inputs=[c_k.rows[0][-1].input_set for c_k in factors],
        outputs=[c_k.rows[0][0].output_set for c_k in factors],
    )


def factors_meet_conditions_3_and_4_as_printed(c, engine="fast"):
    def rising(sets):
        return all(not (a and b) or b[0] > a[-1] for a, b in combinations(sets, 2))

    return all(
        all(rising([entry.input_set for entry in column]) for column in factor.columns)
        and all(rising([entry.output_set for entry in row]) for row in factor.rows)
        for factor in bipmat.factorize(c, engine=engine)
    )


def factors_are_indecomposable(c, engine="fast"):
    factors = bipmat.factorize(c, engine=engine)
    return all(bipmat.maximal_equalizer(factor, engine=engine).is_null for factor in factors)


def columns_are_indecomposable(c, engine="fast"):
    e = bipmat.maximal_equalizer(c, engine=engine)
    return e.is_null or all(
        bipmat.maximal_equalizer(Matrix(zip(split(entry, kept[0])[0])), engine=engine).is_null
        for entries, dividers in zip(c.rows, e.rows, strict=True)
        for entry, kept in zip(entries, dividers, strict=True)
    )
