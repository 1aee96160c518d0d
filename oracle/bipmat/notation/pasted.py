"""Undo what pasting adds to a matrix: quotes, a name, or a session. Report spoilt backslashes."""

import re

from .source import blanked, syntax_error

_QUOTES = {quote: quote for quote in ('"' * 3, "'" * 3, '"', "'", "`")}
_QUOTES |= {"‘": "’", "“": "”", "„": "“", "«": "»"}
_OPENING_QUOTE = re.compile(rf"\s*+r?({'|'.join(_QUOTES)})")
# As in `C_{1} =` or `m[2] <-`.
# Brackets in a name must be closed and not nested, or part of a matrix could pass for a name.
_NAME = re.compile(
    r"\A\s*+[^\W\d](?:[\w\s.,'′^*:=-]|\{[\w ,-]*+\}|\[\w*+\]|\([\w ,]*+\))*(?:[=:≔]|<-)"
)
_PROMPT = r"[ \t]*+(?:sage:|gap>|julia>|>>>|In ?\[\d*+\]:=?)"
_SESSION = re.compile(rf"(?:\s++|#.*+)*+{_PROMPT}")
_COMMAND = re.compile(f"^{_PROMPT}", re.MULTILINE)
_CONTINUATION = re.compile(r"^\.\.\. ", re.MULTILINE)
_BRACKET = re.compile(r"[][(){}\n]")
# Nested lists such as `[[`, a fraction such as `1/2`, or one in LaTeX.
_SIGN_OF_A_MATRIX = re.compile(r"[\[({]\s*+[\[({]|[\d}∅)]\s*+[/⁄∕]\s*+[\d{∅(]|frac|\\over")
_COMMENT = re.compile("#.*")
_NOT_A_LINE_END = re.compile(".")
# What a Python string makes of \frac, \begin, \right and the like. So this pattern is not raw.
_LOST_BACKSLASH = re.compile(
    "\frac|\x08(?:egin|ig|oldsymbol)|\t(?:frac|ext|op)|\v(?:arnothing|ert|phantom)|\night[)\\]]"
)
_ESCAPES = {"\f": r"\f", "\b": r"\b", "\t": r"\t", "\v": r"\v", "\n": r"\r"}  # \r became a line end
_DOUBLED_BACKSLASH = re.compile(r"(?<!\\)\\\\(?:[dtc]?frac|begin)\{")


def unquoted(text: str) -> str:
    """Return the text with any quotes around the whole of it blanked."""
    if opening := _OPENING_QUOTE.match(text):
        inside, closer, rest = text[opening.end() :].partition(_QUOTES[opening[1]])
        if closer and not rest.strip():
            return _keep_only(text, opening.end(), opening.end() + len(inside))
    return text


def unnamed(part: str) -> str:
    """Return the text with a leading name, such as `C_1 =`, blanked."""
    name = _NAME.match(part)
    return _keep_only(part, name.end(), len(part)) if name else part


def _keep_only(text: str, start: int, end: int) -> str:
    """Return `text[start:end]` after blanks that keep its line and character numbers the same."""
    return blanked(_NOT_A_LINE_END, text[:start]) + text[start:end]


def parts_of_a_session(text: str) -> list[str]:
    """Return the commands and outputs that may hold the matrix, or [] if the text is no session.

    The last one always counts. Before it come the first two others that seem to spell a matrix,
    which is enough for the caller to see whether there are several matrices.
    """
    if not _SESSION.match(text):
        return []
    prompts = list(_COMMAND.finditer(text))
    spans = []
    for prompt, end in zip(prompts, [*(p.start() for p in prompts[1:]), len(text)], strict=True):
        output = _end_of_command(text, prompt.end(), end)
        spans += [(prompt.end(), output), (output, end)]
    spans = [(start, end) for start, end in spans if _COMMENT.sub("", text[start:end]).strip()]
    spans = [span for span in spans[:-1] if _SIGN_OF_A_MATRIX.search(text, *span)][:2] + spans[-1:]
    plain = blanked(_CONTINUATION, text) if ">>>" in text else text
    return [_keep_only(plain, *span) for span in spans]


def _end_of_command(text: str, start: int, end: int) -> int:
    """Return the offset of the first line end outside brackets, or `end` if there is none."""
    depth = 0
    for found in _BRACKET.finditer(text, start, end):
        if found[0] == "\n" and depth <= 0:
            return found.start()
        depth += (found[0] in "[({") - (found[0] in "])}")
    return end


def require_backslashes(text: str) -> None:
    """Refuse LaTeX that has been through an ordinary Python string, or through `repr`."""
    if doubled := _DOUBLED_BACKSLASH.search(text):
        reason = "each backslash is doubled, as in a quoted string; print the string and copy that"
        raise syntax_error(reason, text, doubled.start()) from None
    if swallowed := _LOST_BACKSLASH.search(text):
        command = _ESCAPES[swallowed[0][0]] + swallowed[0][1:]
        reason = f"a Python string has swallowed the backslash of {command}; use r'...'"
        raise syntax_error(reason, text, swallowed.start()) from None
