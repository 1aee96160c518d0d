"""`\\if`, `\\else` and `\\fi`, as far as they can be decided without TeX."""

import re
from collections.abc import Hashable, Mapping

from ..source import syntax_error
from ..vocabulary import TRUTH, words
from .definitions import Meaning, Unexpandable
from .tokens import Stream, Token

_OF_TEX = words(
    r"\if \ifx \ifcat \ifnum \ifdim \ifodd \ifcase \ifdefined \ifvmode \ifhmode \ifinner"
)
_ASKS_ABOUT_A_MACRO = re.compile(r"\\if(?:un)?def(?!ined)")


class Conditionals:
    """The conditionals that are open in a stream of tokens.

    Of one that can be decided, only the branch that TeX takes is read. An undecided one, such as
    `\\ifnum`, stays among the tokens with both its branches.
    """

    def __init__(self, stream: Stream, table: Mapping[str, Meaning]) -> None:
        self._stream = stream
        self._table = table
        self._open: list[str] = []  # the word of each open conditional, or "" if it is undecided
        self._arguments: list[int] = []  # where each open argument of an `\ifthenelse` starts
        self.undecided: list[int] = []
        """The offset of each undecided conditional that is open."""
        self.closed: list[range] = []
        """The offsets within each undecided conditional that has ended."""
        self._skipped: set[Hashable] = set()
        self._has_stray_fi = False

    @property
    def depth(self) -> int:
        return len(self._open)

    @property
    def tags_in_false_branches(self) -> set[Hashable]:
        """The tags of the skipped tokens, unless some `\\fi` shows that branches were misjudged."""
        return set() if self._has_stray_fi or any(self._open) else self._skipped

    def unwind(self, depth: int) -> None:
        """Forget the innermost conditionals, until only so many are open."""
        while len(self._open) > depth:
            if not self._open.pop():
                self.undecided.pop()

    def follow(self, word: str, at: int) -> bool:
        """Act on `\\if…`, `\\unless`, `\\else` or `\\fi`. Return whether to drop the word."""
        pending = self._stream.pending
        truth = TRUTH.get(word)
        if word == "\\unless" and pending:
            test = self._table.get(pending[-1].text, pending[-1].text)
            if test in ("\\iftrue", "\\iffalse"):
                pending.pop()
                truth = test == "\\iffalse"
        if word == "\\ifx":
            # Maxima asks in this way whether amsmath is loaded.
            truth = False if self._stream.ahead(2) == ["\\endpmatrix", "\\undefined"] else None
            del pending[-2:]
        if truth is not None:
            if truth or self._skip(word, at, "\\else", "\\fi") == "\\else":
                self._open.append(word)
            return True
        if word == "\\ifdefined":
            del pending[-1:]
        elif _ASKS_ABOUT_A_MACRO.match(word) and pending and pending[-1].text != "{":
            pending[-1:] = Token("}", at), Token("{", at)  # the macro is only named
        self.open_undecided(word, at)
        self._has_stray_fi |= word == "\\fi" and not self._open
        if word in ("\\else", "\\fi") and self._open:
            if self._open[-1]:
                conditional = self._open.pop()
                if word == "\\else":
                    self._skip(conditional, at, "\\fi")
                return True
            if word == "\\fi":
                self._open.pop()
                self.closed.append(range(self.undecided.pop(), at))
        return False

    def follow_brace(self, brace: Token, owner: str) -> None:
        """Note the arguments of `\\ifthenelse` and its like, which may be skipped too."""
        if owner.startswith("\\if") and owner != "\\iff":
            if brace.text == "{":
                self._arguments.append(brace.at)
            elif self._arguments:
                self.closed.append(range(self._arguments.pop(), brace.at))

    def open_undecided(self, word: str, at: int) -> None:
        """If the word starts a conditional, note that its branch is not known."""
        if self._is_conditional(word):
            self._open.append("")
            self.undecided.append(at)

    def _is_conditional(self, word: str) -> bool:
        """Return whether the word needs a `\\fi`. `\\iff` and `\\ifthenelse{…}` do not."""
        if not word.startswith("\\if") or word == "\\iff":
            return False
        if word in TRUTH or word in _OF_TEX or f"\\{word[3:]}true" in self._table:  # a \newif
            return True
        return not _ASKS_ABOUT_A_MACRO.match(word) and self._stream.ahead(1) != ["{"]

    def _skip(self, conditional: str, at: int, *ends: str) -> str:
        """Drop a branch, up to the first of `ends` outside nested conditionals. Return that end."""
        depth, pending = 0, self._stream.pending
        while pending:
            token = pending.pop()
            if conditional != "\\ifmmode":  # which is only assumed to be true
                self._skipped.add(token.tag)
            meaning = self._table.get(token.text, token.text)
            if isinstance(meaning, str):
                if not depth and meaning in ends:
                    return meaning
                depth += self._is_conditional(meaning) - (meaning == "\\fi")
            elif isinstance(meaning, Unexpandable):
                depth += self._is_conditional(meaning.name)
        raise syntax_error("this conditional is never closed by \\fi", self._stream.text, at)
