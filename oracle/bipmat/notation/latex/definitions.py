"""The commands that define macros, and what each defines."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from .tokens import LISTING, SPACE, UNEXPANDED, Stream, Token, spelling
from .vocabulary import is_known, words


class Parameter(NamedTuple):
    until: tuple[str, ...] = ()
    """The tokens that end it, as in `\\def\\pair#1/#2.`"""
    default: Sequence[Token] | None = None
    """Only an optional one has it."""


class Macro(NamedTuple):
    body: tuple[str | int, ...]
    """Tokens, and the indices of parameters."""
    parameters: tuple[Parameter, ...] = ()
    prefix: tuple[str, ...] = ()
    has_star: bool = False


Meaning: TypeAlias = Macro | str
"""A macro, or the token that TeX itself has under a name."""

_Definitions: TypeAlias = Iterator[tuple[str, Meaning]]
_Table: TypeAlias = Mapping[str, Meaning]

_PROGRAMMING = words(
    r"""\expandafter \csname \futurelet \afterassignment \loop \@ifnextchar \@ifstar
    \@ifundefined \IfBooleanTF \IfNoValueTF \IfValueTF \foreach \@for"""
)
_DECIDED = ("\\iftrue", "\\iffalse", "\\ifmmode", "\\iff")


def _macro(
    name: str, body: Sequence[Token], parameters: Sequence[Parameter], table: _Table
) -> Meaning:
    """A macro that computes is not expanded: half of a program would be a guess."""
    parts: list[str | int] = []
    after_hash = False
    for word, _ in body:
        undecided = word.startswith("\\if") and word not in _DECIDED and word not in table
        if undecided or word in _PROGRAMMING:
            return name + UNEXPANDED
        if after_hash and "0" < word[0] <= str(len(parameters)):
            parts[-1:] = [int(word[0]) - 1, word[1:]] if word[1:] else [int(word[0]) - 1]
        elif not (after_hash and word == "#") and not word.startswith(LISTING):
            parts.append(word)
        after_hash = word == "#" and not after_hash
    return Macro(tuple(parts), tuple(parameters))


def _counted(stream: Stream, owner: Token) -> list[Parameter]:
    """The `[2][default]` of `\\newcommand`."""
    count = spelling(stream.optional(owner) or [])
    parameters = [Parameter()] * ("123456789".find(count) + 1 if len(count) == 1 else 0)
    if parameters and (default := stream.optional(owner)) is not None:
        parameters[0] = Parameter(default=default)
    return parameters


def _name(stream: Stream, owner: Token) -> str:
    stream.accept("*")
    return spelling(stream.argument(owner))


def _newcommand(stream: Stream, owner: Token, table: _Table) -> _Definitions:
    name = _name(stream, owner)
    parameters = _counted(stream, owner)
    macro = _macro(name, stream.argument(owner), parameters, table)
    if owner.text != "\\providecommand" or not (name in table or is_known(name)):
        yield name, macro


def _newenvironment(stream: Stream, owner: Token, table: _Table) -> _Definitions:
    name = _name(stream, owner)
    parameters = _counted(stream, owner)
    for key, its_parameters in (f"\\begin{{{name}}}", parameters), (f"\\end{{{name}}}", []):
        yield key, _macro(key, stream.argument(owner), its_parameters, table)


def _document_command(stream: Stream, owner: Token, table: _Table) -> _Definitions:
    name = _name(stream, owner)
    signature, body = Stream(stream.argument(owner), stream.text), stream.argument(owner)
    parameters: list[Parameter] = []
    while signature.peek():
        kind = signature.single(owner).text
        if kind not in ("m", "O", "+") or len(parameters) == 9:
            yield name, name + UNEXPANDED
            return
        if kind != "+":
            parameters.append(Parameter(default=signature.argument(owner) if kind == "O" else None))
    if owner.text != "\\ProvideDocumentCommand" or not (name in table or is_known(name)):
        yield name, _macro(name, body, parameters, table)


def _def(stream: Stream, owner: Token, table: _Table) -> _Definitions:
    stream.peek()
    name = stream.single(owner).text
    pattern: list[list[str]] = [[]]
    while (word := stream.single(owner).text) != "{":
        if word == "#" and stream.peek()[:1].isdigit():
            stream.single(owner)
            pattern.append([])
        else:
            pattern[-1].append(word)
    body = stream.until(("}",), owner)
    macro = _macro(name, body, [Parameter(tuple(marks)) for marks in pattern[1:10]], table)
    # \edef would freeze the macros in its body as they are now.
    is_frozen = owner.text in ("\\edef", "\\xdef") and any(token.text in table for token in body)
    if isinstance(macro, str) or is_frozen:
        yield name, name + UNEXPANDED
    else:
        yield name, macro._replace(prefix=tuple(pattern[0]))


def _let(stream: Stream, owner: Token, table: _Table) -> _Definitions:
    name = _name(stream, owner)
    stream.accept("=")
    stream.peek()
    target = _name(stream, owner) if owner.text != "\\let" else stream.single(owner).text
    yield name, table.get(target, target or SPACE)


def _newif(stream: Stream, owner: Token, table: _Table) -> _Definitions:
    name = _name(stream, owner)
    yield name, "\\iffalse"
    for value in ("true", "false"):
        yield f"\\{name[3:]}{value}", Macro(("\\let", name, f"\\if{value}"))


def _operator(stream: Stream, owner: Token, table: _Table) -> _Definitions:
    name = _name(stream, owner)
    yield name, Macro(("\\operatorname", "{", *(t.text for t in stream.argument(owner)), "}"))


def _delimiters(stream: Stream, owner: Token, table: _Table) -> _Definitions:
    name = _name(stream, owner)
    left, right = ([token.text for token in stream.argument(owner)] for _ in range(2))
    yield name, Macro((*left, 1, *right), (Parameter(default=()), Parameter()), has_star=True)


DEFINERS: Mapping[str, Callable[[Stream, Token, _Table], _Definitions]] = {
    f"\\{name}": definer
    for names, definer in (
        ("newcommand renewcommand providecommand DeclareRobustCommand", _newcommand),
        ("newenvironment renewenvironment", _newenvironment),
        ("NewDocumentCommand RenewDocumentCommand", _document_command),
        ("DeclareDocumentCommand ProvideDocumentCommand", _document_command),
        ("def gdef edef xdef", _def),
        ("let NewCommandCopy LetLtxMacro", _let),
        ("newif", _newif),
        ("DeclareMathOperator", _operator),
        ("DeclarePairedDelimiter", _delimiters),
    )
    for name in names.split()
}
