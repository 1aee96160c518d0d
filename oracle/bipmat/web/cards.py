"""What the page shows, in the form in which a worker hands it to the templates."""

import json
from dataclasses import dataclass, field

from markupsafe import Markup

from bipmat import Dimension, Equalizer, LimitError, Matrix, Partition
from bipmat.explanation import mathml
from bipmat.explanation.costs import text_length

from .messages import ErrorMessage
from .query import Query

_MAX_TYPESET = 20_000
"""A matrix of more characters is shown as text, since browsers take seconds over its MathML."""
_MAX_SHOWN = 200_000


@dataclass
class Card:
    """One result, or else the `problem` that prevented it."""

    formula: Markup = field(default_factory=Markup)
    notes: list[str] = field(default_factory=list)
    copies: dict[str, str] = field(default_factory=dict)
    """The text that each of the copy buttons gives."""
    opens: Query | None = None
    """The card's link, which opens the result in the box, or folds or unfolds the working."""
    dimensions: dict[Dimension, dict[str, str]] = field(default_factory=dict)
    """The dimension with the step π, and the one without it if that differs, with their copies."""
    problem: str = ""


@dataclass(frozen=True)
class ScanItem:
    """What was found at one line of a pasted text: a matrix to choose, or only a sentence."""

    line: int
    sentence: str
    is_error: bool = False
    formula: Markup = field(default_factory=Markup)
    opens: Query | None = None


@dataclass
class Answer:
    """Everything that the page shows for one query."""

    preview: Markup = field(default_factory=Markup)
    caption: str = ""
    generalized: bool = False
    notices: list[str] = field(default_factory=list)
    """What else in the box may be a matrix, beside the one that was read."""
    error: ErrorMessage | None = None
    set_error: ErrorMessage | None = None
    scanned: list[ScanItem] = field(default_factory=list)
    """What the box holds, if that is more than one matrix."""
    cards: dict[str, Card] = field(default_factory=dict)
    confirmed: list[str] = field(default_factory=list)
    """The names of the results on which the three engines agree."""
    unconfirmed: dict[str, str] = field(default_factory=dict)
    """The names of the others, each with the reason."""


def typeset(c: Matrix, equalizer: Equalizer | None = None) -> Markup:
    """Return a matrix as MathML, or as text if it is large. A huge one raises `LimitError`."""
    if (characters := text_length(c)) > _MAX_SHOWN:
        raise LimitError("too_large", "the result is too large to show")
    if characters > _MAX_TYPESET:
        return Markup("<pre>{}</pre>").format(str(c))
    return Markup(mathml.matrix(c, equalizer))


def copies(value: Matrix | Equalizer | Partition | Dimension, lists: object) -> dict[str, str]:
    """Return a value in each format in which it can be copied."""
    return {"LaTeX": value.to_latex(), "Text": str(value), "Lists": json.dumps(lists)}
