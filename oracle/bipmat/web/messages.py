"""What the page says when a request or an input is wrong, or a limit is reached."""

from dataclasses import dataclass
from itertools import islice

from bipmat import Error, Place
from bipmat.notation.source import as_text


class RequestError(Exception):
    """A request gets no results. This holds the HTTP status and a sentence for the reader."""

    def __init__(self, status: int, message: str) -> None:
        super().__init__(status, message)
        self.status = status
        self.message = message


@dataclass(frozen=True)
class ErrorMessage:
    """An error as the page shows it."""

    text: str
    offset: int | None = None
    """The position in the box of the character at fault, counted from 0."""
    excerpt: tuple[str, str, str] | None = None
    """The text before that character, the character, and the text after it."""
    unfinished: bool = False
    """Whether more typing might remove the error, so that the page waits before it shows it."""


def error_message(error: Error, typed: str = "", unfinished: bool = False) -> ErrorMessage:
    """Return the message for an error. If the error is in the box, `typed` is the box's text.

    >>> from bipmat import parse
    >>> try:
    ...     parse("1/2; 3/4")
    ... except Error as error:
    ...     error_message(error).excerpt
    ('1/2; ', '3', '/4')
    """
    text = str(error).removesuffix(f"\n{error.excerpt}")
    line, _, caret = error.excerpt.rpartition("\n")
    at = caret.find("^")
    excerpt = (line[2:at], line[at : at + 1] or " ", line[at + 1 :]) if at >= 0 else None
    offset = _offset_in_box(error.place, typed)
    return ErrorMessage(text[0].upper() + text[1:], offset, excerpt, unfinished)


def why_no_result(error: Error, seconds: float) -> str:
    """Return a sentence for an error. A limit's own message names an option that the page lacks."""
    if error.code == "deadline_exceeded":
        return out_of_time(seconds)
    if error.code == "timeout":  # z3 stopped at a limit of its own, which is not the page's
        return "The z3 engine gave up before it had an answer."
    if error.code == "budget_exceeded":
        return "The matrix is too large for the reference engine, which tries every divider set."
    if error.code == "too_large":
        return "This is too large for the page. The bipmat command can go further."
    return error_message(error).text


def out_of_time(seconds: float) -> str:
    return (
        f"This was stopped at the page's time limit of {seconds:g} s. "
        "The bipmat command can go on for longer."
    )


def _offset_in_box(place: Place, typed: str) -> int | None:
    """Return the offset in `typed` of a place, which the parser counts in `as_text(typed)`."""
    if not typed or place.line is None or place.character is None:
        return None
    parsed = as_text(typed)
    line_start = sum(len(line) + 1 for line in parsed.split("\n")[: place.line - 1])
    # `as_text` drops invisible characters, so match each character it kept with the next one typed.
    remaining = ((k, as_text(character)) for k, character in enumerate(typed))
    offsets = (next((k for k, c in remaining if c == kept), len(typed)) for kept in parsed)
    return next(islice(offsets, line_start + place.character - 1, None), len(typed))
