"""Generalized matrices, whose entries may be products.

Section 8 names them without defining the operations, so this package transcribes the project's
reading, which is the table in docs/generalized.md. `factoring` holds the rows from the outline to
the factorization, `dimension` holds π and the dimension, and `rotation` T-R. `multiplying` follows
that page's last section. A product's outline and validity belong to `values.Product`.
"""
