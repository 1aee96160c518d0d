r"""Joining formulas that print as one matrix: `($a$ $b$)` is one row, though `$a$ $b$` is two.

Formulas are joined by brackets that reach beyond them, by a script after them, or by `\cdot`, but
never across words. The prose between formulas is cut into pieces to see which of these it holds.
A scan also joins an equation that goes on in the next formula, with `join_equations`.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import groupby, pairwise
from typing import Literal, NamedTuple

from bipmat.notation import vocabulary as known
from bipmat.notation.latex.arguments import skip_arguments
from bipmat.notation.tex.passages import Passage
from bipmat.notation.tex.tokens import SPACE, Stream, Token
from bipmat_reference.values import InputError
from bipmat_reference.values.deadline import check_deadline

_Role = Literal["formula", "sign", "gap", "words"]
_SCRIPTS = ("^", "_", "ᵀ")
_UNPRINTED = (SPACE, "{", "}", "\\text")
_BLANKS = frozenset((SPACE, *known.GAPS, *known.INVISIBLE))
_CONTINUING = ("=", known.TIMES, "\\times")
_TOKENS_AT_AN_END = 100


class _Piece(NamedTuple):
    """A formula or a bit of prose. A "sign" is a bracket or a script, and a "gap" is blank."""

    owner: Passage
    tokens: list[Token]
    role: _Role


def join_formulas(passages: list[Passage], text: str) -> list[Passage]:
    """Return the passages, with each group of formulas that print as one made one formula."""
    if len(passages) == 1:  # one large matrix is spared a pass over its tokens
        return passages
    pieces = list(_pieces(passages, text))
    reach = _last_joined(pieces, text)
    result: list[_Piece] = []
    start = end = 0
    for k, farthest in enumerate(reach):
        end = max(end, farthest)
        if end == k:
            result += _as_one(pieces[start : k + 1])
            start = k + 1
    # A passage is made anew from its pieces, since a formula may have taken some of its prose.
    return [
        replace(owner, tokens=[token for piece in own for token in piece.tokens])
        for owner, own in groupby(result, lambda piece: piece.owner)
    ]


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
        yield from _split(passage, passage.tokens, text)


def _split(owner: Passage, tokens: list[Token], text: str) -> Iterator[_Piece]:
    """Yield the tokens in pieces. From an argument that is never closed on, all is words."""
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
    """Take one piece from the stream, and return its role."""
    token = stream.pending.pop()
    word = _word(token)
    if word in ("^", "_"):
        if stream.peek() == "{":
            with suppress(InputError):  # the formula will be refused for it
                stream.argument(token)
        else:
            del stream.pending[-1:]
        return "sign"
    if signature := known.SPACING.get(word) or known.INVISIBLE.get(word):
        skip_arguments(stream, signature, token)
        return "gap"
    if word in (*known.OPENERS, *known.CLOSERS, *_SCRIPTS):
        return "sign"
    is_unseen = word in known.SIZES or word in (*known.LEFT, *known.RIGHT, *_UNPRINTED)
    return "gap" if is_unseen or word in _BLANKS else "words"


def _last_joined(pieces: list[_Piece], text: str) -> list[int]:
    """Return, for each piece, the index of the last piece to which it is joined."""
    reach = list(range(len(pieces)))
    unclosed: list[int] = []
    closers = set()  # the pieces that end a matrix: closing brackets, and the scripts after them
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
        if "words" in (left.role, right.role) or (left.role == "sign" and j not in closers):
            continue
        are_factors = left.role == right.role == "sign" and reach[k] > k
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
    """Return the first and the last word that the piece prints."""
    first, last = (
        [p.tokens[0] for p in _split(piece.owner, tokens, text) if p.role != "gap"]
        for tokens in (piece.tokens[:_TOKENS_AT_AN_END], piece.tokens[-_TOKENS_AT_AN_END:])
    )
    return _word(first[0]) if first else "", _word(last[-1]) if last else ""


def _as_one(pieces: list[_Piece]) -> list[_Piece]:
    """Return the pieces as one formula, unless they are only a formula in the brackets of prose."""
    formulas = [piece.owner for piece in pieces if piece.role == "formula"]
    has_script = any(p.role == "sign" and _word(p.tokens[0]) in _SCRIPTS for p in pieces)
    if not formulas or (len(formulas) == 1 and not has_script):
        return pieces
    tokens: list[Token] = []
    for piece in pieces:
        word = _word(piece.tokens[0])
        needs_gap = piece.role == "formula" and piece is not pieces[0]
        if (needs_gap or word == SPACE) and tokens[-1].text != known.GAP:
            tokens.append(Token(known.GAP, piece.tokens[0].at))
        if piece.role == "formula" or word not in _UNPRINTED:
            tokens += piece.tokens
    one = Passage("inline", tokens[0].at, pieces[-1].owner.end, tokens, formulas[0].environment)
    return [_Piece(one, tokens, "formula")]


def join_equations(passages: list[Passage]) -> list[Passage]:
    """Return the formulas and listings, with `$A = B$ $C$` and `$A$ = $B$` each as one formula."""
    result: list[Passage] = []
    between: list[Token] = []  # the prose since the last formula
    last: list[str] = []  # what the last formula prints, if it has fractions
    has_sign = False  # whether `result[-1]` has an equals sign
    for passage in passages:
        if passage.kind == "prose":
            between += passage.tokens
            continue
        words, sign = _printed(passage.tokens) if passage.has_fractions else [], _printed(between)
        goes_on = bool(last and words) and sign in ([], ["="])
        if goes_on and not (sign or last[-1] in _CONTINUING or words[0] in _CONTINUING):
            goes_on = result[-1].kind == passage.kind == "inline" and has_sign and "=" not in words
        if goes_on:
            result[-1].tokens += *between, Token("\\cr", passage.at), *passage.tokens
            result[-1].end = passage.end
        else:
            result.append(replace(passage, tokens=list(passage.tokens)))
        has_sign = "=" in words or (goes_on and (has_sign or bool(sign)))
        between, last = [], words
    return result


def _printed(tokens: list[Token]) -> list[str]:
    """Return the text of each token that prints something."""
    return [word for word in map(_word, tokens) if word not in _BLANKS]
