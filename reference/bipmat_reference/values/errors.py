"""What goes wrong, with a stable code, the definition broken and the place."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, replace
from typing import NamedTuple


@dataclass(frozen=True, kw_only=True)
class Place:
    """Where a fault is. Everything counts from 1, and what does not apply is None.

    `within` leads from the outside to the matrix at fault, when that is a factor of a product.

    >>> print(Place(within=("factor 2",), row=1, column=3))
    factor 2, row 1, column 3
    """

    line: int | None = None
    character: int | None = None
    within: tuple[str, ...] = ()
    row: int | None = None
    column: int | None = None
    side: str | None = None
    block: int | None = None

    def __str__(self) -> str:
        words: list[str] = []
        for name, value in asdict(self).items():
            if name == "within":
                words.extend(value if len(value) <= 6 else [*value[:2], "...", *value[-2:]])
            elif value is not None:
                words.append(value if name == "side" else f"{name} {value}")
        return ", ".join(words)


class Conflict(NamedTuple):
    """Which labels clash, so that a reader of text can point at them.

    `kind` is "input" or "output". If factors do not fit, `factor` is the one at fault, and `line`
    its column (for inputs) or row (for outputs). They count from 1, and are 0 if not known.
    """

    kind: str
    factor: int = 0
    line: int = 0


class Error(Exception):
    """The base of every error that bipmat raises.

    >>> print(Error("empty", "a matrix needs a row", "Definition 5", Place(line=2)))
    line 2: a matrix needs a row (Definition 5)
    """

    _conflict: Conflict | None = None

    def __init__(
        self, code: str, reason: str, definition: str | None = None, place: Place | None = None
    ) -> None:
        super().__init__(code, reason)
        self.code = code
        self.reason = reason
        self.definition = definition
        self.place = place or Place()
        self.excerpt = ""
        """The line of text at fault, over a mark at the character, if the input was text."""

    def __str__(self) -> str:
        where = f"{self.place}: " if str(self.place) else ""
        source = f" ({self.definition})" if self.definition else ""
        return f"{where}{self.reason}{source}\n{self.excerpt}".rstrip("\n")


class InputError(Error, ValueError):
    """The input is not what a definition, a format or an option requires."""

    def _about(self, conflict: Conflict) -> "InputError":
        self._conflict = conflict
        return self


class LimitError(Error):
    """A stated limit on size, work or time was reached. No answer is implied."""


class DisagreementError(Error):
    """Two computations of one thing differ, so neither answer is given."""


@contextmanager
def in_factor(number: int) -> Iterator[None]:
    """Say of any error raised inside that it lies in this factor."""
    try:
        yield
    except Error as error:
        error.place = replace(error.place, within=(f"factor {number}", *error.place.within))
        raise


def place_in_entry(error: Error, row: int, column: int) -> None:
    """Say of an error that it lies in this entry."""
    if error.place.within or error.place.row or error.place.column:
        within = (f"row {row}, column {column}", *error.place.within)
        error.place = replace(error.place, within=within)
    else:
        error.place = replace(error.place, row=row, column=column)
