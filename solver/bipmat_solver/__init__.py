"""The z3 encoding of equalizers, and the theorems as SMT obligations."""
