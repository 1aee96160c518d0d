"""Taking the arguments that print nothing, such as options and lengths, from a stream of tokens."""

import re

from ..source import syntax_error
from ..tex.tokens import Stream, Token, spelling
from ..vocabulary import GAP, LENGTH, MANDATORY, OPTIONAL, STAR, WIDE_GAP

# The rough size of each unit in points, for a 10pt font.
_POINTS = {"pt": 1, "bp": 1, "px": 1, "sp": 0, "dd": 1, "mu": 0.55, "ex": 4.3, "mm": 2.85}
_POINTS |= {"em": 10, "pc": 12, "cc": 13, "cm": 28.5, "in": 72}
_LENGTH = re.compile(r"([+-]?(?:[0-9]{1,9}\.?[0-9]{0,9}|\.[0-9]{1,9}))([a-z]{2})")
_NAMED_UNIT = re.compile(r"fill*|\\(?:jot|[a-z]*(?:skip|amount|height|width|sep|length|gap|space))")


def skip_arguments(stream: Stream, signature: str, owner: Token) -> str:
    """Take the arguments of the command `owner`, and return the last mandatory one as text.

    The signature has a letter for each argument, as `vocabulary` explains.
    """
    last: list[Token] = []
    for kind in signature:
        if kind == STAR:
            stream.accept("*")
        elif kind == OPTIONAL:
            stream.optional(owner)
        elif kind == MANDATORY:
            last = stream.argument(owner)
        elif kind == LENGTH:
            stream.accept("=")
            last = _take_length(stream, owner)
            while stream.accept("plus") or stream.accept("minus"):
                _take_length(stream, owner)
    return spelling(last)


def skip_option(stream: Stream, pattern: re.Pattern[str]) -> None:
    """Take a following `[…]` if its content fits the pattern. Any other `[` is a bracket."""
    if stream.peek() == "[":
        words = stream.ahead(39)[1:]
        option = words[: words.index("]")] if "]" in words else []
        if pattern.fullmatch("".join(option).replace(" ", "")):
            del stream.pending[-len(option) - 2 :]


def _take_length(stream: Stream, owner: Token) -> list[Token]:
    r"""Take and return a number with its unit, without braces, as in `\kern 2pt`."""
    number = []
    while stream.peek().isdigit() or stream.peek() in ("+", "-", ".", ","):
        number.append(stream.pending.pop())
    if _NAMED_UNIT.fullmatch(stream.peek()):
        return [*number, stream.pending.pop()]
    if stream.peek().isalpha():
        unit = [stream.single(owner), stream.single(owner)]
        if spelling(unit) in _POINTS:
            return number + unit
    raise syntax_error(f"{owner.text} needs a length, such as 2pt", stream.text, owner.at)


def take_rule_width(stream: Stream, owner: Token) -> str:
    r"""Take the sizes that follow a `\vrule`, and return its width, or "" if none is given."""
    width = ""
    while (size := stream.peek()) in ("width", "height", "depth"):
        stream.pending.pop()
        length = spelling(_take_length(stream, owner))
        width = length if size == "width" else width
    return width


def is_zero(length: str) -> bool:
    return bool(re.fullmatch(r"(?:0+\.?0*|\.0+)(?:[a-z]{2})?|\\z@", length))


def gap_of(command: Token, length: str) -> list[Token]:
    r"""Return the gap that a command such as `\hspace` leaves, or [] if the length is not positive.

    A gap is wide from 9pt, a little under a `\quad`. A length that cannot be read counts as wide.
    """
    if "phantom" in command.text:
        return [Token(GAP, command.at)]
    measured = _LENGTH.match(length)
    points = float(measured[1]) * _POINTS.get(measured[2], 10) if measured else 10
    if points <= 0 or length.startswith("-"):
        return []
    return [Token(GAP if points < 9 else WIDE_GAP, command.at)]
