"""Section 4: factoring a bipartition."""

from bipmat_reference.values import BPM, Bipartition, Matrix, union

from .embedding import embedding_partition


def factor_bipartition(c: Bipartition) -> tuple[BPM, ...]:
    """Algorithm 1: one elementary matrix C_k for each biblock B_k/A_k.

    >>> print(*factor_bipartition(Bipartition([[1], [], [2]], [[], [3, 4], [5]])), sep="\\n")
    0/1; 0/1; 0/1; 0/1
    34/0 34/0; 0/0 0/0
    5/0 5/2
    """
    factors = []
    for k in range(len(c)):
        a_k = embedding_partition(union(c.inputs[: k + 1]), c.inputs[k])
        b_k = embedding_partition(union(c.outputs[k:]), c.outputs[k])
        factors.append(Matrix([Bipartition([a], [b]) for a in a_k] for b in b_k))
    return tuple(factors)
