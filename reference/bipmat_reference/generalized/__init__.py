"""Generalized matrices, whose entries may be products.

Section 8 names them without defining the operations, so this package is the project's reading:
a product is what is written. `factoring` holds the normal form and splitting, `multiplying` their
inverse, `dimension` π and Definition 11, and `rotation` T-R. Whatever is plain goes to an engine.
"""
