"""Joining an equation that goes on in the next formula, which is then read as its next line."""

from dataclasses import replace

from bipmat.notation.tex.passages import Passage
from bipmat.notation.tex.tokens import SPACE, Token
from bipmat.notation.vocabulary import GAPS, INVISIBLE, SYNONYMS, TIMES

from .candidates import has_fractions

_LINKS = ("=", TIMES, "\\times")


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
        words, sign = _printed(passage.tokens) if has_fractions(passage) else [], _printed(between)
        goes_on = bool(last and words) and sign in ([], ["="])
        if goes_on and not (sign or last[-1] in _LINKS or words[0] in _LINKS):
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
    words = (SYNONYMS.get(token.text, token.text) for token in tokens)
    return [word for word in words if word not in (SPACE, *GAPS) and word not in INVISIBLE]
