"""A fast path for the text that `str` writes, such as `1|2/3|0 12/4` or `(12/0)(0/123)`.

The full grammar in `text` is slow to load and slow on large input. Anything else, and every
mistake, is still left to it. A test checks that the two agree.
"""

import re
from functools import cache

from bipmat_reference.values import Bipartition, Error, Matrix, product_of
from bipmat_reference.values.deadline import check_deadline

from . import blocks

_BLOCK = r"(?:[0-9]++|\{[0-9,]*+\})"
_PARTITION = rf"{_BLOCK}(?:\|{_BLOCK})*+"
_FRACTION = re.compile(f"{_PARTITION}/{_PARTITION}")
_PRODUCT = re.compile(r"(?:\s*+\([^()]*+\))++\s*+")
_FACTOR = re.compile(r"\(([^()]*+)\)")


def read_simple_text(text: str, large_labels: bool = False) -> Matrix | None:
    """Return the matrix or product, or None if the text is invalid or not in this simple form."""
    large_labels = large_labels or blocks.has_large_label(text)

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
        check_deadline()
        rows = (line.split() for line in re.split("[;\n]", part))
        return Matrix([list(map(entry, row)) for row in rows if row])

    factors = _FACTOR.findall(text) if _PRODUCT.fullmatch(text) else [text]
    try:
        return product_of(map(matrix, factors))
    except (Error, ValueError):
        check_deadline()  # the error may have been the deadline's
        return None
