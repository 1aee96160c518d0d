"""Expanding the macros that the input defines, within their groups and within limits."""

from collections.abc import Iterator

from bipmat_reference.values import InputError, LimitError, check_deadline

from ..source import point
from .conditionals import TRUTH, Conditionals
from .definitions import DEFINERS, Macro, Meaning, Parameter
from .tokens import MISCALLED, PARAGRAPH, UNEXPANDED, Stream, Token, spelling
from .vocabulary import COLUMNS, FRACTIONS, INVISIBLE, SPACING

MAX_MACRO_DEPTH = 500
MAX_EXPANSION = 500_000
EXPANSION_PER_CHARACTER = 10
"""Macros may give `MAX_EXPANSION` tokens, and so many more for each character of the input."""

_ENDS = ("\\end{document}", "\\endinput")
_OPENERS = frozenset(("{", "\\bgroup", "\\begingroup", "\\[", "\\("))
_CLOSERS = frozenset(("}", "\\egroup", "\\endgroup", "\\]", "\\)"))
_PREFIXES = ("\\long", "\\protected", "\\outer", "\\global")
_BUILT_IN: dict[str, Meaning] = {"\\AtBeginDocument": Macro((0,), (Parameter(),))}
_ARGUMENTS = {
    **dict.fromkeys((*FRACTIONS, *COLUMNS), 2),
    **{name: 1 for name, form in (INVISIBLE | SPACING).items() if form.endswith("m")},
}
_ACTIVE = frozenset((*DEFINERS, *TRUTH, *_ENDS, "\\ifx", "\\begin", "\\end"))


def expand(tokens: list[Token], text: str) -> list[Token]:
    """A token from the body of a macro is at the place of the call, an argument at its own."""
    if _ACTIVE.isdisjoint([token.text for token in tokens]):
        return tokens
    return list(_Expander(tokens, text).run())


