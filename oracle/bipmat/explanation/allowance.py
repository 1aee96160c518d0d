"""What keeps an explanation short and quick. It counts, so a refusal is the same on any machine."""

from dataclasses import replace

from bipmat_reference.deadline import check_deadline
from bipmat_reference.values import LimitError, Limits, Matrix, Product

MAX_LENGTH = 10_000_000
"""Characters of the unfolded outline, roughly."""
MAX_WORK = 2_000_000
"""The weight of the matrices that go to the engine and come back, with a charge for each call."""
MAX_DEPTH = 100
"""Steps within steps. It keeps the walk and the renderings within Python's stack."""

_ENTRY = len("0/0 ")


class Allowance:
    """The length and the work that are left. Both grow in step with `max_entries`."""

    def __init__(self, limits: Limits, length: int, work: int) -> None:
        self._limits = limits
        self._scale = max(limits.max_entries, Limits.max_entries)
        self._work_left = work * self._scale // Limits.max_entries
        self._max_length = length * self._scale // Limits.max_entries
        self.length = 0

    def lengthen(self, characters: int) -> None:
        check_deadline()
        self.length += characters
        if self.length > self._max_length:
            raise self.refusal()

    def work(self, amount: int) -> None:
        self._work_left -= amount
        if self._work_left < 0:
            raise self.refusal()

    def limits(self) -> Limits:
        """For one call to the engine, so that it builds no factors that could not be paid for."""
        # Factors come back under both tie-breaks, and their parts go to the engine in turn.
        affordable = 1 + self._work_left // (4 * _ENTRY)
        return replace(self._limits, max_entries=min(self._limits.max_entries, affordable))

    def is_tighter(self, limits: Limits) -> bool:
        """Whether these limits, from `limits()`, allow less than the caller's own."""
        return limits.max_entries < self._limits.max_entries

    def refusal(self) -> LimitError:
        reason = (
            "the explanation would be too long; dimension gives the result, "
            f"and a max_entries above {self._scale} allows a longer one"
        )
        return LimitError("too_large", reason)


def require_shallow(depth: int) -> None:
    if depth > MAX_DEPTH:
        reason = f"the explanation nests more than {MAX_DEPTH} steps; dimension gives the result"
        raise LimitError("too_deep", reason)


def size(c: Matrix) -> int:
    """A little more than the characters that the matrix takes, found without writing it.

    >>> from bipmat.examples import EXAMPLE_18
    >>> size(EXAMPLE_18), len(str(EXAMPLE_18))
    (370, 288)
    """
    largest = max((line[-1] for line in c.row_outputs + c.column_inputs if line), default=0)
    return weight(c, per_label=len(str(largest)) + 1 if largest > 9 else 1)


def weight(c: Matrix, per_label: int = 1) -> int:
    """Its size with labels of one digit, since longer ones take the engine no longer."""
    if isinstance(c, Product):
        return sum(weight(factor, per_label) for factor in c.factors)
    q, p = c.shape
    labels = sum(map(len, c.row_outputs)) * p + sum(map(len, c.column_inputs)) * q
    return per_label * labels + sum(
        weight(e, per_label) if isinstance(e, Product) else _ENTRY * len(e) for e in c.entries
    )
