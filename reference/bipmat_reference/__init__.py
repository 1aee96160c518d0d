"""Freeman and Umble's definitions, transcribed with the standard library alone.

`values` holds the types that every engine shares, `definitions` the paper's definitions and
algorithms, and `generalized` this project's reading of Section 8. `search` finds equalizers sooner
than their definition does. The stable interface is `bipmat`.
"""
