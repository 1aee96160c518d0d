"""The lattice of cuts, for matrices of any size.

Rows, columns and labels are abstract sets, and the block of a label is any function of them. A
position d parts the labels of an entry into those whose block is at most d, and the rest.
"""

import z3

from .proving import Obligation
from .symbolic import Variables

_MATRIX = """
(declare-sort Row 0) (declare-sort Column 0) (declare-sort Label 0)
(declare-fun length (Row Column) Int)
(declare-fun is_output (Row Label) Bool) (declare-fun output_block (Row Column Label) Int)
(declare-fun is_input (Column Label) Bool) (declare-fun input_block (Row Column Label) Int)
(declare-fun a (Row Column) Int) (declare-fun b (Row Column) Int)
(define-fun least ((i Row) (j Column)) Int (ite (<= (a i j) (b i j)) (a i j) (b i j)))
(define-fun greatest ((i Row) (j Column)) Int (ite (<= (a i j) (b i j)) (b i j) (a i j)))
(define-fun mixed ((i Row) (j Column)) Int (ite (= (length i j) 3) (a i j) (b i j)))
"""


def _is_cut(d: str) -> str:
    return f"""
    (forall ((i Row) (j Column)) (and (<= 1 ({d} i j)) (< ({d} i j) (length i j))))
    (forall ((i Row) (j Column) (k Column) (x Label)) (=> (is_output i x)
        (= (<= (output_block i j x) ({d} i j)) (<= (output_block i k x) ({d} i k)))))
    (forall ((i Row) (k Row) (j Column) (x Label)) (=> (is_input j x)
        (= (<= (input_block i j x) ({d} i j)) (<= (input_block k j x) ({d} k j)))))
    """


def cuts_form_a_lattice_at_any_size(v: Variables) -> Obligation:
    """In a matrix of any size, the entrywise min and max of two cuts are cuts."""

    def are_cuts(*names: str) -> z3.BoolRef:
        script = f"{_MATRIX}(assert (and {' '.join(map(_is_cut, names))}))"
        return z3.parse_smt2_string(script, ctx=v.context)[0]

    return Obligation(are_cuts("a", "b"), are_cuts("least", "greatest"), are_cuts("mixed"))
