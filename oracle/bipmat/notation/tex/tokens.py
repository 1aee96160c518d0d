"""Splitting text into TeX's tokens, and reading the arguments of a command from them."""

import re
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field

from bipmat_reference.values import Error
from bipmat_reference.values.deadline import check_deadline

from ..blocks import LOOKALIKES
from ..source import syntax_error


@dataclass(slots=True)
class Token:
    """A command, a character, `\\begin{name}`, or a run of digits or of letters."""

    text: str
    at: int = field(compare=False)
    """Its offset in the source."""
    tag: Hashable = field(default=None, compare=False, kw_only=True)
    """Set by a caller who wants to see what becomes of the token. Each copy of it has the same."""

    def copy_at(self, at: int) -> "Token":
        """Return a copy for the macro call at this offset."""
        return Token(self.text, at, tag=self.tag)


@dataclass(slots=True)
class Listing(Token):
    """Verbatim text, such as that of `\\verb`. It lies between `at` and `end` in the source."""

    end: int
    environment: str = ""
    """The name of its environment, if it has one."""


class Unclosed(Token):
    """The last token of a text in which a listing or a `comment` never ends. It prints nothing."""


@dataclass(slots=True)
class UnexpandedMacro(Token):
    """A call of a macro that the input defines, but that could not be expanded.

    Its `text` is that of an unknown command or environment. The input may have redefined `\\frac`,
    and then the call must not be read as a fraction.
    """

    name: str
    reason: str
    """Why it was not expanded, as a clause for an error message."""
    limit: str = ""
    """If the macro ran away, the code of the limit that stopped it, such as "too_deep"."""

    @classmethod
    def of(cls, name: str, at: int, reason: str, limit: str = "") -> "UnexpandedMacro":
        """Return the token for a call of `name`, a command or a `\\begin{…}` or `\\end{…}`.

        It has a tag that no other token has.
        """
        text = name.partition("{")[0] + "{unknown}" if environment(name) else "\\unknown"
        return cls(text, at, name, reason, limit, tag=object())


SPACE, PARAGRAPH = " ", "\\par"

_LISTINGS = (
    "lstlisting|[BL]?[vV]erbatim\\*?|minted|alltt|comment|filecontents\\*?|python|pycode|pyconsole"
    "|sage(?:block|verbatim|example|commandline)|tcblisting"
)
_NEW_LISTING = re.compile(r"\\(?:lstnewenvironment|DefineVerbatimEnvironment)\s*\{(\w{1,40})\}")
_REST_OF_LINE = r"(?:\n[ \t]*+(?!\n))?"
# In the address that such a command takes, `%` starts no comment and `$` no formula.
_ADDRESS = r"""
    \\(?:[a-z]{0,12}url|href|path|doi|hyperref|hyperimage) (?:\[[^][\n]*+\])?
    (?: \{[^{}\n%$]*+[%$][^{}\n]*+\} | (?P<edge>[|!+]) [^|!+\s%$]*+[%$][^|!+\s]*+ (?P=edge) )
"""
_PATTERN = rf"""
    [0-9]++ | [A-Za-z]++ | [!-$&-\[\]-~] | \\[{{}}\\] | [ ](?!\s)
  | (?P<space> \s++ )
  | (?P<comment> %[^\n]*+{_REST_OF_LINE} | {_ADDRESS} )
  | \\begin\s*+\{{(?P<name>LISTINGS)\}} (?:\[[a-z][^\[\]]*+\])?
        (?P<listing>.*?) (?:\\end\{{(?P=name)\}}|\Z)
  | \\(?:verb\*?|Verb|lstinline(?:\[[^\[\]\n]*+\])?|mintinline\{{\w++\}})
        (?: \{{(?P<braced>[^{{}}\n]*+)\}} | (?P<mark>[^\w\s{{]) (?P<marked>[^\n]*?) (?P=mark) )
  | \\texttt\{{(?P<typed>(?>[^{{}}\\%$]*?\[\s*+\[\s*+\[)[^{{}}\\%$]*+)\}}
  | (?P<environment> \\(?:begin|end)\s*+\{{[A-Za-z*]++\}} )
  | (?P<command> \\[A-Za-z@]++ ) [ \t]*+{_REST_OF_LINE}
  | (?P<other> \\?. )
"""