class _Expander:
    def __init__(self, tokens: list[Token], text: str) -> None:
        self._stream = Stream(tokens, text)
        self._text = text
        self._table = dict(_BUILT_IN)
        self._groups: list[tuple[str, dict[str, Meaning | None]]] = []
        """For each open group, its opener and the meanings that come back at its end."""
        self._conditionals = Conditionals(self._stream, self._table)
        self._calls: list[int] = []
        """For each macro that is being expanded, how many tokens lie beyond it."""
        self._limit = self._room = MAX_EXPANSION + EXPANSION_PER_CHARACTER * len(text)

    def run(self) -> Iterator[Token]:
        stream, is_global = self._stream, False
        while stream.pending:
            token = stream.pending.pop()
            if token.text[0] not in "\\{}$":
                yield token
                continue
            if token.text in ("\\begin", "\\end") and stream.peek() == "{":
                token = Token(f"{token.text}{{{self._name(token)}}}", token.at)
            meaning = self._table.get(token.text, token.text)
            if isinstance(meaning, Macro):
                self._call(token, meaning)
            elif meaning in _ENDS:
                return
            elif meaning in _PREFIXES:
                is_global |= meaning == "\\global"
            elif meaning == "\\expandafter" and stream.peek() in DEFINERS:
                stream.pending.pop()  # the name that it defines is computed
                yield token
            elif meaning in DEFINERS and stream.peek() not in ("}", ","):
                self._define(Token(meaning, token.at), is_global or meaning[1] in "gx")
                is_global = False
            else:
                is_global = False
                is_branch = meaning.startswith(("\\if", "\\else", "\\fi"))
                if is_branch and self._conditionals.follow(meaning, token.at):
                    continue
                if meaning in _ARGUMENTS and len(self._table) > len(_BUILT_IN):
                    self._brace_macros(token, _ARGUMENTS[meaning])
                yield token if meaning is token.text else Token(meaning, token.at)
                yield from self._group(meaning)

    def _brace_macros(self, owner: Token, arguments: int) -> None:
        """TeX takes an argument before it expands it, so a macro is one argument, however long."""
        pending = self._stream.pending
        k = len(pending) - 1
        while arguments and k >= 0:
            arguments -= 1
            token = pending[k]
            if isinstance(macro := self._table.get(token.text), Macro) and not macro.parameters:
                pending[k : k + 1] = Token("}", token.at), token, Token("{", token.at)
            elif token.text == "{" and arguments:
                depth = 1
                while depth and k:
                    k -= 1
                    depth += (pending[k].text == "{") - (pending[k].text == "}")
                    self._room -= 1
                self._require_room(owner)
            elif len(token.text) > 1 and token.text[0] != "\\":
                return  # a run of digits gives the remaining argument too
            k -= 1

    def _name(self, owner: Token) -> str:
        """That of an environment, which a macro may have put together."""
        name = self._stream.argument(owner)
        parts = [self._table.get(token.text, token.text) for token in name]
        words = (w for p in parts for w in (p.body if isinstance(p, Macro) else [p]))
        return spelling([Token(str(word), owner.at) for word in words])

    def _define(self, owner: Token, is_global: bool) -> None:
        check_deadline()
        for name, meaning in DEFINERS[owner.text](self._stream, owner, self._table):
            if self._conditionals.undecided and self._table.get(name, meaning) != meaning:
                meaning = name + UNEXPANDED  # which branch TeX takes is not known
            if is_global:
                for _, outer in self._groups:
                    outer.pop(name, None)
            elif self._groups:
                self._groups[-1][1].setdefault(name, self._table.get(name))
            self._table[name] = meaning

    def _group(self, word: str) -> Iterator[Token]:
        """Keep track of groups. The second sign of a `$$` is taken along, and given back."""
        inner = self._groups[-1][0] if self._groups else ""
        if word == "$":
            pending = self._stream.pending
            if inner != "$" and pending and pending[-1].text == "$":
                word = "$$"
                yield pending.pop()
            if inner.startswith("$"):
                self._leave()
            else:
                self._groups.append((word, {}))
        elif word in _OPENERS or word.startswith("\\begin{"):
            self._groups.append((word, {}))
        elif word in _CLOSERS or word.startswith("\\end{") or word == PARAGRAPH:
            if inner.startswith("$"):
                self._leave()
            if word != PARAGRAPH:
                self._leave()

    def _leave(self) -> None:
        for name, meaning in self._groups.pop()[1].items() if self._groups else ():
            if meaning is None:
                self._table.pop(name, None)
            else:
                self._table[name] = meaning

    def _call(self, call: Token, macro: Macro) -> None:
        check_deadline()
        stream = self._stream
        try:
            arguments = self._arguments(call, macro)
        except InputError:
            # It may only have been named, as in \robustify{\macro}. A matrix will refuse it.
            self._require_room(call)
            stream.pending.append(Token(call.text + MISCALLED, call.at))
            return
        while self._calls and self._calls[-1] > len(stream.pending):
            self._calls.pop()
        self._calls.append(len(stream.pending))
        self._room -= 1 + sum(len(arguments[p]) if isinstance(p, int) else 1 for p in macro.body)
        self._require_room(call)
        if call.text.startswith("\\begin{"):
            self._groups.append((call.text, {}))
        elif call.text.startswith("\\end{"):
            stream.pending.append(Token("\\endgroup", call.at))
        for part in reversed(macro.body):
            if isinstance(part, int):
                stream.pending += reversed(arguments[part])
            else:
                stream.pending.append(Token(part, call.at))

    def _arguments(self, call: Token, macro: Macro) -> list[list[Token]]:
        stream = self._stream
        if macro.has_star:
            stream.accept("*")
        for word in macro.prefix:
            if not stream.pending or not stream.pending[-1].text.startswith(word):
                raise stream.missing(call)
            stream.single(call)
        arguments = []
        for until, default in macro.parameters:
            if default is None:
                arguments.append(stream.until(until, call) if until else stream.argument(call))
            elif (given := stream.optional(call)) is not None:
                arguments.append(given)
            else:
                arguments.append([Token(token.text, call.at) for token in default])
        return arguments

    def _require_room(self, call: Token) -> None:
        if len(self._calls) > MAX_MACRO_DEPTH:
            reason = f"macros call each other more than {MAX_MACRO_DEPTH} deep, at {call.text[:40]}"
            raise point(LimitError("too_deep", reason), self._text, call.at)
        if self._room < self._stream.wasted:
            reason = f"macros expand to more than {self._limit} tokens, at {call.text[:40]}"
            raise point(LimitError("too_large", reason), self._text, call.at)
