"""Saying what else in a LaTeX input may be a matrix, when a command answers for one of them."""

from collections.abc import Iterator

from bipmat_reference.values import Matrix

from .notation.latex.nodes import walk
from .notation.source import place_of, printable
from .notation.tex.expansion import expand
from .notation.tex.scopes import Scopes
from .notation.tex.tokens import Token, UnexpandedMacro
from .scanning.candidates import contents_of
from .scanning.formulas import split_passages
from .scanning.marks import tag_marks, tagged_source
from .scanning.omissions import tagged_tokens
from .scanning.report import abbreviated
from .scanning.rules import fractions_in, is_plain_number
from .scanning.single import read_latex

MOST_NOTICES = 10
_LEFT_OUT = "may be a bipartition, but is no part of the matrix read"


def read_with_notices(text: str, large_labels: bool) -> tuple[Matrix, list[str]]:
    """Return the one matrix of the text, and a notice for whatever else may be one."""
    scopes = Scopes()
    tokens = expand(tagged_source(text)[0], text, scopes)
    marks = [mark for mark in tag_marks(tokens) if "#" not in mark.spelling]  # no templates
    matrix, nodes = read_latex(tokens, scopes, text, large_labels)
    used = {token.tag for token in tagged_tokens(nodes)}
    reasons = {(mark.at, f"{mark.spelling} {_LEFT_OUT}") for mark in marks if mark not in used}
    reasons.update(_unexpanded_calls(tokens, scopes))
    reasons.update(_unmarked_matrices(tokens, text, {node.at for node in walk(nodes)}))
    first = sorted(reasons)[:MOST_NOTICES]
    notices = [printable(f"{place_of(text, at)}: {reason}") for at, reason in first]
    if more := len(reasons) - len(first):
        notices.append(f"the same goes for {more} more; see `bipmat scan --passed-over`")
    return matrix, notices


def _unexpanded_calls(tokens: list[Token], scopes: Scopes) -> Iterator[tuple[int, str]]:
    """Yield the offset and the reason for each call of a macro that has a mark in it."""
    with_marks = scopes.leading_to(lambda token: token.tag is not None)
    for call in tokens:
        if isinstance(call, UnexpandedMacro) and call.name in with_marks:
            yield call.at, f"{call.name} may print another matrix, but {call.reason}"


def _unmarked_matrices(tokens: list[Token], text: str, read: set[int]) -> Iterator[tuple[int, str]]:
    """Yield the same for valid fractions such as 123/4, in formulas away from the offsets `read`.

    Plain numbers such as 1/2 are left out, and so are slashes.
    """
    for passage in split_passages(tokens, text, paragraphs_end_math=True):
        if passage.kind == "prose" or any(token.at in read for token in passage.tokens):
            continue
        for other in contents_of(passage, text).candidates:
            is_number = other.is_arithmetic or all(map(is_plain_number, fractions_in(other.nodes)))
            if isinstance(other.value, Matrix) and not is_number and not tagged_tokens(other.nodes):
                yield other.at, f"{abbreviated(other.value)} {_LEFT_OUT}"