def tokenize(text: str) -> list[Token]:
    """Return the tokens of the text, without comments and the spaces that follow a command."""
    listings = "|".join([_LISTINGS, *dict.fromkeys(_NEW_LISTING.findall(text)[:100])])
    pattern = re.compile(_PATTERN.replace("LISTINGS", listings), re.VERBOSE | re.DOTALL)
    tokens: list[Token] = []
    for found in pattern.finditer(text):
        kind = found.lastgroup
        if kind is None:
            word = found[0]
        elif kind == "command":
            word = found[kind]
        elif kind == "space":
            word = PARAGRAPH if found[0].count("\n") > 1 else SPACE
        elif kind == "environment":
            word = "".join(found[0].split())
        elif kind == "other":
            word = "\\ " if found[0][1:].isspace() else LOOKALIKES.get(found[0], found[0])
        else:
            if kind != "comment" and found["name"] != "comment":
                tokens.append(Listing("\\verb", *found.span(kind), found["name"] or ""))
            if kind == "listing" and found.end(kind) == len(text):
                tokens.append(Unclosed("\\relax", found.start()))
            continue
        tokens.append(Token(word, found.start()))
        if not len(tokens) % 4096:
            check_deadline()
    return tokens


def spelling(tokens: Sequence[Token]) -> str:
    """Return the text of the tokens, without spaces."""
    return "".join(token.text for token in tokens if token.text != SPACE)


def environment(word: str) -> str:
    """Return the name in `\\begin{name}` or `\\end{name}` without its star, or else ""."""
    is_environment = word.startswith(("\\begin{", "\\end{"))
    return word.partition("{")[2].rstrip("*}") if is_environment else ""


class Stream:
    """The tokens that are yet to be read. `pending` is a stack, so the next token is its last.

    The `owner` that the methods take is the command being read, at which their errors point.
    """

    def __init__(self, tokens: Sequence[Token], text: str) -> None:
        self.pending = list(reversed(tokens))
        self.text = text
        self.wasted = 0
        """How many tokens `until` has read and put back. They count towards the limit on work."""

    def peek(self) -> str:
        """Drop any spaces, and return the text of the next token, or "" at the end."""
        while self.pending and self.pending[-1].text in (SPACE, PARAGRAPH):
            self.pending.pop()
        return self.pending[-1].text if self.pending else ""

    def ahead(self, count: int) -> list[str]:
        """Return the texts of the next few tokens, spaces included, without taking them."""
        return [token.text for token in self.pending[: -count - 1 : -1]]

    def accept(self, word: str) -> bool:
        """Take the next token if it is this word, and return whether it was."""
        if found := self.peek() == word:
            self.pending.pop()
        return found

    def single(self, owner: Token) -> Token:
        """Take one token as TeX counts them: of a run such as `12`, only the first character."""
        if not self.pending:
            raise self.missing(owner)
        token = self.pending.pop()
        if len(token.text) > 1 and token.text[0] != "\\":
            if len(token.text) > 64:  # split a long run once, rather than copy it for each call
                self.pending += [Token(c, token.at + k) for k, c in enumerate(token.text)][:0:-1]
            else:
                self.pending.append(Token(token.text[1:], token.at + 1, tag=token.tag))
            return Token(token.text[0], token.at, tag=token.tag)
        return token

    def argument(self, owner: Token) -> list[Token]:
        """Take one argument, which is a single token or a group. Return it without its braces."""
        if self.peek() in ("", "}"):
            raise self.missing(owner)
        return self.until(("}",), owner) if self.accept("{") else [self.single(owner)]

    def optional(self, owner: Token) -> list[Token] | None:
        """Take an argument in square brackets, or return None if there is none."""
        return self.until(("]",), owner) if self.accept("[") else None

    def until(self, marks: Sequence[str], owner: Token) -> list[Token]:
        """Take and return the tokens before the next `marks` outside braces. Drop the marks."""
        check_deadline()
        taken: list[Token] = []
        depth, n, by_character = 0, len(marks), any(map(str.isalnum, marks))
        while self.pending:
            taken.append(token := self.single(owner) if by_character else self.pending.pop())
            if not depth and token.text == marks[-1] and [t.text for t in taken[-n:]] == [*marks]:
                return taken[:-n]
            depth += (token.text == "{") - (token.text == "}")
            if depth < 0:
                break
        self.pending += reversed(taken)
        self.wasted += len(taken)
        reason = f"an argument of {owner.text[:40]} is never closed by {''.join(marks)[:40]}"
        raise syntax_error(reason, self.text, owner.at)

    def missing(self, owner: Token) -> Error:
        return syntax_error(f"{owner.text[:40]} lacks an argument", self.text, owner.at)


def quoted(tokens: Iterable[Token], width: int = 60) -> str:
    """Return the tokens as the source spells them, shortened for a message."""
    text = previous = ""
    for name in map(name_of, tokens):
        ends_a_command = previous.startswith("\\") and previous[1:].isalpha() and name[0].isalpha()
        text, previous = text + " " * ends_a_command + name, name
        if len(text) > width:
            return f"{text[:width]}…"
    return text


def name_of(token: Token) -> str:
    """Return the token as the source spells it, for an error message."""
    return token.name if isinstance(token, UnexpandedMacro) else token.text
