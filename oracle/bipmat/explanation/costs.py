"""Bounds on the length of an explanation, and on the work of making it.

Both are counted and not timed, so that every machine refuses the same matrices.
"""

from dataclasses import replace

from bipmat_reference.values import LimitError, Limits, Matrix, Product
from bipmat_reference.values.deadline import check_deadline

MAX_LENGTH = 10_000_000
"""The characters of the outline, roughly, when nothing in it is folded."""
MAX_WORK = 2_000_000
"""The total `size` of the matrices sent to the engine and received, plus a charge for each call."""
MAX_DEPTH = 100
"""How deeply steps may be nested. This keeps the recursion within Python's stack."""

_BIBLOCK_SIZE = len("0/0 ")


class CostCounter:
    """The length and the work of one explanation so far. Going over a bound raises `LimitError`.

    A `limits.max_entries` above its default raises both bounds in proportion.
    """

    def __init__(self, limits: Limits, max_length: int, max_work: int) -> None:
        self.limits = limits
        self.length = 0
        self._scale = max(limits.max_entries, Limits.max_entries)
        self._work_left = max_work * self._scale // Limits.max_entries
        self._max_length = max_length * self._scale // Limits.max_entries

    def add_length(self, characters: int) -> None:
        check_deadline()
        self.length += characters
        if self.length > self._max_length:
            raise self.too_long()

    def add_work(self, amount: int) -> None:
        self._work_left -= amount
        if self._work_left < 0:
            raise self.too_long()

    def limits_for_call(self) -> Limits:
        """Return limits under which the engine builds no factors too large for the work left."""
        # Each entry is counted about four times: received and sent again, under both tie-breaks.
        max_entries = 1 + self._work_left // (4 * _BIBLOCK_SIZE)
        return replace(self.limits, max_entries=min(self.limits.max_entries, max_entries))

    def too_long(self) -> LimitError:
        """Return the error for an explanation that is over either bound."""
        reason = (
            "the explanation would be too long; dimension gives the result, "
            f"and a max_entries above {self._scale} allows a longer one"
        )
        return LimitError("too_large", reason)


def check_depth(depth: int) -> None:
    """Raise `LimitError` if a step at this depth is nested too deeply."""
    if depth > MAX_DEPTH:
        reason = f"the explanation nests more than {MAX_DEPTH} steps; dimension gives the result"
        raise LimitError("too_deep", reason)


def text_length(c: Matrix) -> int:
    """Return a slight overestimate of `len(str(c))`, without writing the matrix out.

    >>> from bipmat.examples import EXAMPLE_18
    >>> text_length(EXAMPLE_18), len(str(EXAMPLE_18))
    (370, 288)
    """
    largest = max((line[-1] for line in c.row_outputs + c.column_inputs if line), default=0)
    return size(c, per_label=len(str(largest)) + 1 if largest > 9 else 1)


def size(c: Matrix, per_label: int = 1) -> int:
    """Return 4 for each biblock of the matrix, plus `per_label` for each label in each entry."""
    if isinstance(c, Product):
        return sum(size(factor, per_label) for factor in c.factors)
    q, p = c.shape
    labels = sum(map(len, c.row_outputs)) * p + sum(map(len, c.column_inputs)) * q
    return per_label * labels + sum(
        size(e, per_label) if isinstance(e, Product) else _BIBLOCK_SIZE * len(e) for e in c.entries
    )
