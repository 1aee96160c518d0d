"""Telling LaTeX, lists and the text notation apart, and passing the last two to their readers."""

import re

from bipmat_reference.values import InputError, Matrix

from .blocks import LOOKALIKES
from .lists import from_lists, read_json
from .pasted import unnamed
from .simple_text import read_simple_text
from .source import UNDECODED, blanked, syntax_error, unknown_word_error

_LISTING = r"\\(?:begin|end)\{(?:lstlisting|verbatim)\}(?:\[[a-z][^\]\n]*\])?"
_COMMENT = re.compile(rf"({_LISTING})|[#%].*|\(\*[^*\n]*\*\)")  # group 1 is kept
_PROMPT = re.compile(
    r"^[ \t]*(?:sage:|\.{3,4}:|gap>|julia>|>>>|>|(?:In|Out) ?\[\d*\](?://\w+)?(?::=|:|=))", re.M
)
# What LaTeX puts around lists: a listing, or the sized brackets of SymPy and Sage.
_TYPESET = re.compile(
    rf"{_LISTING}"
    r"|\\(?:left|right)(?![a-zA-Z])|\\displaystyle|\\[ ,;\[\]()]|\\(?=[{}\n])|\$"
)
_BROKEN_NUMBER = re.compile(r"[0-9]\\\n[0-9]")
_EMPTY_SET = re.compile(r"\\emptyset|\\varnothing")
_START_OF_LISTS = re.compile(
    r"""[\[({]\s*+(?:[\w.]*+\s*+[\[({]|[\]∅]|\\|(?:S\.)?EmptySet)|["']product["']"""
)
_REPLACE_LOOKALIKES = str.maketrans(LOOKALIKES)


def without_comments(part: str) -> str:
    """Return the text with its comments blanked. They start with `#` or `%`, or are in `(* *)`."""
    if not any(sign in part for sign in "#%*"):  # the pattern would slow large JSON by a sixth
        return part
    return _COMMENT.sub(lambda found: found[1] or " " * len(found[0]), part)


def as_lists(part: str) -> str | None:
    """Return the text with prompts and LaTeX markup blanked if it is lists, or else None."""
    part = blanked(_TYPESET, blanked(_PROMPT, part.translate(_REPLACE_LOOKALIKES)))
    has_fractions_or_commands = re.search(r"[/|\\]", _EMPTY_SET.sub("", part))
    return part if _START_OF_LISTS.search(part) and not has_fractions_or_commands else None


def is_latex(text: str) -> bool:
    content = without_comments(text)
    return ("\\" in content or "$" in content) and as_lists(content) is None


def read_text_or_lists(
    text: str, large_labels: bool, start: int = 0, end: int | None = None
) -> Matrix:
    """Return the matrix in `text[start:end]`. The slower readers are imported only if needed."""
    part = without_comments(text[start:end])
    if not part.strip():
        raise InputError("empty", "the input holds no matrix")
    if stray := UNDECODED.search(part):
        raise unknown_word_error(stray[0], text, start + stray.start())
    if (lists := as_lists(part)) is not None:
        if "\\\n" in part and (broken := _BROKEN_NUMBER.search(part)):
            reason = "this number is broken in two, as GAP ends a line; join the lines"
            raise syntax_error(reason, text, start + broken.start())
        if (value := read_json(lists)) is None:
            from .list_syntax import read_literal

            value = read_literal(unnamed(lists), text, start)
        return from_lists(value)
    if matrix := read_simple_text(part, large_labels):
        return matrix
    from .building import build
    from .text import read_text

    return build(read_text(part, text, start), text, large_labels)
