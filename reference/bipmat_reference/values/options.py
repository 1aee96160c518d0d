"""The choices that an answer depends on, and the limits on the work of finding it."""

from dataclasses import dataclass
from numbers import Real
from sys import float_info
from typing import Literal, TypeAlias

from .errors import InputError, LimitError
from .support.arguments import as_integer, describe

Convention: TypeAlias = Literal["definition", "printed"]
""""printed" leaves out the step "set C = π(C)" of Definition 11, as the paper's numbers do."""

TieBreak: TypeAlias = Literal["first", "last"]
""""first" is Definition 10 and Section 6 as written; "last" is their mirror image."""

OTHER_CONVENTION: dict[Convention, Convention] = {"definition": "printed", "printed": "definition"}
OTHER_TIE_BREAK: dict[TieBreak, TieBreak] = {"first": "last", "last": "first"}


@dataclass(frozen=True, kw_only=True)
class Limits:
    """How much work a call may do before it raises `LimitError`.

    >>> Limits(timeout=5)
    Limits(budget=500000, timeout=5, max_entries=1000000, deadline=None)
    """

    budget: int = 500_000
    """Divider sets that the reference may try on one matrix."""
    timeout: float = 60
    """Seconds that z3 may spend on one matrix."""
    max_entries: int = 1_000_000
    """Entries that the factors of one matrix may have in all."""
    deadline: float | None = None
    """Seconds that the whole call may take, on any engine."""

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if name == "deadline" and value is None:
                continue
            in_seconds = name in ("timeout", "deadline")
            number: float | None = as_integer(value)
            if number is None and in_seconds and isinstance(value, Real):
                number = None if isinstance(value, bool) else float(value)
            if number is None or not 0 < number <= (float_info.max if in_seconds else number):
                kind = "number" if in_seconds else "integer"
                reason = f"{name} must be a positive {kind}, found {describe(value)}"
                raise InputError("bad_option", reason)
            object.__setattr__(self, name, number)


def require_room(entries: int, limits: Limits) -> None:
    """Refuse factors of so many entries, before they are built, if that is over the limit."""
    if entries > limits.max_entries:
        most = limits.max_entries
        reason = f"the factors would have more than {most} entries; raise max_entries to go on"
        raise LimitError("too_large", reason)


def require_few_reads(entries: int, limits: Limits) -> None:
    """Refuse to go on splitting products, once the splits of one call have read so many entries.

    Each split reads its whole product again, which no count of the factors' entries shows.
    """
    if entries > max(limits.max_entries, Limits.max_entries):
        reason = "splitting these products would take too long; raise max_entries to go on"
        raise LimitError("too_large", reason)
