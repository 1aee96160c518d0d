"""Ordered sets and their partitions (Section 2.1)."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import chain, pairwise
from typing import SupportsIndex, TypeAlias, overload

from .base import Value, as_integer, describe, in_order
from .errors import InputError, LimitError, Place

OrderedSet: TypeAlias = tuple[int, ...]
"""Positive integers, strictly increasing."""

Labels: TypeAlias = Iterable[SupportsIndex]

MAX_LABEL_DIGITS = 100
_LABEL_BOUND = 10**MAX_LABEL_DIGITS
_SOURCE = "Definition 3"


def ordered_set(labels: Labels, place: Place | None = None) -> OrderedSet:
    """Section 2.1: distinct positive integers, put in increasing order.

    >>> ordered_set({5, 3})
    (3, 5)
    """
    if plain := _plainly_valid((labels,)):
        return plain[1]
    if not isinstance(labels, Iterable) or isinstance(labels, str | bytes | Mapping):
        reason = f"expected a set of labels such as [1, 2], found {describe(labels)}"
        raise InputError("wrong_type", reason, _SOURCE, place)
    result = tuple(sorted(_label(label, place) for label in labels))
    for a, b in pairwise(result):
        if a == b:
            raise InputError("repeated_label", f"the label {a} occurs twice", _SOURCE, place)
    return result


def _label(label: SupportsIndex, place: Place | None) -> int:
    number = as_integer(label) or 0
    if number < 1:
        reason = f"a label is a positive integer, found {describe(label)}"
        raise InputError("bad_label", reason, _SOURCE, place)
    if number >= _LABEL_BOUND:
        reason = f"a label has at most {MAX_LABEL_DIGITS} digits"
        raise LimitError("too_large", reason, None, place)
    return number


def union(blocks: Iterable[OrderedSet]) -> OrderedSet:
    """The union of disjoint ordered sets, as an ordered set.

    >>> union([(2,), (), (1, 3)])
    (1, 2, 3)
    """
    return tuple(sorted(chain.from_iterable(blocks)))


def spell_set(labels: OrderedSet) -> str:
    """A set as a message shows it.

    >>> spell_set((1, 12)), spell_set(tuple(range(1, 100)))
    ('{1,12}', '{1,2,3,4,5,6,7,8,9,10,11,12,...}')
    """
    return "{" + ",".join(map(str, labels[:12])) + (",...}" if labels[12:] else "}")


@dataclass(frozen=True, slots=True, init=False, eq=False, repr=False)
class Partition(Value):
    """Definition 3: a sequence of disjoint ordered sets, the blocks, any of which may be empty.

    >>> p = Partition([[2, 1], [], []])
    >>> print(p, len(p), p.elements)
    12|0|0 3 (1, 2)
    """

    blocks: tuple[OrderedSet, ...]
    elements: OrderedSet
    """The set that is partitioned."""

    def __init__(self, blocks: Iterable[Labels]) -> None:
        given = in_order(blocks, "a list of blocks such as [[1, 2], []]", _SOURCE)
        if not given:
            raise InputError("empty", "a partition has at least one block", _SOURCE)
        checked, elements = _plainly_valid(given) or _checked(given)
        object.__setattr__(self, "blocks", checked)
        object.__setattr__(self, "elements", elements)

    def to_lists(self) -> list[list[int]]:
        """The paper's nested lists."""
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


_Checked: TypeAlias = tuple[tuple[OrderedSet, ...], OrderedSet]


def _checked(given: tuple[Labels, ...]) -> _Checked:
    blocks = tuple(ordered_set(block, Place(block=k)) for k, block in enumerate(given, 1))
    home: dict[int, int] = {}
    for k, block in enumerate(blocks, 1):
        for label in block:
            if home.setdefault(label, k) != k:
                reason = f"the label {label} is already in block {home[label]}"
                raise InputError("repeated_label", reason, _SOURCE, Place(block=k))
    return blocks, union(blocks)


def _plainly_valid(given: tuple[Labels, ...]) -> _Checked | None:
    """`_checked` for valid lists of `int`: most of a large input's time is spent here."""
    labels: list[int] = []
    blocks: list[OrderedSet] = []
    for block in given:
        if type(block) is not list and type(block) is not tuple and type(block) is not set:
            return None
        if not block:
            blocks.append(())
            continue
        for label in block:
            if type(label) is not int:
                return None
        labels += block
        blocks.append(tuple(sorted(block) if len(block) > 1 else block))
    if labels:
        labels.sort()
        if labels[0] < 1 or labels[-1] >= _LABEL_BOUND or len(set(labels)) < len(labels):
            return None
    return tuple(blocks), tuple(labels)
