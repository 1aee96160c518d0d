"""Arguments that print nothing: options, lengths and the spacing of rows."""

import re

from ..source import syntax_error
from ..tex.tokens import Stream, Token, spelling
from ..vocabulary import GAP, LENGTH, MANDATORY, OPTIONAL, STAR, WIDE_GAP

_POINTS = {"pt": 1, "bp": 1, "px": 1, "sp": 0, "dd": 1, "mu": 0.55, "ex": 4.3, "mm": 2.85}
_POINTS |= {"em": 10, "pc": 12, "cc": 13, "cm": 28.5, "in": 72}
_LENGTH = re.compile(r"([+-]?(?:[0-9]{1,9}\.?[0-9]{0,9}|\.[0-9]{1,9}))([a-z]{2})")
_ROW_SPACING = re.compile(
    r"[-+0-9.,]*(?:[a-z]{2}|\\[A-Za-z@]+)"
    r"(?:(?:plus|minus)[-0-9.]+[a-z]{2,5})*"
)
_UNIT = re.compile(r"fill*|\\(?:jot|[a-z]*(?:skip|amount|height|width|sep|length|gap|space))")
_ALIGNMENT = re.compile("[lcrtb]")


def skip_arguments(stream: Stream, signature: str, owner: Token) -> str:
    """Take the arguments of this signature, and give the spelling of the last."""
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
            last = _length(stream, owner)
            while stream.accept("plus") or stream.accept("minus"):
                _length(stream, owner)
    return spelling(last)


def _length(stream: Stream, owner: Token) -> list[Token]:
    """A number and its unit, without braces, as after `\\kern`."""
    taken = []
    while stream.peek().isdigit() or stream.peek() in ("+", "-", ".", ","):
        taken.append(stream.pending.pop())
    if _UNIT.fullmatch(stream.peek()):
        return [*taken, stream.pending.pop()]
    if stream.peek()[:2] in _POINTS or stream.peek().isalpha():
        unit = [stream.single(owner), stream.single(owner)]
        if spelling(unit) in _POINTS:
            return taken + unit
    raise syntax_error(f"{owner.text} needs a length, such as 2pt", stream.text, owner.at)


def rule_width(stream: Stream, owner: Token) -> str:
    """Take the sizes of a `\\vrule`."""
    width = ""
    while (size := stream.peek()) in ("width", "height", "depth"):
        stream.pending.pop()
        length = spelling(_length(stream, owner))
        width = length if size == "width" else width
    return width


def is_zero(length: str) -> bool:
    return bool(re.fullmatch(r"(?:0+\.?0*|\.0+)(?:[a-z]{2})?|\\z@", length))


def gap_of(command: Token, length: str) -> list[Token]:
    """The gap that a command of spacing leaves. It is wide from about a `\\quad`."""
    measured = _LENGTH.match(length)
    if "phantom" in command.text:
        return [Token(GAP, command.at)]
    points = float(measured[1]) * _POINTS.get(measured[2], 10) if measured else 10
    if points <= 0 or length.startswith("-"):
        return []
    return [Token(GAP if points < 9 else WIDE_GAP, command.at)]


def skip_row_spacing(stream: Stream, alignment: bool = False) -> None:
    """The `[1ex]` after `\\\\`, or the `[r]` after `\\begin`. Any other `[` is a bracket."""
    if not alignment:
        stream.accept("*")
    if stream.peek() == "[":
        words = [token.text for token in stream.pending[-2:-40:-1]]
        option = words[: words.index("]")] if "]" in words else []
        if (_ALIGNMENT if alignment else _ROW_SPACING).fullmatch("".join(option).replace(" ", "")):
            del stream.pending[-len(option) - 2 :]
