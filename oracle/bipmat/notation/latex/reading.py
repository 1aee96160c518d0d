"""The one matrix or product of a formula, or of a document."""

from collections.abc import Sequence

from bipmat_reference.values import Error, InputError, Matrix

from ..building import LATEX_BRACES, build
from ..plain import read_plain
from ..source import UNDECODED, meaningless, place_of, syntax_error
from .formulas import read_document
from .grouping import grouped
from .judgement import empty_the_phis, is_symbolic
from .matrices import PUNCTUATION, read_matrix
from .nodes import (
    CONTINUED,
    WORDS,
    Array,
    Aside,
    Bracket,
    Node,
    Over,
    is_undefined,
    split,
    walk,
    word_of,
)
from .partitions import refusal
from .passages import Document, Passage
from .statements import has_fractions, has_phi, read_as_text, statements_of
from .structure import structure_of
from .terms import Mention, is_label, is_prose
from .tokens import spelling
from .vocabulary import GAPS, NEW_LINE, RELATIONS

_BLANK = (*GAPS, "&", NEW_LINE, CONTINUED)
_NAMING = ("=", ":", "\\colon", "\\equiv", "\\gets", "\\leftarrow")
_ENDING = (*PUNCTUATION, "=", "\\in")
_COUNTS = {2: "two", 3: "three"}


def read_latex(text: str, large_labels: bool) -> Matrix:
    document = read_document(text)
    passage = _the_passage(document, text)
    if passage.kind == "listing":
        return _read_listing(passage, text, large_labels)
    passage = _with_strays(passage, document)
    if matrix := read_as_text(passage, text, large_labels):
        return matrix
    printed = structure_of(passage, text)
    if has_phi(passage):
        empty_the_phis(printed)
    nodes = _bare(grouped(printed, text), text)
    if not nodes:
        raise InputError("empty", "the input holds no matrix")
    if passage.kind == "bare" and not any(isinstance(node, Array) for node in printed):
        nodes = _as_a_body(nodes)
    return build(read_matrix(nodes, text), text, LATEX_BRACES, large_labels)


def _as_a_body(nodes: list[Node]) -> list[Node]:
    """Fractions with `&` and `\\\\`, copied from within a matrix."""
    marks = {word_of(node) for node in nodes if not isinstance(node, Over)}
    if marks <= {*_BLANK} and marks - {*GAPS} and any(isinstance(node, Over) for node in nodes):
        return [Array(nodes[0].at, "matrix", [split(row, "&") for row in split(nodes, NEW_LINE)])]
    return nodes


def _the_passage(document: Document, text: str) -> Passage:
    passages = [p for p in document.passages if p.kind != "prose"]
    candidates = [p for p in passages if p.kind == "listing" or has_fractions(p)] or passages
    if len(candidates) > 1:
        mentions = [(p, statements_of(p, text).mentions) for p in candidates]
        concrete = [p for p, found in mentions if found]
        meant = [p for p, found in mentions if not all(m.is_ordinary for m in found)]
        # Among words, one half is a number. Among formulas alone it may be a bipartition.
        among_words = meant and _has_words(document) and not _is_in_a_table(meant[0], document)
        candidates = meant if among_words else concrete
        if among_words and not document.is_whole:
            # In an excerpt, only a display stands out from the fractions in its sentence.
            shown = meant[0].kind != "inline"
            candidates = [p for p, found in mentions if _counts(found, p, shown)]
    if len(candidates) > 1:
        raise _several(
            "formulas", [(p.tokens[0].at if p.tokens else p.at) for p in candidates], text
        )
    if candidates:
        return candidates[0]
    if document.is_whole or not document.passages:
        raise InputError("empty", "the input holds no concrete bipartition matrix")
    return next(filter(has_fractions, passages), None) or _joined(document.passages)


def _counts(mentions: list[Mention], formula: Passage, beside_a_display: bool) -> bool:
    is_aside = beside_a_display and formula.kind == "inline"
    return any(
        not m.is_ordinary or (isinstance(m.outcome, Matrix) and not is_aside) for m in mentions
    )


def _has_words(document: Document) -> bool:
    prose = (token for p in document.passages if p.kind == "prose" for token in p.tokens)
    return document.is_whole or any(token.text.isalpha() for token in prose)


def _is_in_a_table(formula: Passage, document: Document) -> bool:
    """There the other cells may be the other entries, however ordinary they look."""
    k = next(k for k, p in enumerate(document.passages) if p is formula)
    beside = [p for p in document.passages[max(k - 1, 0) : k + 2] if p.kind == "prose"]
    return any(spelling(p.tokens).strip() in ("&", NEW_LINE) for p in beside)


