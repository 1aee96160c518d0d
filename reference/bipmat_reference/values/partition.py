"""Definition 3: partitions of ordered sets."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, pairwise
from typing import TypeAlias, overload

from .errors import InputError, Place
from .support.arguments import Labels, as_blocks, as_labels
from .support.value import Value

OrderedSet: TypeAlias = tuple[int, ...]
"""Positive integers, strictly increasing."""

_SOURCE = "Definition 3"


class _KeptHash:
    """A slot that is no field, so that `dataclasses.astuple` and `asdict` leave it out.

    The hash is kept because all the entries along a line of a factor may share one long partition.
    """

    __slots__ = ("_hash",)
    _hash: int


@dataclass(frozen=True, slots=True, init=False, eq=False, repr=False)
class Partition(Value, _KeptHash):
    """Definition 3: a sequence of disjoint ordered sets, the blocks, any of which may be empty.

    >>> p = Partition([[2, 1], [], []])
    >>> print(p, len(p), p.elements)
    12|0|0 3 (1, 2)
    """

    blocks: tuple[OrderedSet, ...]
    elements: OrderedSet
    """The set that is partitioned."""

    def __init__(self, blocks: Iterable[Labels]) -> None:
        checked = as_blocks(blocks)
        elements = union(checked)
        if not checked:
            raise InputError("empty", "a partition has at least one block", _SOURCE)
        if len(set(elements)) < len(elements):
            _refuse_repeated_label(checked)
        object.__setattr__(self, "blocks", checked)
        object.__setattr__(self, "elements", elements)
        object.__setattr__(self, "_hash", hash(checked))

    def to_lists(self) -> list[list[int]]:
        """Return the paper's nested lists."""
        return [list(block) for block in self.blocks]

    def __len__(self) -> int:
        return len(self.blocks)

    def __iter__(self) -> Iterator[OrderedSet]:
        return iter(self.blocks)

    @overload
    def __getitem__(self, index: int) -> OrderedSet: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[OrderedSet, ...]: ...
    def __getitem__(self, index: int | slice) -> OrderedSet | tuple[OrderedSet, ...]:
        return self.blocks[index]

    def _arguments(self) -> tuple[object, ...]:
        return (self.blocks,)

    def _largest_label(self) -> int:
        return self.elements[-1] if self.elements else 0

    def _text(self, braced: bool) -> str:
        def spell(block: OrderedSet) -> str:
            return "{" + ",".join(map(str, block)) + "}" if braced else "".join(map(str, block))

        return "|".join(spell(block) if block else "0" for block in self.blocks)

    def _latex(self, braced: bool) -> str:
        return self._text(braced).replace("{", "\\{").replace("}", "\\}")


def ordered_set(labels: Labels, place: Place | None = None) -> OrderedSet:
    """Section 2.1: return distinct positive integers in increasing order.

    >>> ordered_set({5, 3})
    (3, 5)
    """
    result = as_labels(labels, place)
    for a, b in pairwise(result):
        if a == b:
            raise InputError("repeated_label", f"the label {a} occurs twice", _SOURCE, place)
    return result


def union(blocks: Iterable[OrderedSet]) -> OrderedSet:
    """Return the union of disjoint ordered sets, as an ordered set.

    >>> union([(2,), (), (1, 3)])
    (1, 2, 3)
    """
    return tuple(sorted(chain.from_iterable(blocks)))


def spell_set(labels: OrderedSet) -> str:
    """Return a set as a message shows it.

    >>> spell_set((1, 12)), spell_set(tuple(range(1, 100)))
    ('{1,12}', '{1,2,3,4,5,6,7,8,9,10,11,12,...}')
    """
    return "{" + ",".join(map(str, labels[:12])) + (",...}" if labels[12:] else "}")


def _refuse_repeated_label(blocks: tuple[OrderedSet, ...]) -> None:
    first_block: dict[int, int] = {}
    for k, block in enumerate(blocks, 1):
        for label in ordered_set(block, Place(block=k)):
            if first_block.setdefault(label, k) != k:
                reason = f"the label {label} is already in block {first_block[label]}"
                raise InputError("repeated_label", reason, _SOURCE, Place(block=k))
