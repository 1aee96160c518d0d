"""A short cut for plain matrices in tidy text, such as `str` writes.

Loading the grammar takes longer than all else that a small command does, and it reads large input
slowly. Whatever is untidy or wrong is left to it, and a test holds the two to the same results.
"""

import re

from bipmat_reference.values import Bipartition, Error, Matrix, check_deadline

from . import blocks

_BLOCK = r"(?:[0-9]++|\{[0-9,]*+\})"
_PARTITION = rf"{_BLOCK}(?:\|{_BLOCK})*+"
_FRACTION = re.compile(f"{_PARTITION}/{_PARTITION}")
_SET = re.compile(r"\{[0-9,]*+\}")


def read_tidy(text: str, large_labels: bool = False) -> Matrix | None:
    """The matrix, if the text is valid and has nothing but spaces between its fractions."""
    rows = [cells for line in re.split("[;\n]", text) if (cells := line.split())]
    if not all(_FRACTION.fullmatch(cell) for row in rows for cell in row):
        return None
    large_labels |= any(blocks.has_large_label(found[0]) for found in _SET.finditer(text))

    def entry(cell: str) -> Bipartition:
        outputs, inputs = (
            [blocks.labels(block, large_labels) for block in side.split("|")]
            for side in cell.split("/")
        )
        return Bipartition(inputs, outputs)

    try:
        return Matrix(map(entry, row) for row in rows)
    except Error:
        check_deadline()
        return None
