"""The paper's definitions and algorithms, one topic a module.

In the paper's order: `embedding` (Definition 6), `factoring` (Algorithm 1), `equalizers`
(Definitions 7-10), `transverse` (Algorithm 2, Section 6), `dimension` (Definition 11), `recovery`
(Algorithm 3), `rotation` (Definition 12). Definitions 3-5 are the types in `values`.
"""
