"""The theorems. A docstring is the theorem's sentence in the table of claims.

A hypothesis about all equalizers or all cuts is assumed only of those that the argument needs,
which makes the theorem stronger and the query free of quantifiers.
"""

from collections.abc import Callable

from z3 import And, BitVecRef, BoolRef, If, Implies

from .proving import Obligation, Theorem
from .symbolic import (
    Cut,
    Dividers,
    Equalizer,
    Matrix,
    Variables,
    constant,
    is_cut,
    is_equalizer,
    is_ordered_set,
    mirrored,
    transpose_rotation,
)
from .unbounded import cuts_form_a_lattice_at_any_size

_CORNER = (0, 0)


def _min(a: BitVecRef, b: BitVecRef) -> BitVecRef:
    return If(a <= b, a, b)


def _nth(e: Equalizer, t: int) -> Cut:
    return {cell: d.positions[t] for cell, d in e.items()}


def _each_divider(
    c: Matrix, e: Equalizer, f: Equalizer, holds: Callable[[BitVecRef, BitVecRef], BoolRef]
) -> BoolRef:
    """Compare each divider of E with that of the same rank in F."""
    return c.everywhere(
        lambda cell: And(
            [
                Implies(e[cell].size > t, holds(k, f[cell].positions[t]))
                for t, k in enumerate(e[cell].positions)
            ]
        )
    )


def cuts_form_a_lattice(v: Variables) -> Obligation:
    """The entrywise min and max of two cuts (equalizers with one divider an entry) are cuts."""
    c, valid = v.matrix()
    a, b = v.cut("a"), v.cut("b")
    least = {cell: _min(a[cell], b[cell]) for cell in a}
    greatest = {cell: If(a[cell] <= b[cell], b[cell], a[cell]) for cell in a}
    return Obligation(
        And(valid, is_cut(c, a), is_cut(c, b)),
        And(is_cut(c, least), is_cut(c, greatest)),
        false_variant=is_cut(c, {**a, _CORNER: b[_CORNER]}),
    )


def equalizers_are_chains_of_cuts(v: Variables) -> Obligation:
    """An equalizer is exactly a chain of cuts that increases strictly in every entry."""
    c, valid = v.matrix()
    e = v.equalizer("e")
    size = e[_CORNER].size
    chain = c.everywhere(
        lambda cell: And(e[cell].size == size, is_ordered_set(e[cell], c.entries[cell].length))
    )
    cuts = [Implies(size > t, is_cut(c, _nth(e, t))) for t in range(v.bounds.blocks - 1)]
    return Obligation(
        valid,
        is_equalizer(c, e) == And(chain, *cuts),
        false_variant=is_equalizer(c, e) == And(chain, cuts[0]),
    )


def the_maximal_equalizer_is_entrywise_least(v: Variables) -> Obligation:
    """The null equalizer is one, and the lexicographically first of any size is entrywise least
    of that size: so the maximal equalizer exists and is unique, in any reading order.
    """
    c, valid = v.matrix()
    e, f = v.equalizer("e"), v.equalizer("f")
    null = {cell: Dividers(constant(0, d.size), d.positions) for cell, d in e.items()}
    meet = {
        cell: Dividers(d.size, list(map(_min, d.positions, f[cell].positions)))
        for cell, d in e.items()
    }
    # The meet is nowhere above E, so it precedes E in every reading order unless it is E.
    e_is_first = Implies(is_equalizer(c, meet), _each_divider(c, e, meet, lambda k, m: k == m))
    rivals = And(is_equalizer(c, e), is_equalizer(c, f), e[_CORNER].size == f[_CORNER].size)
    return Obligation(
        And(valid, rivals, e_is_first),
        And(is_equalizer(c, null), _each_divider(c, e, f, lambda k, m: k <= m)),
        false_variant=_each_divider(c, e, f, lambda k, m: k == m),
    )


def least_cuts_find_the_maximal_equalizer(v: Variables) -> Obligation:
    """Taking the least cut above the last, until there is none, gives an equalizer with as many
    dividers as any other, each no later than the other's.
    """
    c, valid = v.matrix()
    g, f = v.equalizer("greedy"), v.equalizer("f")
    size, rival_size = g[_CORNER].size, f[_CORNER].size
    greedy = [c.everywhere(lambda cell: g[cell].size == size), size >= 0, size < v.bounds.blocks]
    last: Cut = {cell: constant(0, size) for cell in g}

    def below(a: Cut, b: Cut, strictly: bool) -> BoolRef:
        return c.everywhere(lambda cell: a[cell] < b[cell] if strictly else a[cell] <= b[cell])

    for t in range(v.bounds.blocks - 1):
        taken, rival = _nth(g, t), _nth(f, t)
        greedy.append(Implies(size > t, And(is_cut(c, taken), below(last, taken, True))))
        available = And(size >= t, is_cut(c, rival), below(last, rival, True))
        greedy.append(Implies(available, And(size > t, below(taken, rival, False))))
        last = taken
    return Obligation(
        And(valid, is_equalizer(c, f), *greedy),
        And(is_equalizer(c, g), size >= rival_size, _each_divider(c, f, g, lambda k, m: m <= k)),
        false_variant=size == rival_size,
    )


def rotation_mirrors_equalizers(v: Variables) -> Obligation:
    """T-R carries the equalizers of C one-to-one onto those of its T-R, keeping their size and
    reversing their entrywise order, and so carries first to last.
    """
    c, valid = v.matrix()
    e, f = v.equalizer("e"), v.equalizer("f")
    rotated = transpose_rotation(c)
    e_image, f_image = mirrored(c, e), mirrored(c, f)
    ordered = c.everywhere(
        lambda cell: And(
            e[cell].size == f[cell].size,
            is_ordered_set(e[cell], c.entries[cell].length),
            is_ordered_set(f[cell], c.entries[cell].length),
        )
    )
    e_is_below = _each_divider(c, e, f, lambda k, m: k <= m)
    return Obligation(
        And(valid, ordered),
        And(
            is_equalizer(c, e) == is_equalizer(rotated, e_image),
            _each_divider(c, e, mirrored(rotated, e_image), lambda k, m: k == m),
            e_is_below == _each_divider(rotated, f_image, e_image, lambda k, m: k <= m),
        ),
        false_variant=e_is_below == _each_divider(rotated, e_image, f_image, lambda k, m: k <= m),
    )


THEOREMS = (
    Theorem("Definition 9", cuts_form_a_lattice_at_any_size, bounded=False),
    Theorem("Definition 9", cuts_form_a_lattice),
    Theorem("Definitions 7-9", equalizers_are_chains_of_cuts),
    Theorem("Definition 10", the_maximal_equalizer_is_entrywise_least),
    Theorem("Definition 10", least_cuts_find_the_maximal_equalizer),
    Theorem("Definition 12", rotation_mirrors_equalizers),
)
