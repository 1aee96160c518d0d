"""Give a matrix other labels in the same order, which changes no equalizer or dimension."""

from collections.abc import Callable, Iterable

from bipmat_reference.values import BPM, Bipartition, Matrix, OrderedSet

LARGEST_EXACT_DOUBLE = 2**53 - 1
"""Beyond it, two labels can read as one number in JavaScript, R or Lua."""

BOUNDS = (
    *(2**k for k in (4, 5, 6, 7, 8, 15, 16, 24, 31, 32)),
    *(10**k for k in (2, 3, 4, 5, 6, 9, 14)),
)
"""Values at which a bit mask or a number type overflows, or a language changes how it prints."""


def relabelled(c: BPM, label_of: Callable[[int], int]) -> BPM:
    """Return C with its k-th input and its k-th output, counting from 0, renamed `label_of(k)`.

    >>> from bipmat import parse
    >>> print(relabelled(parse("7|2/5|0"), lambda k: 10 + k))
    {11}|{10}/{10}|0
    """
    inputs, outputs = (
        {label: label_of(k) for k, label in enumerate(labels)}
        for labels in (c.input_set, c.output_set)
    )

    def blocks(side: Iterable[OrderedSet], new: dict[int, int]) -> list[list[int]]:
        return [[new[label] for label in block] for block in side]

    return Matrix(
        [Bipartition(blocks(b.inputs, inputs), blocks(b.outputs, outputs)) for b in row]
        for row in c.rows
    )


def across(c: BPM, bound: int) -> BPM:
    """Return C with consecutive labels, of which the third is the bound."""
    return relabelled(c, lambda k: bound - 2 + k)


def apart(c: BPM, bound: int) -> BPM:
    """Return C with labels that are all equal modulo the bound."""
    return relabelled(c, lambda k: 1 + k * bound)
