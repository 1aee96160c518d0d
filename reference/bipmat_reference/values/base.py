"""What all values have in common: equality, order, pickling and the two spellings."""

import operator
from abc import abstractmethod
from collections.abc import Iterable, Mapping, Sequence, Set
from functools import total_ordering
from types import GeneratorType
from typing import Protocol, TypeVar

from .errors import InputError, Place

_T = TypeVar("_T")
_MAX_SHOWN = 8_000

ORDERED = frozenset({list, tuple, map, zip, GeneratorType})
"""Types that need no closer look."""


class _Printer(Protocol):
    def text(self, text: str, /) -> None: ...


@total_ordering
class Value:
    """An immutable value, determined by the arguments that would construct it again.

    Only type checkers see that it is abstract: `ABC` makes each `isinstance` several times slower.
    """

    __slots__ = ()

    @abstractmethod
    def _arguments(self) -> tuple[object, ...]:
        """The constructor's arguments, in canonical form."""

    def _rank(self) -> tuple[object, ...]:
        """What values of one type sort by."""
        return self._arguments()

    def _largest_label(self) -> int:
        """The largest label, or 0 if there is none."""
        return 0

    @abstractmethod
    def _text(self, braced: bool) -> str:
        """The text notation. One label above 9 puts braces on every block of the whole value."""

    @abstractmethod
    def _latex(self, braced: bool) -> str:
        """The same in LaTeX."""

    def to_latex(self) -> str:
        """LaTeX for math mode, which amsmath, KaTeX, MathJax and pandoc all read."""
        return self._latex(self._largest_label() > 9)

    def _summary(self) -> str:
        """What it is, in a few words."""
        return type(self).__name__

    def _abridged_latex(self) -> str:
        """How it begins."""
        return "\\cdots"

    def _repr_latex_(self) -> str:
        """A notebook is sent no more than a reader could take in."""
        latex = self.to_latex()
        if len(latex) > _MAX_SHOWN:
            start = self._abridged_latex()
            start = start if len(start) <= _MAX_SHOWN else "\\cdots"
            latex = f"{start}\\quad\\text{{({self._summary()}; print shows it all)}}"
        return f"$\\displaystyle {latex}$"

    def _repr_pretty_(self, printer: "_Printer", cycle: bool) -> None:
        """IPython and hypothesis would otherwise list the dataclass's fields."""
        whole = repr(self)
        abridged = f"<{self._summary()}: {whole[:200]}...>"
        printer.text(whole if len(whole) <= _MAX_SHOWN else abridged)

    def __str__(self) -> str:
        return self._text(self._largest_label() > 9)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(map(_spell, self._arguments()))})"

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), self._arguments()

    def __hash__(self) -> int:
        return hash(self._arguments())

    def __eq__(self, other: object) -> bool:
        if type(other) is type(self):
            return self._arguments() == other._arguments()
        return False if isinstance(other, Value) else NotImplemented

    def __lt__(self, other: "Value") -> bool:
        if not isinstance(other, Value):
            return NotImplemented
        return (type(self).__name__, self._rank()) < (type(other).__name__, other._rank())


def _spell(argument: object) -> str:
    if isinstance(argument, tuple):
        return f"[{', '.join(map(_spell, argument))}]"
    return repr(argument)


def describe(thing: object) -> str:
    """Name a misplaced thing in a message, without quoting more than a few characters of it."""
    if thing is None or isinstance(thing, bool | float):
        return repr(thing)
    if isinstance(thing, str):
        return f"the text {thing[:20]!r}"
    if isinstance(thing, int):
        return f"the number {thing}" if abs(thing) < 10**20 else "a number"
    return f"a value of type {type(thing).__name__}"


def as_integer(thing: object) -> int | None:
    """An `int`, or an integer of Sage or numpy, as an `int`. A truth value is none.

    >>> as_integer(3), as_integer(3.0), as_integer(True)
    (3, None, None)
    """
    try:
        return None if isinstance(thing, bool) else int(operator.index(thing))  # type: ignore[arg-type]
    except TypeError:
        return None


def in_order(
    things: Iterable[_T], expected: str, definition: str, place: Place | None = None
) -> tuple[_T, ...]:
    """The members of a collection whose order matters; a set, a mapping or text is refused."""
    if type(things) in ORDERED:
        return tuple(things)
    unordered = _is_a_set(things)
    if unordered or not isinstance(things, Iterable) or isinstance(things, str | bytes | Mapping):
        found = describe(things) + ", which has no order" * unordered
        raise InputError("wrong_type", f"expected {expected}, found {found}", definition, place)
    return tuple(things)


def _is_a_set(things: object) -> bool:
    """The sets of Sage and SymPy do not register as `Set`, and iterate in an order of their own."""
    if isinstance(things, Sequence) or hasattr(things, "__array__"):
        return False
    return (
        isinstance(things, Set)
        or (hasattr(things, "union") and hasattr(things, "intersection"))
        or any(kind.__name__ == "AbstractSetPartition" for kind in type(things).__mro__)
    )


def latex_matrix(rows: list[list[str]]) -> str:
    """Cells between large parentheses."""
    body = " \\\\[1ex]\n".join(" & ".join(row) for row in rows)
    # amsmath's pmatrix stops at ten columns.
    if len(rows[0]) <= 10:
        return f"\\begin{{pmatrix}}\n{body}\n\\end{{pmatrix}}"
    return f"\\left(\\begin{{array}}{{{'c' * len(rows[0])}}}\n{body}\n\\end{{array}}\\right)"
