"""What the generalization asks about plain matrices."""

from collections.abc import Sequence
from typing import Protocol

from bipmat_reference.values import BPM, Convention, Dimension, Equalizer, Limits, TieBreak


class PlainEngine(Protocol):
    """An engine lives for one call, and so does all that it remembers."""

    @property
    def limits(self) -> Limits: ...
    def maximal_equalizer(self, c: BPM, tie_break: TieBreak) -> Equalizer: ...
    def factorize(self, c: BPM, tie_break: TieBreak, full: bool) -> tuple[BPM, ...]: ...
    def transpose_rotation(self, c: BPM) -> BPM: ...

    def dimensions(
        self, c: BPM, conventions: Sequence[Convention], tie_break: TieBreak
    ) -> tuple[Dimension, ...]:
        """One dimension for each convention."""

    def multiply(self, factors: Sequence[BPM]) -> BPM | None:
        """The factors grouped into entries, if that is a plain matrix."""
