"""Reading the commands that define macros, such as `\\newcommand` and `\\def`.

`DEFINERS` has a function for each such command. It takes the command's arguments from the stream,
and yields each name that is defined with its new meaning.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from ..vocabulary import TRUTH, is_known, words
from .tokens import SPACE, Listing, Stream, Token, environment, spelling


class Parameter(NamedTuple):
    until: tuple[str, ...] = ()
    """The tokens that end the argument, such as the `/` of `\\def\\pair#1/#2.`"""
    default: Sequence[Token] | None = None
    """The default of an optional argument, or None if the argument is required."""


class Macro(NamedTuple):
    body: tuple[Token | int, ...]
    """Tokens, and the indices of parameters."""
    parameters: tuple[Parameter, ...] = ()
    prefix: tuple[str, ...] = ()
    """The tokens that must follow its name, such as the `(` of `\\def\\pair(#1)`."""
    has_star: bool = False


@dataclass(frozen=True)
class Unexpandable:
    """A macro whose meaning only TeX could work out."""

    name: str
    alters: frozenset[str] = frozenset()
    """The macros that a call of it may define again."""
    body: Sequence[Token] = field(default=(), compare=False)


Meaning: TypeAlias = Macro | Unexpandable | str
"""What a name stands for. It is a `str` if `\\let` has made it a copy of a built-in token."""

_Definitions: TypeAlias = Iterator[tuple[str, Meaning]]
_Table: TypeAlias = Mapping[str, Meaning]

_PROGRAMMING = words(
    r"""\expandafter \csname \futurelet \afterassignment \loop \@ifnextchar \@ifstar
    \@ifundefined \IfBooleanTF \IfNoValueTF \IfValueTF \foreach \@for"""
)
_BEFORE_A_NAME = ("\\expandafter", "{", "*", SPACE)


def _macro(
    name: str, body: Sequence[Token], parameters: Sequence[Parameter], table: _Table
) -> Meaning:
    """Return the macro with this body, or an `Unexpandable` if the body needs TeX to run it."""
    if _needs_tex([token.text for token in body], table):
        return _unexpandable(name, body, table)
    parts: list[Token | int] = []
    after_hash = False
    for token in body:
        word = token.text
        if after_hash and "0" < word[0] <= str(len(parameters)):
            parts[-1] = int(word[0]) - 1
            if word[1:]:
                parts.append(Token(word[1:], token.at, tag=token.tag))
        elif not (after_hash and word == "#") and not isinstance(token, Listing):
            parts.append(token)
        after_hash = word == "#" and not after_hash
    return Macro(tuple(parts), tuple(parameters))


def _needs_tex(body: list[str], table: _Table) -> bool:
    """Return whether the body has a loop, a test or the like, other than to name a new macro."""
    idiom = {
        k + step
        for k in range(1, len(body) - 1)
        if body[k] in DEFINERS and (body[k - 1], body[k + 1]) == ("\\expandafter", "\\csname")
        for step in (-1, 1)
    }
    return any(
        (word in _PROGRAMMING and k not in idiom)
        or (word.startswith("\\if") and word not in (*TRUTH, "\\iff") and word not in table)
        for k, word in enumerate(body)
    )


def _unexpandable(name: str, body: Sequence[Token], table: _Table) -> Unexpandable:
    """Return an `Unexpandable`, with the names that its body, or a macro in it, may define."""
    own = [token.text for token in body]
    called = [table.get(word) for word in set(own)]
    alters = {other for m in called if isinstance(m, Unexpandable) for other in m.alters}
    for run in own, *(_words(m) for m in called if isinstance(m, Macro)):
        definers = (k for k, word in enumerate(run) if word in DEFINERS)
        alters.update(defined_name(run[k + 1 : k + 9]) for k in definers)
    return Unexpandable(name, frozenset(() if environment(name) else alters - {name}), body)


def unexpanded_call(name: str, table: _Table) -> Unexpandable:
    """Return an `Unexpandable` for a call of this macro, with the names that it may define."""
    return _unexpandable(name, [Token(name, 0)], table)


def _words(macro: Macro) -> list[str]:
    return [part.text if isinstance(part, Token) else f"#{part + 1}" for part in macro.body]


def defined_name(after: list[str]) -> str:
    """Return the name that is defined, given the tokens after a defining command."""
    word = next((word for word in after if word not in (*_BEFORE_A_NAME, "\\csname")), "")
    return word if word.startswith("\\") else "\\" + word


def expand_name(name: Sequence[Token], table: _Table) -> str:
    """Return the text of a name, with each macro in it replaced by its body."""
    meanings = (table.get(token.text, token.text) for token in name if token.text != SPACE)
    parts = (m.name if isinstance(m, Unexpandable) else m for m in meanings)
    return "".join(word for p in parts for word in (_words(p) if isinstance(p, Macro) else [p]))


def remove_expandafter(stream: Stream, table: _Table) -> None:
    """Rewrite the definition that follows an `\\expandafter`, at the front of the stream.

    `\\def\\csname x\\endcsname` becomes `\\def\\x`. If it is the body that TeX would compute, the
    macro becomes unexpandable.
    """
    definer = stream.pending.pop()
    is_braced = False
    while (word := stream.peek()) in _BEFORE_A_NAME:
        is_braced |= word == "{"
        stream.pending.pop()
    if has_csname := stream.accept("\\csname"):
        given = stream.until(("\\endcsname",), definer)
        name = "\\" + expand_name(given, table).removesuffix("\\expandafter")
    else:
        name = stream.single(definer).text
    if is_braced:
        stream.accept("}")
    if has_csname:
        stream.pending += Token(name, definer.at), definer
    elif name in table:
        stream.pending += Token(name, definer.at), Token("\\undef", definer.at)


def _parameters(stream: Stream, owner: Token) -> list[Parameter]:
    """Take the `[2][default]` of a `\\newcommand`, and return the parameters that it declares."""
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
    parameters = _parameters(stream, owner)
    macro = _macro(name, stream.argument(owner), parameters, table)
    if owner.text != "\\providecommand" or not (name in table or is_known(name)):
        yield name, macro


def _newenvironment(stream: Stream, owner: Token, table: _Table) -> _Definitions:
    name = _name(stream, owner)
    parameters = _parameters(stream, owner)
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
        yield name, _unexpandable(name, body, table)
    elif owner.text != "\\ProvideDocumentCommand" or not (name in table or is_known(name)):
        yield name, _macro(name, body, parameters, table)


def _signature(stream: Stream, owner: Token) -> list[Parameter] | None:
    """Take a signature such as `{O{c} m}`. Return None if it has other kinds than `m` and `O`."""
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
    # \edef expands the macros in its body at once, and that is not imitated here.
    calls_macros = any(token.text in table or token.text == name for token in body)
    if not isinstance(macro, Macro) or (calls_macros and owner.text in ("\\edef", "\\xdef")):
        yield name, _unexpandable(name, body, table)
    else:
        yield name, macro._replace(prefix=tuple(pattern[0]))


def _let(stream: Stream, owner: Token, table: _Table) -> _Definitions:
    name = _name(stream, owner)
    stream.accept("=")
    stream.peek()
    target = _name(stream, owner) if owner.text != "\\let" else stream.single(owner).text
    yield name, table.get(target, target or SPACE)


def _csdef(stream: Stream, owner: Token, table: _Table) -> _Definitions:
    stream.pending.append(Token("\\" + expand_name(stream.argument(owner), table), owner.at))
    is_edef = owner.text in ("\\csedef", "\\csxdef")
    return _def(stream, Token("\\edef", owner.at) if is_edef else owner, table)


def _alter(stream: Stream, owner: Token, table: _Table) -> _Definitions:
    """Make the macro unexpandable, since a command such as `\\patchcmd` has changed it."""
    given = stream.argument(owner)
    name = "\\" + expand_name(given, table) if owner.text.startswith("\\cs") else spelling(given)
    if name in table:
        yield name, Unexpandable(name)


def _newif(stream: Stream, owner: Token, table: _Table) -> _Definitions:
    name = _name(stream, owner)
    yield name, "\\iffalse"
    for value in ("true", "false"):
        body = (Token(word, owner.at) for word in ("\\let", name, f"\\if{value}"))
        yield f"\\{name[3:]}{value}", Macro(tuple(body))


def _set_switch(stream: Stream, owner: Token, table: _Table) -> _Definitions:
    """Make a switch of `\\newif` undecided, since a command such as `\\setboolean` has set it."""
    if (name := "\\if" + expand_name(stream.argument(owner), table)) in table:
        yield name, Unexpandable(name)


def _operator(stream: Stream, owner: Token, table: _Table) -> _Definitions:
    name = _name(stream, owner)
    command, left, right = (Token(word, owner.at) for word in ("\\operatorname", "{", "}"))
    yield name, Macro((command, left, *stream.argument(owner), right))


def _delimiters(stream: Stream, owner: Token, table: _Table) -> _Definitions:
    name = _name(stream, owner)
    left, right = stream.argument(owner), stream.argument(owner)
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
        ("setboolean setbool booltrue boolfalse", _set_switch),
        ("DeclareMathOperator", _operator),
        ("DeclarePairedDelimiter", _delimiters),
    )
    for name in names.split()
}
GLOBAL_DEFINERS = words(r"\gdef \xdef \csgdef \csxdef \gappto \gpreto \g@addto@macro")
NEW_ONLY = words(r"\newcommand \providecommand \newenvironment \NewDocumentCommand \newif")
"""The defining commands that never replace a meaning."""
