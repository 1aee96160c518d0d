"""Definition 4: bipartitions."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Self

from .deadline import check_deadline
from .errors import Error, InputError
from .partition import OrderedSet, Partition
from .support.arguments import Labels, in_order
from .support.value import Value

_SOURCE = "Definition 4"


@dataclass(frozen=True, slots=True, init=False, eq=False, repr=False)
class Bipartition(Value):
    """Definition 4: two partitions of one length, written as the fraction outputs/inputs.

    >>> b = Bipartition(inputs=[[1], [2], [4]], outputs=[[5, 6], [], []])
    >>> print(b, len(b), b.input_set, b.output_set)
    56|0|0/1|2|4 3 (1, 2, 4) (5, 6)
    """

    inputs: Partition
    outputs: Partition

    def __init__(self, inputs: Iterable[Labels], outputs: Iterable[Labels]) -> None:
        check_deadline()  # factors can have far more entries than the matrix that they come from
        below, above = _side(inputs, "inputs"), _side(outputs, "outputs")
        if len(below.blocks) != len(above.blocks):
            reason = f"the outputs have length {len(above)} but the inputs length {len(below)}"
            raise InputError("unequal_lengths", reason, _SOURCE)
        object.__setattr__(self, "inputs", below)
        object.__setattr__(self, "outputs", above)

    @classmethod
    def from_lists(cls, lists: object) -> Self:
        """Read the paper's `[inputs, outputs]`.

        >>> print(Bipartition.from_lists([[[3], []], [[1], [2]]]))
        1|2/3|0
        """
        expected = "a bipartition [inputs, outputs]"
        sides: tuple[Iterable[Labels], ...] = in_order(lists, expected, _SOURCE)  # type: ignore[arg-type]
        if len(sides) != 2:
            reason = f"expected {expected}, found a list of length {len(sides)}"
            raise InputError("wrong_type", reason, _SOURCE)
        return cls(*sides)

    def to_lists(self) -> list[list[list[int]]]:
        """Return the paper's `[inputs, outputs]`."""
        return [self.inputs.to_lists(), self.outputs.to_lists()]

    @property
    def input_set(self) -> OrderedSet:
        """IS(b)."""
        return self.inputs.elements

    @property
    def output_set(self) -> OrderedSet:
        """OS(b)."""
        return self.outputs.elements

    @property
    def is_elementary(self) -> bool:
        """Whether its length is 1."""
        return len(self) == 1

    @property
    def is_null(self) -> bool:
        """Whether all its blocks are empty."""
        return not self.input_set and not self.output_set

    def __len__(self) -> int:
        return len(self.inputs.blocks)

    def __hash__(self) -> int:
        return hash((self.inputs._hash, self.outputs._hash))

    def _arguments(self) -> tuple[object, ...]:
        return self.inputs.blocks, self.outputs.blocks

    def _largest_label(self) -> int:
        return max(self.inputs._largest_label(), self.outputs._largest_label())

    def _text(self, braced: bool) -> str:
        return f"{self.outputs._text(braced)}/{self.inputs._text(braced)}"

    def _latex(self, braced: bool) -> str:
        return f"\\frac{{{self.outputs._latex(braced)}}}{{{self.inputs._latex(braced)}}}"


def _side(blocks: Iterable[Labels], side: str) -> Partition:
    try:
        return blocks if type(blocks) is Partition else Partition(blocks)
    except Error as error:
        error.place = replace(error.place, side=side)
        raise
