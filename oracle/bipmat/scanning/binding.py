"""Formulas that print as one: brackets, a script or a dot may bind them across their dollars.

So `($a$ $b$)` is one row, though `$a$ $b$` is two formulas.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import groupby, pairwise
from typing import Literal, NamedTuple

from bipmat.notation import vocabulary as known
from bipmat.notation.latex.arguments import skip_arguments
from bipmat.notation.tex.passages import Passage
from bipmat.notation.tex.tokens import SPACE, Stream, Token
from bipmat_reference.deadline import check_deadline
from bipmat_reference.values import InputError

_Role = Literal["formula", "mark", "gap", "words"]
_SCRIPTS = ("^", "_", "ᵀ")
_UNPRINTED = (SPACE, "{", "}", "\\text")
_NEAR = 100
"""How many tokens at each end of a formula are looked at."""


class _Piece(NamedTuple):
    """A formula, or a small part of the text between formulas."""

    owner: Passage
    tokens: list[Token]
    role: _Role


def bound(passages: list[Passage], text: str) -> list[Passage]:
    if len(passages) == 1:
        return passages
    pieces = list(_pieces(passages, text))
    reach = _reach(pieces, text)
    result: list[_Piece] = []
    start = end = 0
    for k, farthest in enumerate(reach):
        end = max(end, farthest)
        if end == k:
            result += _as_one(pieces[start : k + 1])
            start = k + 1
    return [_whole(list(own)) for _, own in groupby(result, lambda piece: id(piece.owner))]


def _word(token: Token) -> str:
    return known.SYNONYMS.get(token.text) or known.SCRIPTS.get(token.text, token.text)


def _pieces(passages: list[Passage], text: str) -> Iterator[_Piece]:
    for k, passage in enumerate(passages):
        check_deadline()
        if passage.kind != "prose":
            yield _Piece(passage, passage.tokens, "formula" if passage.tokens else "words")
            continue
        if k and passages[k - 1].kind == "prose":
            yield _Piece(passage, [], "words")  # a paragraph or an environment ends here
        yield from _parted(passage, passage.tokens, text)


def _parted(owner: Passage, tokens: list[Token], text: str) -> Iterator[_Piece]:
    stream, taken = Stream(tokens, text), 0
    while stream.pending and not stream.wasted:
        role: _Role = "words"
        with suppress(InputError):
            role = _take(stream)
        end = max(len(tokens) - len(stream.pending), taken)
        if end > taken:
            yield _Piece(owner, tokens[taken:end], role)
        taken = end
    if tokens[taken:]:
        yield _Piece(owner, tokens[taken:], "words")


def _take(stream: Stream) -> _Role:
    token = stream.pending.pop()
    word = _word(token)
    if word in ("^", "_"):
        if stream.peek() == "{":
            with suppress(InputError):  # the formula will be refused for it
                stream.argument(token)
        else:
            del stream.pending[-1:]
        return "mark"
    if signature := known.SPACING.get(word) or known.INVISIBLE.get(word):
        skip_arguments(stream, signature, token)
        return "gap"
    if word in (*known.OPENERS, *known.CLOSERS, *_SCRIPTS):
        return "mark"
    is_unseen = word in known.INVISIBLE or word in known.SIZES or word in known.LEFT + known.RIGHT
    return "gap" if is_unseen or word in (*_UNPRINTED, *known.GAPS) else "words"


def _reach(pieces: list[_Piece], text: str) -> list[int]:
    """For each piece, the last one to which it is bound."""
    reach = list(range(len(pieces)))
    unclosed: list[int] = []
    closers = set()
    for k, piece in enumerate(pieces):
        if piece.role == "words":
            unclosed = []
        elif piece.role != "gap":
            for word in map(_word, piece.tokens):
                if word in known.OPENERS:
                    unclosed.append(k)
                elif word in known.CLOSERS and unclosed:
                    reach[unclosed.pop()] = k
                    closers.add(k)
    shown = [k for k, piece in enumerate(pieces) if piece.role != "gap"]
    for j, k in pairwise(shown):
        left, right = pieces[j], pieces[k]
        if "words" in (left.role, right.role) or (left.role == "mark" and j not in closers):
            continue
        are_factors = left.role == right.role == "mark" and reach[k] > k
        last, first = _ends(left, text)[1], _ends(right, text)[0]
        is_script = first in _SCRIPTS
        is_dotted = known.TIMES in (last, first)
        is_dotted &= "display" not in (left.owner.kind, right.owner.kind)  # it may be a full stop
        if are_factors or is_script or (is_dotted and (right.role == "formula" or reach[k] > k)):
            reach[j] = max(reach[j], k)
            if is_script:
                closers.add(k)
    return reach


def _ends(piece: _Piece, text: str) -> tuple[str, str]:
    """The first thing that it prints, and the last."""
    first, last = (
        [p.tokens[0] for p in _parted(piece.owner, tokens, text) if p.role != "gap"]
        for tokens in (piece.tokens[:_NEAR], piece.tokens[-_NEAR:])
    )
    return _word(first[0]) if first else "", _word(last[-1]) if last else ""


def _as_one(pieces: list[_Piece]) -> list[_Piece]:
    """Brackets around a single formula are only punctuation."""
    formulas = [piece.owner for piece in pieces if piece.role == "formula"]
    has_script = any(p.role == "mark" and _word(p.tokens[0]) in _SCRIPTS for p in pieces)
    if not formulas or (len(formulas) == 1 and not has_script):
        return pieces
    tokens: list[Token] = []
    for piece in pieces:
        word = _word(piece.tokens[0])
        is_parted = piece.role == "formula" and piece is not pieces[0]
        if (is_parted or word == SPACE) and tokens[-1].text != known.GAP:
            tokens.append(Token(known.GAP, piece.tokens[0].at))
        if piece.role == "formula" or word not in _UNPRINTED:
            tokens += piece.tokens
    one = Passage("inline", tokens[0].at, pieces[-1].owner.end, tokens, formulas[0].environment)
    return [_Piece(one, tokens, "formula")]


def _whole(pieces: list[_Piece]) -> Passage:
    """A passage with those of its tokens that no formula has taken."""
    owner = pieces[0].owner
    if owner.kind != "prose":
        return owner
    return Passage("prose", owner.at, owner.end, [t for piece in pieces for t in piece.tokens])
