r"""Reading an equalizer as bipmat writes it: `{1} {}; {1,3} {2}`, JSON lists, or LaTeX."""

import json
import re

from bipmat_reference.values import Equalizer

from .source import as_text, require_depth, syntax_error, unknown_word_error

_TOKEN = re.compile(
    r"""(?P<set> \\?\{ (?P<dividers> \s* (?: \d{1,18} \s* (?: , \s* \d{1,18} \s* )* )? ) \\?\} )
      | (?P<row> [;\n] | \\\\ (?: \[1ex\] )? )
      | [ \t&] | \\(?:left\(|right\)) | \\(?:begin|end)\{(?:pmatrix|array)\} (?: \{c+\} )?""",
    re.VERBOSE | re.ASCII,
)


def parse_equalizer(source: str | bytes) -> Equalizer:
    """Return the equalizer. Dividers have commas between them, so `{12}` is the twelfth.

    >>> parse_equalizer("{} {}; {1,3} {12}") == parse_equalizer("[[[], []], [[1, 3], [12]]]")
    True
    """
    text = as_text(source)
    if text.lstrip().startswith("["):
        return _from_json(text)
    rows: list[list[list[int]]] = [[]]
    at, is_latex = 0, "\\" in text
    while at < len(text):
        if not (token := _TOKEN.match(text, at)):
            raise unknown_word_error(
                text[at], text, at, "; write an equalizer as {1} {}; {1,3} {2}"
            )
        if token["set"]:
            rows[-1].append([int(k) for k in re.findall(r"\d+", token["dividers"])])
        elif token["row"] and (token["row"] != "\n" or not is_latex):
            rows.append([])
        at = token.end()
    return Equalizer(row for row in rows if row)


def _from_json(text: str) -> Equalizer:
    """Return the equalizer in JSON, after refusing numbers and nesting too large for `json`."""
    depth = 0
    for bracket in re.finditer(r"[][{}]|\d{19}", text):
        if bracket[0].isdigit():
            raise syntax_error("this number is too long for a divider", text, bracket.start())
        depth += 1 if bracket[0] in "[{" else -1
        require_depth(depth, text, bracket.start())
    try:
        return Equalizer(json.loads(text))
    except json.JSONDecodeError as error:
        raise syntax_error(f"this is not JSON: {error.msg.lower()}", text, error.pos) from None