def _joined(passages: Sequence[Passage]) -> Passage:
    tokens = [token for passage in passages for token in passage.tokens]
    return Passage("bare", 0, passages[-1].end, tokens)


def _with_strays(formula: Passage, document: Document) -> Passage:
    """A further entry just outside the dollars must not be lost."""
    if document.is_whole:
        return formula
    others = [p for p in document.passages if p is not formula and spelling(p.tokens)]
    has_entry = not _has_words(document) and any(
        p.kind == "prose" and has_fractions(p) for p in others
    )
    return _joined(document.passages) if has_entry else formula


def _several(what: str, offsets: Sequence[int], text: str) -> Error:
    places = [f"at {place_of(text, offset)}" for offset in offsets[:3]]
    where = "; ".join(places[:-1]) + (f"; {places[-1]}; …" if offsets[3:] else f" and {places[-1]}")
    reason = (
        f"there are {_COUNTS.get(len(offsets), len(offsets))} {what}, {where}; an input holds "
        "one matrix or product, and `bipmat scan` reads them all"
    )
    return syntax_error(reason, text, offsets[1])


def _read_listing(listing: Passage, text: str, large_labels: bool) -> Matrix:
    mentions = statements_of(listing, text).mentions
    if len(mentions) > 1:
        raise _several("matrices", [mention.at for mention in mentions], text)
    try:
        return read_plain(text, large_labels, listing.at, listing.end)
    except InputError as error:
        if not mentions or error.code == "ambiguous_digits":
            raise
    if isinstance(outcome := mentions[0].outcome, Error):
        raise outcome
    return outcome


def _is_concrete(node: Node) -> bool:
    if isinstance(node, Aside) and node.mark in ("^", "_"):
        return False  # part of a name
    return any(isinstance(n, Over) and not is_symbolic([n]) for n in walk([node]))


def _bare(nodes: list[Node], text: str) -> list[Node]:
    """Without a name and words before it, and without punctuation, a number or a remark after."""
    first = next((k for k, node in enumerate(nodes) if _is_concrete(node)), None)
    if first is None:
        first = next((k for k, n in enumerate(nodes) if isinstance(n, Over | Array)), len(nodes))
    start = max((k + 1 for k in range(first) if word_of(nodes[k]) in _NAMING), default=0)
    for node in nodes[:start]:
        if word_of(node) == "/" or UNDECODED.fullmatch(word_of(node)):
            raise refusal(node, text)
    if start > 1 and word_of(nodes[start - 2]) == "\\not":
        raise refusal(nodes[start - 2], text)
    for k in range(start, first):
        ends_a_condition = start and word_of(nodes[k]) == ","  # as in `n = 3, C`
        if ends_a_condition or is_prose(nodes[k]) or _is_remark(nodes, k, 1):
            start = k + 1
    for end in range(first, len(nodes)):
        node = nodes[end]
        if word_of(node) in _ENDING or is_prose(node) or _is_remark(nodes, end, -1):
            _require_no_more(nodes[first], nodes[end:], text)
            return nodes[start:end]
    return nodes[start:] if any(word_of(node) not in _BLANK for node in nodes[start:]) else []


def _is_remark(nodes: list[Node], k: int, step: int) -> bool:
    """A word or the number of an equation, with a gap between it and the matrix."""
    node = nodes[k]
    is_apart = 0 <= k + step < len(nodes) and word_of(nodes[k + step]) in _BLANK
    return is_apart and (is_label(node) or (isinstance(node, Aside) and node.mark == WORDS))


def _require_no_more(matrix: Node, rest: list[Node], text: str) -> None:
    words = [word_of(node) for node in rest]
    if another := next(filter(_is_concrete, rest), None):
        if words[0] == "=":
            raise meaningless("=", text, rest[0].at)
        raise _several("matrices", [matrix.at, another.at], text)
    is_a_remark = any(word == "=" or word in RELATIONS for word in words) or any(
        isinstance(node, Aside) and node.mark == WORDS for node in rest
    )
    for node, word in zip(rest, words, strict=True):
        is_idle = word in (*_BLANK, *PUNCTUATION) or is_label(node)
        is_suspect = isinstance(node, Array | Bracket) and any(map(is_undefined, walk([node])))
        if word == "/" or is_suspect or not (is_idle or is_a_remark):
            raise refusal(node, text)
