"""The errata as HTML, made from docs/errata.md. Each matrix in them links to the box."""

import re
from functools import cache
from itertools import pairwise
from pathlib import Path

from markupsafe import Markup, escape

from bipmat import InputError, parse

from . import examples
from .query import Query

_HERE = Path(__file__).parent
# Building a wheel copies the file here. In a checkout it is only in docs/.
_COPY_IN_A_WHEEL = _HERE / "errata.md"
_LINK_TO_THE_MANUAL = re.compile(r"\[([^\]]+)\]\((?!https?:|#)[^)]*\)")
_COMMAND = re.compile(r'(\$ bipmat \w+ ")([^"]+)(".*)')
_EXAMPLE = re.compile(r"Example (\d+)|Appendix B")
_ESCAPED_INDEX = re.compile(r"&lt;(sub|sup)&gt;(\w+)&lt;/\1&gt;")
# Example 16 measures the matrix of Example 3.
_EXAMPLE_LINKS = {**examples.MATRICES, "16": examples.MATRICES["3"]}
_LINK = Markup('<a href="{}">{}</a>')


@cache
def errata_html() -> Markup:
    """Return the errata, with the anchors that GitHub gives their headings."""
    source = _COPY_IN_A_WHEEL if _COPY_IN_A_WHEEL.exists() else _HERE.parents[2] / "docs/errata.md"
    # The page does not serve the rest of the manual, so only the words of a link to it stay.
    text = _LINK_TO_THE_MANUAL.sub(r"\1", source.read_text(encoding="utf-8"))
    try:
        from markdown_it import MarkdownIt
    except ImportError:
        # The page's other packages may have been installed by name, and are enough for the rest.
        return Markup("<pre>{}</pre>").format(text)
    markdown = MarkdownIt("commonmark", {"html": False}).enable("table")
    markdown.add_render_rule("text", lambda _, tokens, k, *__: _prose(tokens[k].content))
    markdown.add_render_rule("code_inline", lambda _, tokens, k, *__: _code(tokens[k].content))
    markdown.add_render_rule("fence", lambda _, tokens, k, *__: _console(tokens[k].content))
    tokens = markdown.parse(text)
    for token, content in pairwise(tokens):
        if token.type == "heading_open":
            token.attrSet("id", re.sub(r"[^\w -]", "", content.content.lower()).replace(" ", "-"))
    return Markup(markdown.renderer.render(tokens, markdown.options, {}))


# These return `str`, since `Markup` would escape the HTML to which the renderer adds it.
def _prose(text: str) -> str:
    """Return the HTML of some text, in which each of the paper's examples is a link.

    Subscripts and superscripts are written as HTML, for GitHub. Any other tag stays text.
    """

    def linked(example: re.Match[str]) -> str:
        return _LINK.format(_EXAMPLE_LINKS[example[1] or example[0]], example[0])

    return _EXAMPLE.sub(linked, _ESCAPED_INDEX.sub(r"<\1>\2</\1>", str(escape(text))))


def _code(text: str) -> str:
    """Return the HTML of some code, which is a link if the code is a matrix."""
    code = Markup("<code>{}</code>").format(text)
    try:
        parse(text)
    except InputError:
        return str(code)
    return str(_LINK.format(Query(text).link(), code))


def _console(text: str) -> str:
    """Return the HTML of a shell session, in which the matrix of each command is a link."""

    def linked(line: str) -> Markup:
        if not (command := _COMMAND.fullmatch(line)):
            return escape(line)
        start, matrix, options = command.groups()
        query = Query(matrix, tie_break="last" if "--tie-break last" in options else "first")
        return escape(start) + _LINK.format(query.link(), matrix) + options

    lines = "\n".join(map(linked, text.splitlines()))
    return f"<pre><code>{lines}\n</code></pre>\n"
