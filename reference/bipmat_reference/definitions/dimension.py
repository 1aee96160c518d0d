"""Section 7: the dimension of a bipartition matrix.

Section 8 says that Definition 11 serves generalized matrices too, and so does this transcription.
"""

from dataclasses import dataclass
from typing import Protocol, TypeVar

from bipmat_reference.values import BPM, Bipartition, Convention, Dimension, Entry, Matrix, TieBreak

from .equalizers import Finder, maximal_equalizer
from .transverse import Factorizer, factorize

_E = TypeVar("_E", bound=Entry)


def discard_empty_biblocks(c: Bipartition) -> Bipartition:
    """Section 7: π on one entry. A null entry becomes 0/0.

    >>> print(discard_empty_biblocks(Bipartition([[], [1], []], [[], [], [2]])))
    0|2/1|0
    """
    if c.is_null:
        return Bipartition([[]], [[]])
    kept = [k for k in range(len(c)) if c.inputs[k] or c.outputs[k]]
    return Bipartition([c.inputs[k] for k in kept], [c.outputs[k] for k in kept])


def pi(c: BPM) -> BPM:
    """Section 7: π(C), which is C without its empty biblocks.

    >>> from bipmat import parse
    >>> print(pi(parse("0|0/0|1 0|0/0|0")))
    0/1 0/0
    """
    return Matrix(map(discard_empty_biblocks, row) for row in c.rows)


class Steps(Protocol[_E]):
    """The two steps that Definition 11 calls on."""

    def factors(self, c: Matrix[_E]) -> tuple[Matrix[_E], ...]:
        """Return the indecomposable factorization C_1 ... C_r."""

    def pi(self, c: Matrix[_E]) -> Matrix[_E]:
        """Carry out "set C = π(C)", which the printed numbers leave out."""


@dataclass(frozen=True)
class Reading:
    """The two steps for plain matrices. An engine supplies its own `find` and `factorize`."""

    convention: Convention = "definition"
    tie_break: TieBreak = "first"
    find: Finder = maximal_equalizer
    factorize: Factorizer = factorize

    def factors(self, c: BPM) -> tuple[BPM, ...]:
        return self.factorize(c, self.tie_break, self.find)

    def pi(self, c: BPM) -> BPM:
        return pi(c) if self.convention == "definition" else c


def row_dimension(c: Matrix[_E], reading: Steps[_E]) -> int:
    """Definition 11: the row dimension algorithm.

    >>> from bipmat import parse
    >>> c = parse("0|0/0|1 0/2")
    >>> row_dimension(c, Reading()), row_dimension(c, Reading("printed"))
    (1, 0)
    """
    factors = reading.factors(c)
    if len(factors) > 1:
        return sum(row_dimension(c_k, reading) for c_k in factors)
    if len(c.rows) > 1:
        return sum(row_dimension(Matrix([row]), reading) for row in c.rows)
    c = reading.pi(c)
    if c.is_elementary and c.output_set:
        return 0
    if c.is_elementary:
        return 0 if c.is_null else len(c.input_set) - 1
    return sum(row_dimension(Matrix([[c_j]]), reading) for c_j in c.entries)


def column_dimension(c: Matrix[_E], reading: Steps[_E]) -> int:
    """Definition 11: the column dimension algorithm.

    >>> from bipmat.examples import EXAMPLE_3
    >>> column_dimension(EXAMPLE_3, Reading())
    1
    """
    factors = reading.factors(c)
    if len(factors) > 1:
        return sum(column_dimension(c_k, reading) for c_k in factors)
    if len(c.columns) > 1:
        return sum(column_dimension(Matrix(zip(column)), reading) for column in c.columns)
    c = reading.pi(c)
    if c.is_elementary and c.input_set:
        return 0
    if c.is_elementary:
        return 0 if c.is_null else len(c.output_set) - 1
    return sum(column_dimension(Matrix([[c_i]]), reading) for c_i in c.entries)


def entry_dimension(c: Matrix[_E], reading: Steps[_E]) -> int:
    """Definition 11: the entry dimension algorithm.

    >>> from bipmat.examples import EXAMPLE_3
    >>> entry_dimension(EXAMPLE_3, Reading())
    5
    """
    factors = reading.factors(c)
    if len(factors) > 1:
        return sum(entry_dimension(c_k, reading) for c_k in factors)
    total = 0
    for c_ij in c.entries:
        if not c_ij.is_elementary:
            total += entry_dimension(Matrix([[c_ij]]), reading)
        elif c_ij.input_set and c_ij.output_set:
            total += len(c_ij.input_set) + len(c_ij.output_set) - 1
    return total


def dimension(c: Matrix[_E], reading: Steps[_E]) -> Dimension:
    """Definition 11: |C| is 0 for a null matrix, and otherwise |C|^row + |C|^col + |C|^ent.

    >>> from bipmat.examples import EXAMPLE_3
    >>> print(dimension(EXAMPLE_3, Reading()))
    6 (row 0, column 1, entry 5)
    """
    if c.is_null:
        return Dimension(row=0, column=0, entry=0)
    return Dimension(
        row=row_dimension(c, reading),
        column=column_dimension(c, reading),
        entry=entry_dimension(c, reading),
    )
