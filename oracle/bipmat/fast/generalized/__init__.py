"""The fast engine on matrices that hold products, as docs/generalized.md reads them.

It remembers normal forms, and hands every plain part to the rest of the fast engine. It shares no
algorithm with `bipmat_reference.generalized`, so that each is a check on the other.
"""
