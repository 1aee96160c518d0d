"""What the page shows, as a worker hands it to the templates."""

import json
from dataclasses import dataclass, field
from itertools import islice

from markupsafe import Markup

from bipmat.explanation import mathml
from bipmat.explanation.costs import text_length
from bipmat.notation.source import as_text
from bipmat_reference.values import (
    Dimension,
    Equalizer,
    Error,
    LimitError,
    Matrix,
    Partition,
    Place,
)

_MAX_TYPESET = 20_000
"""Characters. Browsers take seconds over the MathML of a larger matrix, so it stays text."""
_MAX_SHOWN = 200_000


@dataclass
class Card:
    """One result, or the reason that there is none."""

    formula: Markup = field(default_factory=Markup)
    notes: list[str] = field(default_factory=list)
    copies: dict[str, str] = field(default_factory=dict)
    """The result in each format."""
    link: str = ""
    """Opens the result in the box, or folds and unfolds the working."""
    dimensions: tuple[Dimension, ...] = ()
    """By Definition 11, then without its π step if that differs."""
    problem: str = ""


@dataclass(frozen=True)
class Fault:
    """An error in what was typed, with the excerpt parted around the character at fault."""

    message: str
    offset: int | None = None
    """Of that character in the box, counted from 0."""
    excerpt: tuple[str, str, str] | None = None

    @staticmethod
    def of(error: Error, typed: str = "") -> "Fault":
        """The message begins as a sentence does. `typed` is the text of the box, if at fault.

        >>> from bipmat import parse
        >>> try:
        ...     parse("1/2; 3/4")
        ... except Error as error:
        ...     Fault.of(error).excerpt
        ('1/2; ', '3', '/4')
        """
        message = str(error).removesuffix(f"\n{error.excerpt}")
        message = message[0].upper() + message[1:]
        shown, _, caret = error.excerpt.rpartition("\n")
        at = caret.find("^")
        excerpt = (shown[2:at], shown[at : at + 1] or " ", shown[at + 1 :]) if at >= 0 else None
        return Fault(message, _offset(error.place, typed), excerpt)


def _offset(place: Place, typed: str) -> int | None:
    """A place counts in the text as it is read, without the invisible marks that a paste brings."""
    if not typed or place.line is None or place.character is None:
        return None
    read = as_text(typed)
    before = sum(len(line) + 1 for line in read.split("\n")[: place.line - 1])
    survivors = ((k, as_text(character)) for k, character in enumerate(typed))
    offsets = (next((k for k, c in survivors if c == wanted), len(typed)) for wanted in read)
    return next(islice(offsets, before + place.character - 1, None), len(typed))


@dataclass
class Answer:
    """All that a request gets."""

    preview: Markup = field(default_factory=Markup)
    caption: str = ""
    generalized: bool = False
    fault: Fault | None = None
    set_fault: Fault | None = None
    cards: dict[str, Card] = field(default_factory=dict)
    confirmed: list[str] = field(default_factory=list)
    unconfirmed: list[str] = field(default_factory=list)
    """A sentence for each result that the three engines have not agreed on."""


def typeset(c: Matrix, equalizer: Equalizer | None = None) -> Markup:
    if (characters := text_length(c)) > _MAX_SHOWN:
        raise LimitError("too_large", "the result is too large to show")
    if characters > _MAX_TYPESET:
        return Markup("<pre>{}</pre>").format(str(c))
    return Markup(mathml.matrix(c, equalizer))


def copies(value: Matrix | Equalizer | Partition | Dimension, lists: object) -> dict[str, str]:
    return {"LaTeX": value.to_latex(), "Text": str(value), "Lists": json.dumps(lists)}
