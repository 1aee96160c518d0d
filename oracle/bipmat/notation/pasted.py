"""What is pasted with a matrix: quotes around it, a name before it, or the session that gave it."""

import re

from .source import blanked

_QUOTES = {quote: quote for quote in ('"' * 3, "'" * 3, '"', "'", "`")}
_QUOTES |= {"‘": "’", "“": "”", "„": "“", "«": "»"}
_OPENING = re.compile(rf"\s*+r?({'|'.join(_QUOTES)})")
# Its brackets are closed and hold no others, so that no part of a matrix is taken for a name.
_NAME = re.compile(
    r"\A\s*+[^\W\d](?:[\w\s.,'′^*:=-]|\{[\w ,-]*+\}|\[\w*+\]|\([\w ,]*+\))*(?:[=:≔]|<-)"
)
_PROMPT = r"[ \t]*+(?:sage:|gap>|julia>|>>>|In ?\[\d*+\]:=?)"
_SESSION = re.compile(rf"(?:\s++|#.*+)*+{_PROMPT}")
_COMMAND = re.compile(f"^{_PROMPT}", re.MULTILINE)
_CONTINUATION = re.compile(r"^\.\.\. ", re.MULTILINE)
_BRACKET = re.compile(r"[][(){}\n]")
_DATA = re.compile(r"[\[({]\s*+[\[({]|[\d}∅)]\s*+[/⁄∕]\s*+[\d{∅(]|frac|\\over")
_REMARK = re.compile("#.*")
_PRINTING = re.compile(".")


def unquoted(text: str) -> str:
    """With the quotes around the whole text blanked."""
    if opening := _OPENING.match(text):
        inside, closer, rest = text[opening.end() :].partition(_QUOTES[opening[1]])
        if closer and not rest.strip():
            return _only(text, opening.end(), opening.end() + len(inside))
    return text


def unnamed(part: str) -> str:
    name = _NAME.match(part)
    return _only(part, name.end(), len(part)) if name else part


def _only(text: str, start: int, end: int) -> str:
    """This part, with blanks before it, so that its lines and characters keep their numbers."""
    return blanked(_PRINTING, text[:start]) + text[start:end]


def parts_of_a_session(text: str) -> list[str]:
    """The last command or output, after up to two earlier ones that spell a matrix."""
    if not _SESSION.match(text):
        return []
    prompts = list(_COMMAND.finditer(text))
    spans = []
    for prompt, end in zip(prompts, [*(p.start() for p in prompts[1:]), len(text)], strict=True):
        output = _end_of_command(text, prompt.end(), end)
        spans += [(prompt.end(), output), (output, end)]
    spans = [(start, end) for start, end in spans if _REMARK.sub("", text[start:end]).strip()]
    spans = [span for span in spans[:-1] if _DATA.search(text, *span)][:2] + spans[-1:]
    plain = blanked(_CONTINUATION, text) if ">>>" in text else text
    return [_only(plain, *span) for span in spans]


def _end_of_command(text: str, start: int, end: int) -> int:
    depth = 0
    for found in _BRACKET.finditer(text, start, end):
        if found[0] == "\n" and depth <= 0:
            return found.start()
        depth += (found[0] in "[({") - (found[0] in "])}")
    return end
