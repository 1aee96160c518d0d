"""`bipmat check`: ask another implementation the test vectors, and report what it gets wrong.

Start reading at `checking`. A run goes through the modules in this order:

1. `selection` chooses the vectors.
2. `program` sends each to the implementation, and `judging` compares the reply with the answer.
3. On a failure, `reproducing` asks again in a fresh process, and `shrinking` seeks a smaller input.
4. `diagnosis` tests whether a known misreading of the paper explains the wrong answers.
5. `reports` writes the `results` as text, JSON or JUnit XML.
"""
