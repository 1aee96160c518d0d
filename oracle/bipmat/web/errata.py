"""The errata as HTML, made from docs/errata.md."""

import re
from functools import cache
from itertools import pairwise
from pathlib import Path

from markupsafe import Markup

_HERE = Path(__file__).parent
# Building a wheel copies the file here. In a checkout it is only in docs/.
_COPY_IN_A_WHEEL = _HERE / "errata.md"
_LINK_TO_THE_MANUAL = re.compile(r"\[([^\]]+)\]\((?!https?:|#)([^)#]+)[^)]*\)")


@cache
def errata_html() -> Markup:
    """Return the errata, with the anchors that GitHub gives their headings."""
    source = _COPY_IN_A_WHEEL if _COPY_IN_A_WHEEL.exists() else _HERE.parents[2] / "docs/errata.md"
    # The page does not serve the rest of the manual, so a link to it becomes the file's name.
    text = _LINK_TO_THE_MANUAL.sub(r"\1 (`docs/\2`)", source.read_text(encoding="utf-8"))
    try:
        from markdown_it import MarkdownIt
    except ImportError:
        # The page's other packages may have been installed by name, and are enough for the rest.
        return Markup("<pre>{}</pre>").format(text)
    markdown = MarkdownIt("commonmark", {"html": False}).enable("table")
    tokens = markdown.parse(text)
    for token, content in pairwise(tokens):
        if token.type == "heading_open":
            token.attrSet("id", re.sub(r"[^\w -]", "", content.content.lower()).replace(" ", "-"))
    return Markup(markdown.renderer.render(tokens, markdown.options, {}))
