"""The theorems as SMT obligations.

`symbolic` restates the definitions over matrices made of variables, `statements` and `unbounded`
state the theorems, and `proving` has z3 prove them.
"""
