"""The choices that an answer depends on, and the limits on the work of finding it."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from .base import describe
from .errors import InputError

Convention: TypeAlias = Literal["definition", "printed"]
""""printed" leaves out the step "set C = π(C)" of Definition 11, as the paper's numbers do."""

TieBreak: TypeAlias = Literal["first", "last"]
""""first" is Definition 10 and Section 6 as written; "last" is their mirror image."""


@dataclass(frozen=True, kw_only=True)
class Limits:
    """How much work a call may do before it raises `LimitError`.

    >>> Limits(timeout=5)
    Limits(budget=500000, timeout=5, max_entries=1000000)
    """

    budget: int = 500_000
    """Divider sets that the reference may try on one matrix."""
    timeout: float = 60
    """Seconds that z3 may spend on one matrix."""
    max_entries: int = 1_000_000
    """Entries that the factors of one matrix may have in all."""

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            kinds = (int, float) if name == "timeout" else (int,)
            if type(value) not in kinds or not 0 < value < float("inf"):
                number = "number" if name == "timeout" else "integer"
                reason = f"{name} must be a positive {number}, found {describe(value)}"
                raise InputError("bad_option", reason)
