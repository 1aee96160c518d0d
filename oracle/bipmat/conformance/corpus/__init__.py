"""The corpus of test vectors, and the questions that `--fuzz` generates.

Start with `contents.py`, which lists the groups of questions. `vectors.py` has the file format.
"""
