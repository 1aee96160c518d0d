"""Generalized matrices, whose entries may be products.

Section 8 names them without defining the operations, so this package is the project's reading.
`factoring` holds the normal form, splitting and multiplying; `dimension` holds π and the steps
that Definition 11 takes; `rotation` holds T-R.
"""
