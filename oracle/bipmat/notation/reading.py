"""Telling the formats apart, and what a nest of lists stands for."""

import json
import re

from bipmat_reference.values import (
    Bipartition,
    Error,
    InputError,
    Matrix,
    OrderedSet,
    Product,
    ordered_set,
    product_of,
)
from bipmat_reference.values.lists import read_factors, read_matrix

from . import blocks
from .source import as_text, point
from .tidy import read_tidy

_HASH_COMMENT = re.compile("#.*")
_COMMENT = re.compile(r"(?m)#.*|^[ \t]*%.*")
_LATEX = re.compile(r"\\[dtc]?frac|\\begin\s*\{(?!lstlisting|verbatim)")
_LISTS = re.compile(r"""[\[(]\s*[\[(\]]|["']product["']""")
_BIPARTITION_DEPTH, _FACTORS_DEPTH = 3, 6


def parse(source: str | bytes) -> Matrix:
    """Read a matrix from text, lists or LaTeX.

    A bipartition is read as its 1×1 matrix, and a product or a list of factors as a `Product`.

    >>> parse("1|2/3|0") == parse("[[[3], []], [[1], [2]]]") == parse(r"\\frac{1|2}{3|0}")
    True
    """
    text = as_text(source)
    content = _COMMENT.sub("", text)
    if not content.strip():
        raise InputError("empty", "the input holds no matrix")
    if _LATEX.search(content):
        return _read_fractions("latex", text)
    if "/" not in content and _LISTS.search(content):
        return _from_lists(_literal(text))
    return read_tidy(_HASH_COMMENT.sub("", text)) or _read_fractions("text", text)


def parse_factors(source: str | bytes) -> tuple[Matrix, ...]:
    """The factors of a product, or a single matrix.

    >>> print(*parse_factors("(0/0; 2/0)(1/0)"), sep=" · ")
    0/0; 2/0 · 1/0
    """
    c = parse(source)
    return c.factors if isinstance(c, Product) else (c,)


def parse_set(source: str) -> OrderedSet:
    """A set of labels, spelt as a block or as a list.

    >>> parse_set("358"), parse_set("{9, 10}"), parse_set("[3, 5]"), parse_set("0")
    ((3, 5, 8), (9, 10), (3, 5), ())
    """
    text = as_text(source).strip()
    try:
        if re.fullmatch(r"\[[0-9,\s]*\]|\{[0-9,\s]*\}", text):
            return ordered_set(blocks.labels(f"{{{text[1:-1]}}}", large_labels=False))
        if re.fullmatch("[0-9]+|∅", text):
            return ordered_set(blocks.labels(text, large_labels=False))
        raise InputError("syntax", "expected a set such as 358, {9,10}, [3, 5] or 0")
    except Error as error:
        raise point(error, text, 0) from None


def _read_fractions(grammar: str, text: str) -> Matrix:
    from .fractions import read_fractions

    return read_fractions(grammar, text)


def _literal(text: str) -> object:
    try:
        return json.loads(text, object_pairs_hook=_without_repeated_keys)
    except (ValueError, RecursionError):
        from .literals import read_literal

        return read_literal(text)


def _without_repeated_keys(pairs: list[tuple[str, object]]) -> dict[str, object]:
    if len(dict(pairs)) < len(pairs):
        raise ValueError("a repeated key would lose a value")
    return dict(pairs)


def _from_lists(lists: object) -> Matrix:
    """Every level is non-empty down to the blocks, so the depth of the first block tells."""
    depth, first = 0, lists
    while isinstance(first, list | set):
        depth += 1
        first = next(iter(first), None)
    if isinstance(first, dict):
        is_factors = depth in (1, 3)
    elif depth == _BIPARTITION_DEPTH:
        return Matrix([[Bipartition.from_lists(lists)]])
    else:
        is_factors = depth == _FACTORS_DEPTH
    return product_of(read_factors(lists)) if is_factors else read_matrix(lists)
