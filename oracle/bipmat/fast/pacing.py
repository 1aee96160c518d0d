"""Long loops that look at the deadline as they go."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import TypeVar

from bipmat_reference.deadline import check_deadline, running_deadline

STRIDE = 4096
"""Steps of work between two looks at the clock."""
SHORT = 64
"""A hot loop over fewer items skips `paced`, and the loop around it counts it as so many steps."""

_T = TypeVar("_T")


def paced(items: Sequence[_T], each: int = 1) -> Iterable[_T]:
    """The items, of so many steps each. Any deadline is checked now, and after every stride.

    >>> list(paced("abc", each=STRIDE))
    ['a', 'b', 'c']
    """
    if running_deadline() is None:
        return items
    check_deadline()
    if len(items) * each <= STRIDE:
        return items
    return chain.from_iterable(_strides(items, max(1, STRIDE // each)))


def _strides(items: Sequence[_T], length: int) -> Iterator[Sequence[_T]]:
    for start in range(0, len(items), length):
        check_deadline()
        yield items[start : start + length]
