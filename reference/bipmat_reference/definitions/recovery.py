"""Section 8: recovering a bipartition from its factors."""

from collections.abc import Sequence

from bipmat_reference.values import BPM, Bipartition, union


def recover_bipartition(factors: Sequence[BPM]) -> Bipartition:
    """Algorithm 3, corrected: A_k lies along a row of C_k, and B_k down a column.

    The printed algorithm reads one entry for each, and so loses the labels in the others.

    >>> from bipmat import parse
    >>> print(recover_bipartition([parse("0/0; 2/0"), parse("1/0")]))
    2|1/0|0
    """
    return Bipartition(
        inputs=[union(entry.input_set for entry in c_k.rows[0]) for c_k in factors],
        outputs=[union(entry.output_set for entry in c_k.columns[0]) for c_k in factors],
    )
