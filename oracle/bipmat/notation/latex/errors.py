"""The errors for a formula that holds something else besides one matrix."""

from collections.abc import Sequence

from bipmat_reference.values import Error

from ..source import place_of, syntax_error, unknown_word_error
from ..tex.tokens import Token, UnexpandedMacro, name_of
from ..vocabulary import CLOSERS, GAP, NEW_LINE, OPENERS
from .nodes import (
    CONTINUED,
    PRESCRIPT,
    Array,
    Bracket,
    Frac,
    Node,
    Script,
    Words,
    is_undefined,
    word_of,
)
from .scripts import is_transpose

UNCLOSED_BRACKET = "this bracket is not closed"


def require_partners(nodes: Sequence[Node], text: str) -> None:
    """Refuse a bracket that `pair_brackets` has left as a token among these nodes."""
    for node in nodes:
        if word_of(node) in OPENERS:
            raise syntax_error(UNCLOSED_BRACKET, text, node.at)
        if word_of(node) in CLOSERS:
            raise syntax_error("this bracket closes nothing", text, node.at)


def refusal(node: Node, text: str) -> Error:
    """Return the error for a node that cannot be part of a matrix where it stands."""
    if isinstance(node, Token):
        name = NEW_LINE if node.text == CONTINUED else name_of(node)
        return unknown_word_error(name, text, node.at, _advice(node))
    if isinstance(node, Array):
        return unknown_word_error(f"\\begin{{{node.name}}}", text, node.at)
    if isinstance(node, Frac | Bracket):
        what = "a fraction" if isinstance(node, Frac) else "a bracket"
        return syntax_error(f"{what} has no meaning here", text, node.at)
    body = "".join(word_of(inner) or "…" for inner in node.body)
    if isinstance(node, Script):
        if node.mark == PRESCRIPT and is_transpose(node._replace(mark="^")):
            reason = "this transpose may belong to either side; write ^T right after its matrix"
            return syntax_error(reason, text, node.at)
        if command := next(filter(is_undefined, node.body), None):
            return refusal(command, text)
        return unknown_word_error(node.mark.removeprefix("{}") + body, text, node.at)
    name = f"\\text{{{body.replace(GAP, ' ')}}}" if isinstance(node, Words) else "{"
    return unknown_word_error(name, text, node.at)


def _advice(token: Token) -> str:
    if isinstance(token, UnexpandedMacro):
        return f"; {token.reason}"
    return "; if it is your macro, put its \\newcommand in the input" if is_undefined(token) else ""


def several_error(what: str, offsets: Sequence[int], text: str) -> Error:
    """Return the error for an input with several "formulas" or "matrices", at these offsets."""
    count = {2: "two", 3: "three"}.get(len(offsets), len(offsets))
    places = [f"at {place_of(text, offset)}" for offset in offsets[:3]]
    where = "; ".join(places[:-1]) + (f"; {places[-1]}; …" if offsets[3:] else f" and {places[-1]}")
    reason = (
        f"there are {count} {what}, {where}; an input holds one matrix or product, "
        "and `bipmat scan --passed-over` reads them all"
    )
    return syntax_error(reason, text, offsets[1])
