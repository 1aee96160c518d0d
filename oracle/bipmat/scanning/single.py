"""Finding the one matrix of a LaTeX input, which may be a whole document, for `parse`."""

from collections.abc import Sequence

from bipmat.notation.formats import read_text_or_lists
from bipmat.notation.latex.errors import several_error
from bipmat.notation.latex.reading import read_formula
from bipmat.notation.tex.passages import Document, Passage
from bipmat.notation.tex.tokens import spelling
from bipmat.notation.vocabulary import NEW_LINE
from bipmat_reference.values import Error, InputError, Matrix

from .formulas import read_document
from .statements import has_fractions, statements_of
from .terms import Mention


def read_latex(text: str, large_labels: bool) -> Matrix:
    """Return the only matrix or product in the text. Refuse a text with none or with several."""
    document = read_document(text)
    passage = _the_passage(document, text)
    if passage.kind == "listing":
        return _read_listing(passage, text, large_labels)
    return read_formula(_with_strays(passage, document), text, large_labels)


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
        raise several_error(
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


def _read_listing(listing: Passage, text: str, large_labels: bool) -> Matrix:
    mentions = statements_of(listing, text).mentions
    if len(mentions) > 1:
        raise several_error("matrices", [mention.at for mention in mentions], text)
    try:
        return read_text_or_lists(text, large_labels, listing.at, listing.end)
    except InputError as error:
        if not mentions or error.code == "ambiguous_digits":
            raise
    if isinstance(outcome := mentions[0].outcome, Error):
        raise outcome
    return outcome
