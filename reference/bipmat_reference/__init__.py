"""Freeman and Umble's definitions, transcribed with the standard library alone.

`values` holds the types that every engine shares, `definitions` the paper's definitions and
algorithms, and `generalized` this project's reading of Section 8. The stable interface is `bipmat`.
"""
