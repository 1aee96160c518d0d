"""The commands that define macros, and what each defines."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from ..vocabulary import is_known, words
from .tokens import SPACE, Listing, Stream, Token, environment, spelling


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


class Unexpandable(NamedTuple):
    """A macro whose meaning only TeX could work out."""

    name: str
    alters: frozenset[str] = frozenset()
    """The macros that a call of it may define again."""


Meaning: TypeAlias = Macro | Unexpandable | str
"""A macro, or the token that TeX itself has under a name."""

_Definitions: TypeAlias = Iterator[tuple[str, Meaning]]
_Table: TypeAlias = Mapping[str, Meaning]

_PROGRAMMING = words(
    r"""\expandafter \csname \futurelet \afterassignment \loop \@ifnextchar \@ifstar
    \@ifundefined \IfBooleanTF \IfNoValueTF \IfValueTF \foreach \@for"""
)
_BEFORE_A_NAME = ("\\expandafter", "{", "*", SPACE)
_DECIDED = ("\\iftrue", "\\iffalse", "\\ifmmode", "\\iff")


def _macro(
    name: str, body: Sequence[Token], parameters: Sequence[Parameter], table: _Table
) -> Meaning:
    """A macro that computes is not expanded: half of a program would be a guess."""
    if _computes([token.text for token in body], table):
        return _unexpanded(name, body, table)
    parts: list[str | int] = []
    after_hash = False
    for token in body:
        word = token.text
        if after_hash and "0" < word[0] <= str(len(parameters)):
            parts[-1:] = [int(word[0]) - 1, word[1:]] if word[1:] else [int(word[0]) - 1]
        elif not (after_hash and word == "#") and not isinstance(token, Listing):
            parts.append(word)
        after_hash = word == "#" and not after_hash
    return Macro(tuple(parts), tuple(parameters))


def _computes(body: list[str], table: _Table) -> bool:
    """Not so if it only puts together the name that it defines."""
    idiom = {
        k + step
        for k in range(1, len(body) - 1)
        if body[k] in DEFINERS and (body[k - 1], body[k + 1]) == ("\\expandafter", "\\csname")
        for step in (-1, 1)
    }
    return any(
        (word in _PROGRAMMING and k not in idiom)
        or (word.startswith("\\if") and word not in _DECIDED and word not in table)
        for k, word in enumerate(body)
    )


def _unexpanded(name: str, body: Sequence[Token], table: _Table) -> Meaning:
    own = [token.text for token in body]
    called = [table.get(word) for word in set(own)]
    alters = {other for m in called if isinstance(m, Unexpandable) for other in m.alters}
    for run in own, *([str(part) for part in m.body] for m in called if isinstance(m, Macro)):
        alters.update(_target(run[k + 1 : k + 9]) for k, word in enumerate(run) if word in DEFINERS)
    return Unexpandable(name, frozenset(() if environment(name) else alters - {name}))


def _target(after: list[str]) -> str:
    """The name that follows a defining command."""
    word = next((word for word in after if word not in (*_BEFORE_A_NAME, "\\csname")), "")
    return word if word.startswith("\\") else "\\" + word


def spelt(name: Sequence[Token], table: _Table) -> str:
    """A name that macros may have put together."""
    meanings = (table.get(token.text, token.text) for token in name if token.text != SPACE)
    parts = (m.name if isinstance(m, Unexpandable) else m for m in meanings)
    return "".join(str(w) for p in parts for w in (p.body if isinstance(p, Macro) else [p]))


def computed(stream: Stream, table: _Table) -> None:
    """Put the defining command after an `\\expandafter` in a form that needs none."""
    definer = stream.pending.pop()
    is_braced = False
    while (word := stream.peek()) in _BEFORE_A_NAME:
        is_braced |= word == "{"
        stream.pending.pop()
    is_spelt = stream.accept("\\csname")
    given = stream.until(("\\endcsname",), definer) if is_spelt else [stream.single(definer)]
    name = "\\" + spelt(given, table).removesuffix("\\expandafter") if is_spelt else spelling(given)
    if is_braced:
        stream.accept("}")
    if is_spelt:
        stream.pending += Token(name, definer.at), definer
    elif name in table:  # it is the body that is computed
        stream.pending += Token(name, definer.at), Token("\\undef", definer.at)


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
    parameters, body = _signature(stream, owner), stream.argument(owner)
    if owner.text.endswith("Environment"):
        name, end = f"\\begin{{{name}}}", f"\\end{{{name}}}"
        closing = _macro(end, stream.argument(owner), [], table)
        yield end, Unexpandable(end) if parameters is None else closing
    if parameters is None:
        yield name, _unexpanded(name, body, table)
    elif owner.text != "\\ProvideDocumentCommand" or not (name in table or is_known(name)):
        yield name, _macro(name, body, parameters, table)


def _signature(stream: Stream, owner: Token) -> list[Parameter] | None:
    """None if it has an argument of another kind than `m` or `O`."""
    signature = Stream(stream.argument(owner), stream.text)
    parameters: list[Parameter] = []
    while signature.peek():
        kind = signature.single(owner).text
        if kind not in ("m", "O", "+") or len(parameters) == 9:
            return None
        if kind != "+":
            parameters.append(Parameter(default=signature.argument(owner) if kind == "O" else None))
    return parameters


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
    if not isinstance(macro, Macro) or is_frozen:
        yield name, _unexpanded(name, body, table)
    else:
        yield name, macro._replace(prefix=tuple(pattern[0]))


def _let(stream: Stream, owner: Token, table: _Table) -> _Definitions:
    name = _name(stream, owner)
    stream.accept("=")
    stream.peek()
    target = _name(stream, owner) if owner.text != "\\let" else stream.single(owner).text
    yield name, table.get(target, target or SPACE)


def _csdef(stream: Stream, owner: Token, table: _Table) -> _Definitions:
    stream.pending.append(Token("\\" + spelt(stream.argument(owner), table), owner.at))
    is_frozen = owner.text in ("\\csedef", "\\csxdef")
    return _def(stream, Token("\\edef", owner.at) if is_frozen else owner, table)


def _alter(stream: Stream, owner: Token, table: _Table) -> _Definitions:
    """A change that is not followed, so that the old meaning must not be used."""
    given = stream.argument(owner)
    name = "\\" + spelt(given, table) if owner.text.startswith("\\cs") else spelling(given)
    if name in table:
        yield name, Unexpandable(name)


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
        ("newrobustcmd renewrobustcmd", _newcommand),
        ("newenvironment renewenvironment", _newenvironment),
        ("NewDocumentCommand RenewDocumentCommand", _document_command),
        ("DeclareDocumentCommand ProvideDocumentCommand", _document_command),
        ("NewExpandableDocumentCommand RenewExpandableDocumentCommand", _document_command),
        ("NewDocumentEnvironment RenewDocumentEnvironment", _document_command),
        ("def gdef edef xdef", _def),
        ("csdef csgdef csedef csxdef @namedef", _csdef),
        ("let NewCommandCopy RenewCommandCopy DeclareCommandCopy LetLtxMacro", _let),
        ("undef csundef letcs cslet csletcs chardef mathchardef protected@edef", _alter),
        ("appto preto eappto gappto gpreto csappto cspreto g@addto@macro", _alter),
        ("apptocmd pretocmd patchcmd xapptocmd xpretocmd xpatchcmd", _alter),
        ("newif", _newif),
        ("DeclareMathOperator", _operator),
        ("DeclarePairedDelimiter", _delimiters),
    )
    for name in names.split()
}
GLOBAL = words(r"\gdef \xdef \csgdef \csxdef \gappto \gpreto \g@addto@macro")
NEW_ONLY = words(r"\newcommand \providecommand \newenvironment \NewDocumentCommand \newif")
