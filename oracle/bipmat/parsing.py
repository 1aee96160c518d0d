"""`parse` and its kin, which unwrap an input, tell its format, and pass it to its reader.

The readers are in `notation`. LaTeX may be a whole document, so `scanning` first finds its matrix.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import TypeVar

from bipmat_reference.values import Error, InputError, Matrix, OrderedSet, Product, ordered_set

from .notation import blocks
from .notation.formats import is_latex, read_text_or_lists
from .notation.pasted import parts_of_a_session, require_backslashes, unquoted
from .notation.source import as_text, locate, syntax_error

_T = TypeVar("_T")

_SET = re.compile(r"\[([0-9,\s]*)\]|\\?\{([0-9,\s]*)\\?\}|([0-9]+(?:,\s*[0-9]+)+)")


def parse(source: str | bytes) -> Matrix:
    r"""Return the matrix in text, lists or LaTeX, which may be a document that holds one matrix.

    A bipartition is read as its 1×1 matrix, and a product or a list of factors as a `Product`.

    >>> parse("1|2/3|0") == parse("[[[3], []], [[1], [2]]]") == parse(r"\frac{1|2}{3|0}")
    True
    """
    return _read_matrix(source, False)


def parse_with_notices(source: str | bytes) -> tuple[Matrix, list[str]]:
    r"""Return what `parse` does, and a notice for whatever else in the input may be a matrix.

    >>> print(*parse_with_notices(r"$\frac{1|2}{3|0}$ and $\bp{1|2}{4|0}$")[1])
    line 1, character 24: \bp{1|2}{4|0} may be a bipartition, but is no part of the matrix read
    """
    notices: list[str] = []
    return _read_matrix(source, False, notices), notices


def parse_factors(*sources: str | bytes, notices: list[str] | None = None) -> tuple[Matrix, ...]:
    """Return the factors of all the inputs in order. A matrix that is no product is one factor.

    What `parse_with_notices` would say of the inputs is added to `notices`.

    >>> print(*parse_factors("(0/0; 2/0)(1/0)"), sep=" · ")
    0/0; 2/0 · 1/0
    """
    read = partial(_read_matrix, notices=notices)
    matrices = _read_together(sources, read, lambda c: c.input_set + c.output_set)
    return tuple(f for c in matrices for f in (c.factors if isinstance(c, Product) else [c]))


def parse_sets(*sources: str) -> list[OrderedSet]:
    """Return the set of labels that each input spells, as a block or as a list.

    >>> parse_sets("358", "{3, 5}", "[8]", "0")
    [(3, 5, 8), (3, 5), (8,), ()]
    """
    return _read_together(sources, _read_set, lambda labels: labels)


def _read_together(
    sources: Sequence[str | bytes],
    read: Callable[[str | bytes, bool], _T],
    labels_of: Callable[[_T], OrderedSet],
) -> list[_T]:
    """Return the value of each input of one command.

    A label above 9 in one input makes `12` ambiguous in all, so the others are then read again.
    """

    def read_input(k: int, large_labels: bool) -> _T:
        try:
            return read(sources[k], large_labels)
        except Error as error:
            if len(sources) > 1:
                error.place = replace(error.place, within=(f"input {k + 1}", *error.place.within))
            raise

    values = [read_input(k, False) for k in range(len(sources))]
    large = [max(labels_of(value), default=0) > 9 for value in values]
    return [read_input(k, True) if any(large) and not large[k] else v for k, v in enumerate(values)]


def _read_matrix(
    source: str | bytes, large_labels: bool, notices: list[str] | None = None
) -> Matrix:
    text = as_text(source)
    parts = parts_of_a_session(text) or [text]
    # The output may repeat what the command spells.
    matrices = [_read_any_format(unquoted(part), large_labels, notices) for part in parts[:2]]
    if parts[2:] or matrices[0] != matrices[-1]:
        reason = "this session holds more than one matrix; copy the one that you mean"
        raise syntax_error(reason, text, len(parts[1]) - len(parts[1].lstrip()))
    return matrices[0]


def _read_any_format(text: str, large_labels: bool, notices: list[str] | None) -> Matrix:
    try:
        if not is_latex(text):
            return read_text_or_lists(text, large_labels)
        return _read_latex(text, large_labels, notices)
    except InputError as error:
        if error.code in ("syntax", "empty"):
            require_backslashes(text)
        raise


def _read_latex(text: str, large_labels: bool, notices: list[str] | None) -> Matrix:
    # These are slow to load, and most input does not need them.
    from .notation.tex.expansion import expand
    from .notation.tex.scopes import Scopes
    from .notation.tex.tokens import tokenize
    from .notices import read_with_notices
    from .scanning.single import read_latex

    if notices is not None:
        matrix, own = read_with_notices(text, large_labels)
        notices += own
        return matrix
    scopes = Scopes()
    return read_latex(expand(tokenize(text), text, scopes), scopes, text, large_labels).matrix


def _read_set(source: str | bytes, large_labels: bool) -> OrderedSet:
    text = as_text(source).strip()
    try:
        if listed := _SET.fullmatch(text):
            return ordered_set(blocks.labels(f"{{{''.join(listed.groups(''))}}}", large_labels))
        if re.fullmatch("[0-9]+|∅", text):
            return ordered_set(blocks.labels(text, large_labels))
        raise InputError("syntax", "expected a set such as 358, {9,10}, [3, 5] or 0")
    except Error as error:
        raise locate(error, text, 0) from None
