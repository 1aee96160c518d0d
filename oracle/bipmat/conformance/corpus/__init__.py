"""The corpus of test vectors, and the questions that `--fuzz` generates.

A published id keeps its question for ever, so the file `vectors.jsonl.gz` is the source of the
questions, and `README.md` describes their groups. `vectors` has the file's format, and
`rebuild` works out its answers again. `cases` derives questions from the list of operations, both
for the file and for `fuzz`.
"""
