"""`\\if`, `\\else` and `\\fi`, as far as they can be decided without TeX."""

import re
from collections.abc import Mapping

from ..source import syntax_error
from ..vocabulary import TRUTH
from .definitions import Meaning, Unexpandable
from .tokens import Stream, Token

_ASKS_ABOUT_A_MACRO = re.compile(r"\\if(?:un)?def(?!ined)")


class Conditionals:
    """The conditionals that are open in a stream of tokens.

    Of one that can be decided, only the branch that TeX takes is read. An undecided one, such as
    `\\ifnum`, stays among the tokens with both its branches.
    """

    def __init__(self, stream: Stream, table: Mapping[str, Meaning]) -> None:
        self._stream = stream
        self._table = table
        self._open: list[bool] = []  # for each open conditional, whether it was decided
        self._arguments: list[int] = []  # where each open argument of an `\ifthenelse` starts
        self.undecided: list[int] = []
        """The offset of each undecided conditional that is open."""
        self.closed: list[range] = []
        """The offsets within each undecided conditional that has ended."""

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
            if truth or self._skip(at, "\\else", "\\fi") == "\\else":
                self._open.append(True)
            return True
        if word == "\\ifdefined":
            del pending[-1:]
        elif _ASKS_ABOUT_A_MACRO.match(word) and pending and pending[-1].text != "{":
            pending[-1:] = Token("}", at), Token("{", at)  # the macro is only named
        self.open_undecided(word, at)
        if word in ("\\else", "\\fi") and self._open:
            if self._open[-1]:
                self._open.pop()
                if word == "\\else":
                    self._skip(at, "\\fi")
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
            self._open.append(False)
            self.undecided.append(at)

    def _is_conditional(self, word: str) -> bool:
        """Return whether the word needs a `\\fi`. `\\iff` and `\\ifthenelse{…}` do not."""
        if not word.startswith("\\if") or word == "\\iff" or _ASKS_ABOUT_A_MACRO.match(word):
            return False
        return word in TRUTH or self._stream.ahead(1) != ["{"]

    def _skip(self, at: int, *ends: str) -> str:
        """Drop a branch, up to the first of `ends` outside nested conditionals. Return that end."""
        depth, pending = 0, self._stream.pending
        while pending:
            word = pending.pop().text
            meaning = self._table.get(word, word)
            if isinstance(meaning, str):
                if not depth and meaning in ends:
                    return meaning
                depth += self._is_conditional(meaning) - (meaning == "\\fi")
            elif isinstance(meaning, Unexpandable):
                depth += self._is_conditional(meaning.name)
        raise syntax_error("this conditional is never closed by \\fi", self._stream.text, at)
