"""The base class of all values: equality, order, pickling, text and LaTeX."""

from abc import abstractmethod
from functools import total_ordering
from typing import Protocol

from .display import notebook_latex, notebook_text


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
        """Return the constructor's arguments, in canonical form."""

    def _rank(self) -> tuple[object, ...]:
        """Return what values of one type sort by."""
        return self._arguments()

    def _largest_label(self) -> int:
        """Return the largest label, or 0 if there is none."""
        return 0

    @abstractmethod
    def _text(self, braced: bool) -> str:
        """Return the text notation. `braced` puts braces on every block, for labels above 9."""

    @abstractmethod
    def _latex(self, braced: bool) -> str:
        """Return the same in LaTeX."""

    def to_latex(self) -> str:
        """Return LaTeX for math mode, which amsmath, KaTeX, MathJax and pandoc all read."""
        return self._latex(self._largest_label() > 9)

    def _repr_latex_(self) -> str:
        return notebook_latex(self)

    def _repr_pretty_(self, printer: "_Printer", cycle: bool) -> None:
        # IPython and hypothesis would otherwise list the dataclass's fields.
        printer.text(notebook_text(self))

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
