r"""Reading one matrix from the tokens of one formula.

`reading.read_formula` takes a formula such as `C = \left(\frac{1|2}{3|0}\right)^T.` through
these steps:

1. `parser` turns the tokens into a tree of `nodes`, and drops what prints nothing.
2. `brackets` pairs the brackets, with help from `slashes` and `scripts`.
3. `remarks` removes the `C =` before the matrix and the full stop after it.
4. `matrices` and `partitions` read the rest as rows of fractions, and refuse anything else.

The reader is bipmat's own because pylatexenc 2.11 expands no macros, and is several times slower.
"""
