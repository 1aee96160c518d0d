"""A bound on the time of a whole call.

`Bipartition` calls `check_deadline` whenever one is made, so a definition can be interrupted
without knowing of it. A long loop that makes no bipartition has to call that function itself.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from time import monotonic
from typing import NamedTuple, TypeVar

from .errors import LimitError

_T = TypeVar("_T")


class _Deadline(NamedTuple):
    due: float
    seconds: float


# Each thread has its own, so that one call's deadline never ends another's.
_current: ContextVar[_Deadline | None] = ContextVar("deadline", default=None)


@contextmanager
def within(seconds: float | None, spent: float = 0) -> Iterator[None]:
    """Bound the work inside. A deadline that is already running stays if it is the earlier one.

    >>> with within(60):
    ...     0 < seconds_left() <= 60
    True
    """
    if seconds is None or seconds - spent >= seconds_left():
        yield
        return
    token = _current.set(_Deadline(monotonic() + seconds - spent, seconds))
    try:
        yield
    finally:
        _current.reset(token)


def seconds_left() -> float:
    """Return the seconds until the deadline, or infinity if there is none."""
    deadline = _current.get()
    return float("inf") if deadline is None else deadline.due - monotonic()


def check_deadline() -> None:
    """Raise `LimitError` once the time is up."""
    if (deadline := _current.get()) is not None and monotonic() >= deadline.due:
        reason = f"no answer within the deadline of {deadline.seconds:g} s"
        raise LimitError("deadline_exceeded", reason)


def checking_deadline(items: Iterable[_T]) -> Iterator[_T]:
    """Yield the items, and call `check_deadline` before each."""
    for item in items:
        check_deadline()
        yield item
