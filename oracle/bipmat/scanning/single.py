"""Finding the one matrix of a LaTeX input, which may be a whole document, for `parse`.

Someone who calls `parse` says that the input holds a matrix, so more counts as one than in a scan.
"""

from contextlib import suppress

from bipmat.notation.building import build
from bipmat.notation.formats import read_text_or_lists
from bipmat.notation.latex.errors import several_error
from bipmat.notation.latex.matrices import read_matrix
from bipmat.notation.latex.reading import Reading, read_formula
from bipmat.notation.latex.symbols import is_symbolic
from bipmat.notation.source import locate
from bipmat.notation.tex.passages import FRACTION_COMMANDS, Passage
from bipmat.notation.tex.scopes import Scopes
from bipmat.notation.tex.tokens import Token, UnexpandedMacro, spelling
from bipmat.notation.vocabulary import NEW_LINE
from bipmat.notation.written import Cell, Factors, Grid, blocks_of
from bipmat_reference.values import Error, InputError, LimitError, Matrix

from .candidates import candidate_of, contents_of
from .formulas import split_passages
from .listings import candidates_in_listing
from .rules import Candidate, fractions_in, has_blocks, is_unreduced


def read_latex(tokens: list[Token], scopes: Scopes, text: str, large_labels: bool) -> Reading:
    """Return the only matrix or product in the expanded tokens. Refuse none, or several."""
    # A macro that ran away gives the error if it may hold a matrix, or is what the reader refuses.
    runaways = [token for token in tokens if isinstance(token, UnexpandedMacro) and token.limit]
    with_fractions = scopes.leading_to(lambda token: token.text in FRACTION_COMMANDS)
    if not (blamed := [call for call in runaways if call.name in with_fractions]):
        try:
            return _read_tokens(tokens, text, large_labels)
        except InputError as error:
            blamed = [c for c in runaways if error.code == "empty" or c.reason in error.reason]
            if not blamed:
                raise
    raise locate(LimitError(blamed[0].limit, blamed[0].reason), text, blamed[0].at)


def _read_tokens(tokens: list[Token], text: str, large_labels: bool) -> Reading:
    is_whole = any(token.text == "\\begin{document}" for token in tokens)
    passages = split_passages(tokens, text, paragraphs_end_math=is_whole)
    prose = [passage for passage in passages if passage.kind == "prose"]
    has_words = is_whole or any(token.text.isalpha() for p in prose for token in p.tokens)
    formulas = [passage for passage in passages if passage.kind != "prose"]
    chosen = [p for p in formulas if p.kind == "listing" or p.has_fractions] or formulas
    if chosen[1:]:
        chosen = _with_matrices(chosen, passages, text, has_words, is_whole)
    if chosen[1:]:
        raise several_error("formulas", [p.start for p in chosen], text)
    if not chosen and (is_whole or not passages):
        raise InputError("empty", "the input holds no concrete bipartition matrix")
    passage = chosen[0] if chosen else next((p for p in formulas if p.has_fractions), None)
    if passage and passage.kind == "listing":
        return Reading(_read_listing(passage, text, large_labels))
    # An entry just outside the dollars must not be lost, so then all is read as one formula.
    if not passage or (not has_words and any(p.has_fractions for p in prose)):
        passage = Passage("bare", 0, passages[-1].end, [t for p in passages for t in p.tokens])
    return read_formula(passage, text, large_labels)


def _with_matrices(
    formulas: list[Passage], passages: list[Passage], text: str, has_words: bool, is_whole: bool
) -> list[Passage]:
    """Return those of the formulas that hold a matrix. `passages` is all of the input."""
    found = {p: _candidates(p, text) for p in formulas}
    likely = [p for p in formulas if _is_likely(p, found[p], text)]
    if not likely or not has_words or _is_in_a_table(likely[0], passages):
        # Among formulas alone, even 1/2 may be a bipartition.
        return [p for p in found if any(not c.is_unreadable or _shows_blocks(c) for c in found[p])]
    if is_whole:
        return likely
    # In an excerpt, only a display stands out from the valid fractions in its sentence.
    valid = [p for p in formulas if any(isinstance(c.value, Matrix) for c in found[p])]
    kept = {*likely, *(p for p in valid if p.kind != "inline" or likely[0].kind == "inline")}
    return [p for p in formulas if p in kept]


