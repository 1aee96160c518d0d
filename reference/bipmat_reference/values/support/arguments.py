"""Turn what callers pass into integers and tuples, or say what is wrong with it."""

import operator
from collections.abc import Iterable, Mapping, Sequence, Set
from types import GeneratorType
from typing import SupportsIndex, TypeAlias, TypeVar

from ..errors import Error, InputError, LimitError, Place

_T = TypeVar("_T")

Labels: TypeAlias = Iterable[SupportsIndex]

MAX_LABEL_DIGITS = 100
_LABEL_BOUND = 10**MAX_LABEL_DIGITS

# Asking an abstract base class is slow, so the usual types are recognized first.
_SEQUENCES = frozenset({list, tuple})
_USUAL_TYPES = _SEQUENCES | {map, zip, GeneratorType}


def describe(thing: object) -> str:
    """Return a few words that name a misplaced thing in a message."""
    if thing is None or isinstance(thing, bool | float):
        return repr(thing)
    if isinstance(thing, str):
        return f"the text {thing[:20]!r}"
    if isinstance(thing, int):
        return f"the number {thing}" if abs(thing) < 10**20 else "a number"
    return f"a value of type {type(thing).__name__}"


def as_integer(thing: object) -> int | None:
    """Return an integer of Python, Sage or numpy as an `int`, and None for anything else.

    >>> as_integer(3), as_integer(3.0), as_integer(True)
    (3, None, None)
    """
    try:
        return None if isinstance(thing, bool) else int(operator.index(thing))  # type: ignore[arg-type]
    except TypeError:
        return None


def as_labels(labels: Labels, place: Place | None = None) -> tuple[int, ...]:
    """Return a collection of positive integers as a sorted tuple. Repeats are kept.

    >>> as_labels({5, 3})
    (3, 5)
    """
    if type(labels) not in _USUAL_TYPES and type(labels) is not set and not _is_collection(labels):
        reason = f"expected a set of labels such as [1, 2], found {describe(labels)}"
        raise InputError("wrong_type", reason, "Definition 3", place)
    numbers = []
    for label in labels:
        number = label if type(label) is int else as_integer(label) or 0
        if number < 1:
            reason = f"a label is a positive integer, found {describe(label)}"
            raise InputError("bad_label", reason, "Definition 3", place)
        if number >= _LABEL_BOUND:
            reason = f"a label has at most {MAX_LABEL_DIGITS} digits"
            raise LimitError("too_large", reason, None, place)
        numbers.append(number)
    numbers.sort()
    return tuple(numbers)


def as_blocks(blocks: Iterable[Labels]) -> tuple[tuple[int, ...], ...]:
    """Return `as_labels` of each block. An error names the block at fault."""
    result: list[tuple[int, ...]] = []
    for block in in_order(blocks, "a list of blocks such as [[1, 2], []]", "Definition 3"):
        try:
            # Most blocks of a large matrix are empty, and the call would take most of its time.
            is_empty = type(block) in _SEQUENCES and not block
            result.append(() if is_empty else as_labels(block))
        except Error as error:
            error.place = Place(block=len(result) + 1)
            raise
    return tuple(result)


def as_grid(rows: Iterable[Iterable[_T]], cells: str, source: str) -> tuple[tuple[_T, ...], ...]:
    """Return the rows as tuples, which must have one length and must not be empty.

    `cells` names what the rows hold, and `source` the definition, for the messages.
    """
    grid: list[tuple[_T, ...]] = []
    for row in in_order(rows, "a matrix, which is a list of rows", source):
        if type(row) not in _USUAL_TYPES:
            expected = f"a row, which is a list of {cells}"
            row = in_order(row, expected, source, Place(row=len(grid) + 1))
        grid.append(tuple(row))
    if not grid or not grid[0]:
        raise InputError("empty", "a matrix has at least one row and one column", source)
    for i, row in enumerate(grid, 1):
        if len(row) != len(grid[0]):
            reason = f"this row has length {len(row)} but row 1 has length {len(grid[0])}"
            raise InputError("ragged_rows", reason, source, Place(row=i))
    return tuple(grid)


def in_order(
    things: Iterable[_T], expected: str, definition: str, place: Place | None = None
) -> tuple[_T, ...]:
    """Return the members of a collection whose order matters. A set is refused."""
    if type(things) in _USUAL_TYPES:
        return tuple(things)
    unordered = _is_set(things)
    if unordered or not _is_collection(things):
        found = describe(things) + (", which has no order" if unordered else "")
        raise InputError("wrong_type", f"expected {expected}, found {found}", definition, place)
    return tuple(things)


def _is_collection(things: object) -> bool:
    return isinstance(things, Iterable) and not isinstance(things, str | bytes | Mapping)


def _is_set(things: object) -> bool:
    if isinstance(things, Sequence) or hasattr(things, "__array__"):
        return False
    # The sets of Sage and SymPy do not register as `Set`, and iterate in an order of their own.
    return (
        isinstance(things, Set)
        or (hasattr(things, "union") and hasattr(things, "intersection"))
        or any(kind.__name__ == "AbstractSetPartition" for kind in type(things).__mro__)
    )
