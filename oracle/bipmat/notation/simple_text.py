"""A short cut for plain matrices and their products in tidy text, such as `str` writes.

Loading the grammar takes longer than all else that a small command does, and it reads large input
slowly. Whatever is untidy or wrong is left to it, and a test holds the two to the same results.
"""

import re
from functools import cache

from bipmat_reference.deadline import check_deadline
from bipmat_reference.values import Bipartition, Error, Matrix, product_of

from . import blocks

_BLOCK = r"(?:[0-9]++|\{[0-9,]*+\})"
_PARTITION = rf"{_BLOCK}(?:\|{_BLOCK})*+"
_FRACTION = re.compile(f"{_PARTITION}/{_PARTITION}")
_PRODUCT = re.compile(r"(?:\s*+\([^()]*+\))++\s*+")
_FACTOR = re.compile(r"\(([^()]*+)\)")
_LARGE_LABEL = re.compile(r"\{(?:0*+[0-9]?,)*+0*+[1-9][0-9]")


def read_simple_text(text: str, large_labels: bool = False) -> Matrix | None:
    """The matrix, if the text is valid and has nothing but spaces between its fractions."""
    large_labels = large_labels or bool(_LARGE_LABEL.search(text))

    @cache  # the factors of a matrix repeat a few entries many times
    def entry(cell: str) -> Bipartition:
        check_deadline()
        if not _FRACTION.fullmatch(cell):
            raise ValueError
        outputs, inputs = (
            [blocks.labels(block, large_labels) for block in side.split("|")]
            for side in cell.split("/")
        )
        return Bipartition(inputs, outputs)

    def matrix(part: str) -> Matrix:
        rows = (line.split() for line in re.split("[;\n]", part))
        return Matrix([list(map(entry, row)) for row in rows if row])

    try:
        return product_of(
            map(matrix, _FACTOR.findall(text) if _PRODUCT.fullmatch(text) else [text])
        )
    except (Error, ValueError):
        check_deadline()
        return None