def _candidates(formula: Passage, text: str) -> list[Candidate]:
    """Return the candidates of a formula, and the valid entries of those that are unreadable."""
    whole = contents_of(formula, text).candidates
    unread = [node for candidate in whole if candidate.is_unreadable for node in candidate.nodes]
    entries = [candidate_of([fraction], text) for fraction in fractions_in(unread)]
    return whole + [entry for entry in entries if isinstance(entry.value, Matrix)]


def _is_likely(formula: Passage, candidates: list[Candidate], text: str) -> bool:
    """Return whether the formula is more likely to hold a bipartition matrix than arithmetic."""
    # `parse` reads fractions with wide gaps as a row, where a scan takes them one by one.
    if candidates[1:] and any(is_unreduced(f) for c in candidates for f in fractions_in(c.nodes)):
        with suppress(InputError):
            return bool(read_formula(formula, text, False))
    return any(
        isinstance(c.value, Matrix) or _shows_blocks(c) or _is_a_faulty_matrix(c, c.value, text)
        for c in candidates
        if c.evidence
    )


def _is_a_faulty_matrix(candidate: Candidate, error: Error, text: str) -> bool:
    """Return whether invalid fractions are a bipartition matrix with a slip, and not just numbers.

    They are if one has an empty block or a set. Otherwise they must be out of lowest terms or fill
    several rows and columns, and become valid without a row, and also without a column.
    """
    try:
        written = read_matrix(candidate.nodes, text)
    except InputError:
        return False
    blocks = [block.spelling for block in blocks_of(written)]
    if "0" in blocks or not all(map(str.isdigit, blocks)):
        return len(blocks) > 2 or not candidate.is_arithmetic  # [0,1/2] is an interval
    has_unreduced = any(map(is_unreduced, fractions_in(candidate.nodes)))
    if isinstance(written, Factors):
        return has_unreduced

    def is_valid(rows: list[list[Cell]]) -> bool:
        with suppress(InputError):
            return not any(rows) or bool(build(Grid(0, rows), text))
        return False

    # The slip is in the entry that the error names, in the one before it, or in the first.
    rows, i, j = written.rows, (error.place.row or 1) - 1, (error.place.column or 1) - 1
    return (
        (has_unreduced or (len(rows) > 1 and len(rows[0]) > 1))
        and any(is_valid(rows[:k] + rows[k + 1 :]) for k in {0, max(i - 1, 0), i})
        and any(is_valid([r[:k] + r[k + 1 :] for r in rows]) for k in {0, max(j - 1, 0), j})
    )


def _shows_blocks(candidate: Candidate) -> bool:
    """Return whether it has concrete blocks. One without nodes was found by its blocks."""
    return not candidate.nodes or has_blocks([n for n in candidate.nodes if not is_symbolic([n])])


def _is_in_a_table(formula: Passage, passages: list[Passage]) -> bool:
    """Return whether the formula is a cell, whose neighbours may be the other entries."""
    k = passages.index(formula)
    beside = [p for p in passages[max(k - 1, 0) : k + 2] if p.kind == "prose"]
    return any(spelling(p.tokens).strip() in ("&", NEW_LINE) for p in beside)


def _read_listing(listing: Passage, text: str, large_labels: bool) -> Matrix:
    """Return the matrix that is all of the listing, or else the only one within its code."""
    found = candidates_in_listing(text, listing.at, listing.end)
    if len(found) > 1:
        raise several_error("matrices", [candidate.at for candidate in found], text)
    try:
        return read_text_or_lists(text, large_labels, listing.at, listing.end)
    except InputError as error:
        if not found or error.code == "ambiguous_digits":
            raise
    if isinstance(value := found[0].value, Error):
        raise value
    return value
