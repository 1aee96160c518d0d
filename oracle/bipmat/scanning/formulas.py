"""Splitting a document into its formulas, its listings and its prose."""

import re
from typing import Literal

from bipmat.notation import vocabulary as known
from bipmat.notation.tex.passages import FRACTION_COMMANDS, Passage
from bipmat.notation.tex.tokens import PARAGRAPH, SPACE, Listing, Token, environment, spelling
from bipmat_reference.values.deadline import check_deadline

from .joining import join_formulas

_MATH_ONLY = {*FRACTION_COMMANDS, *known.PLAIN_ARRAYS, *known.LEFT, *known.COLUMNS, *known.INFIXES}
_DELIMITERS = {"\\(": 1, "\\[": 1, "\\)": -1, "\\]": -1}
_MATH_ENVIRONMENT = re.compile("(?i)mat(?:rix)?$|array$|cases$")


def split_passages(tokens: list[Token], text: str, paragraphs_end_math: bool) -> list[Passage]:
    """Return the formulas, listings and prose that the expanded tokens of `text` consist of.

    If `paragraphs_end_math`, a blank line ends any formula, so that a stray `$` does little harm.
    """
    splitter = _Splitter(paragraphs_end_math)
    splitter.split(tokens, len(text))
    return join_formulas([p for p in splitter.passages if p.tokens or p.kind == "listing"], text)


class _Splitter:
    def __init__(self, paragraphs_end_math: bool) -> None:
        self.passages: list[Passage] = []
        self._paragraphs_end_math = paragraphs_end_math
        self._now = Passage("prose", 0)
        self._opener = ""  # what began the current formula, such as `$`
        # How many of each are open within the current passage. A display in a cell is "inner".
        self._braces = self._environments = self._displays = self._inner = 0

    def split(self, tokens: list[Token], end: int) -> None:
        second_dollar = -1
        for k, token in enumerate(tokens):
            word = token.text
            if word[0] != "\\" and word not in ("{", "}", "$"):
                if word != SPACE or self._now.tokens:
                    self._now.tokens.append(token)
            elif word == "{":
                self._braces += 1
                self._now.tokens.append(token)
            elif word == "}":
                self._close_brace(token)
            elif word != "$":
                check_deadline()
                self._command(token)
            elif k != second_dollar:
                doubled = self._opener != "$" and [t.text for t in tokens[k + 1 : k + 2]] == ["$"]
                if self._dollar(token, "$$" if doubled else "$") and doubled:
                    second_dollar = k + 1
        self._start("prose", Token("", end))

    def _start(self, kind: Literal["prose", "inline", "display"], token: Token) -> None:
        """End the current passage at this token, and start one of this kind after it."""
        self._now.end = token.at
        self.passages.append(self._now)
        self._now = Passage(kind, token.at + len(token.text), environment=environment(token.text))
        self._opener = token.text if kind != "prose" else ""
        self._braces = self._environments = self._displays = self._inner = 0

    @property
    def _is_nested(self) -> bool:
        return self._now.kind != "prose" and (self._braces > 0 or self._environments > 0)

    def _close_brace(self, token: Token) -> None:
        self._braces -= 1
        if self._braces < 0 and (self._opener == "$" or self._now.kind == "prose"):
            # As in the column type >{$}c<{$}.
            self._start("prose", token)
            return
        self._now.tokens.append(token)
        if not self._braces and self._opener == "\\ensuremath":
            self._start("prose", token)

    def _dollar(self, token: Token, word: str) -> bool:
        """Act on a `$` or `$$`, and return whether it starts or ends a formula."""
        if self._is_nested or self._opener.startswith("\\"):
            self._now.tokens.append(token)
            return False
        kind: Literal["inline", "display"] = "inline" if word == "$" else "display"
        self._start("prose" if self._opener else kind, Token(word, token.at))
        return True

    def _command(self, token: Token) -> None:
        word, now = token.text, self._now
        name = environment(word)
        step = 1 if word.startswith("\\begin") else -1
        if isinstance(token, Listing):
            self.passages.append(Passage("listing", token.at, token.end))
            if now.kind != "prose":
                now.tokens.append(token)
        elif name in known.DISPLAYS or word in _DELIMITERS:
            self._delimiter(token, _DELIMITERS.get(word, step))
        elif name:
            self._environment(token, name, step)
        elif word == PARAGRAPH:
            if self._paragraphs_end_math and not self._environments:
                self._start("prose", token)
            elif now.tokens:
                now.tokens.append(Token(SPACE, token.at))
        elif now.kind == "prose" and word == "\\ensuremath":
            self._start("inline", token)
        else:
            if now.kind == "prose" and word in _MATH_ONLY:
                now.kind, self._braces = "bare", 0
            now.tokens.append(token)

    def _delimiter(self, token: Token, step: int) -> None:
        """Act on a command that starts a formula (`step` is 1) or ends one (-1)."""
        is_inline = token.text in ("\\(", "\\)") or environment(token.text) == "math"
        is_in_a_cell = self._now.kind != "prose" and self._environments > 0
        if self._is_nested and (is_inline or step > 0 or (self._inner and is_in_a_cell)):
            self._inner += 0 if is_inline else step
            self._now.tokens.append(Token("$", token.at))
        elif self._opener and (step > 0 or self._displays):
            # Notebooks put an environment between dollars.
            self._displays += step
            self._now.environment = self._now.environment or environment(token.text)
            if self._now.tokens:
                self._now.tokens.append(Token(known.NEW_LINE, token.at))
        else:
            self._start("prose" if step < 0 else "inline" if is_inline else "display", token)

    def _environment(self, token: Token, name: str, step: int) -> None:
        """Act on any other `\\begin` or `\\end`, which is in a formula or ends the passage."""
        now = self._now
        is_math = name in known.LAYOUTS or bool(_MATH_ENVIRONMENT.search(name))
        if now.kind == "prose" and is_math:
            now.kind, self._braces = "bare", 0
        after_bracket = now.kind == "bare" and spelling(now.tokens[-2:]).endswith(("(", "["))
        if self._environments or is_math or (step > 0 and (self._opener or after_bracket)):
            self._environments = max(self._environments + step, 0)
            now.tokens.append(token)
        else:
            self._start("prose", token)
            self._now.environment = ""
