"""Expanding the macros that the input defines, within their groups and within limits."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from bipmat_reference.values import InputError, LimitError
from bipmat_reference.values.deadline import check_deadline

from ..source import locate
from ..vocabulary import COLUMNS, FRACTIONS, INVISIBLE, MATRICES, PLAIN_ARRAYS, SPACING, TRUTH
from . import definitions
from .conditionals import Conditionals
from .definitions import DEFINERS, Macro, Unexpandable
from .guards import guards_in
from .scopes import Scopes
from .tokens import SPACE, Stream, Token, UnexpandedMacro

MAX_MACRO_DEPTH = 500
MAX_EXPANSION = 500_000
EXPANSION_PER_CHARACTER = 10
"""Macros may give `MAX_EXPANSION` tokens, and so many more for each character of the input."""
MAX_ABANDONED = 3
"""Macros that run away may give this many times as much again, all of which is thrown away."""

_ENDS = ("\\end{document}", "\\endinput")
_CHARACTERS = frozenset("\\" + character for character in "\\{}|~^_$&#%")
_PREFIXES = ("\\long", "\\protected", "\\outer", "\\global")
_CALLS_BY_NAME = ("\\csname", "\\csuse", "\\@nameuse")
_ARGUMENT_COUNTS = {
    **dict.fromkeys((*FRACTIONS, *COLUMNS), 2),
    **{name: 1 for name, form in (INVISIBLE | SPACING).items() if form.endswith("m")},
}
_NEED_EXPANSION = frozenset((*DEFINERS, *TRUTH, *_ENDS, "\\ifx", "\\begin", "\\end"))


def expand(tokens: list[Token], text: str, scopes: Scopes) -> list[Token]:
    """Return the tokens of the text, with its definitions removed and its macros expanded."""
    if _NEED_EXPANSION.isdisjoint(token.text for token in tokens):  # much quicker than `Expander`
        return tokens
    expander = Expander(Stream(tokens, text), scopes)
    for _ in expander.run():
        pass
    return expander.tokens


class _Call(NamedTuple):
    """A call that is being expanded, with the state to go back to if it runs away."""

    token: Token
    macro: Macro
    arguments: list[list[Token]]
    tokens_beyond: int
    tokens_before: int
    groups: int
    conditionals: int
    room: int


class Expander:
    """Expands the tokens of one file. Files that share their `scopes` share their macros."""

    def __init__(self, stream: Stream, scopes: Scopes) -> None:
        self._stream = stream
        self._text = stream.text
        self._scopes = scopes
        self._table = scopes.table
        self.conditionals = Conditionals(stream, self._table)
        self.end: Token | None = None
        """The `\\end{document}` or `\\endinput` at which `run` stopped, if it met one."""
        self.tokens: list[Token] = []
        """The result so far. A token from a macro's body has the offset of the call."""
        self._guards = guards_in(stream.pending[::-1])
        self._loaded = {name for name in self._guards.values() if name in self._table}
        self._calls: list[_Call] = []
        self._abandoned = 0  # how many tokens macros gave before they were found to run away
        self._limit = self._room = MAX_EXPANSION + EXPANSION_PER_CHARACTER * len(self._text)

    def run(self) -> Iterator[Token]:
        """Fill in `tokens`, and yield each one while the stream still holds what follows it.

        What a macro has given is taken out of `tokens` again if it runs away.
        """
        for token in self._expanded():
            self.tokens.append(token)
            yield token

    def _expanded(self) -> Iterator[Token]:
        stream, scopes, is_global = self._stream, self._scopes, False
        while stream.pending:
            token = stream.pending.pop()
            if token.text[0] not in "\\{}$&":
                if token.text != SPACE:
                    scopes.owner = ""
                yield token
                if token.text == "`" and stream.pending and stream.pending[-1].text in _CHARACTERS:
                    yield stream.pending.pop()  # as in \char`\{, which does not call \{
                continue
            if token.text in ("\\begin", "\\end") and stream.peek() == "{":
                name = definitions.expand_name(stream.argument(token), self._table)
                token = Token(f"{token.text}{{{name}}}", token.at)
            meaning = self._table.get(token.text, token.text)
            if isinstance(meaning, Macro):
                if unexpanded := self._call(token, meaning):
                    is_global = False
                    yield unexpanded
            elif isinstance(meaning, Unexpandable):
                is_global = False
                reason = "only TeX could work out its definition"
                yield self._leave_unexpanded(meaning, token.at, reason)
            elif meaning in _CALLS_BY_NAME and (name := self._name_ahead()) in self._table:
                is_global = False
                called = definitions.unexpanded_call(name, self._table)
                yield self._leave_unexpanded(called, token.at, f"it is called through {meaning}")
            elif meaning in _ENDS:
                if self._stops_at(Token(meaning, token.at)):
                    return
            elif meaning in _PREFIXES:
                is_global |= meaning == "\\global"
            elif meaning == "\\expandafter" and stream.peek() in (*DEFINERS, *_PREFIXES):
                if stream.peek() in DEFINERS:
                    definitions.remove_expandafter(stream, self._table)
            elif meaning in DEFINERS and stream.peek() not in ("}", ","):
                self._define(Token(meaning, token.at), is_global)
                is_global = False
            else:
                is_global = False
                is_branch = meaning.startswith(("\\if", "\\unless", "\\else", "\\fi"))
                if not (is_branch and self.conditionals.follow(meaning, token.at)):
                    yield from self._pass_on(token, meaning)

    def _stops_at(self, end: Token) -> bool:
        r"""Return whether the file ends at this `\endinput` or `\end{document}`, and set `end`."""
        is_conditional = self.conditionals.undecided or self._scopes.opener == "{"
        guard = self._guards.get(end.at) if is_conditional else None
        if guard and guard not in self._loaded:
            self._scopes.guards_passed.add(guard)
            return False
        if guard in self._scopes.guards_passed:
            self._stream.pending.clear()  # the rest was read the first time
        self.end = end
        return True

    def _pass_on(self, token: Token, word: str) -> Iterator[Token]:
        """Yield a token that means the built-in `word`, and follow the groups that it makes."""
        stream, scopes = self._stream, self._scopes
        if word in _ARGUMENT_COUNTS and len(self._table) > 1:  # one macro is built in
            self._brace_macros(token, _ARGUMENT_COUNTS[word])
        elif word.endswith(("matrix", "array")):
            word = self._as_environment(word)
        yield token if word == token.text else Token(word, token.at, tag=token.tag)
        if word == "$" and scopes.opener != "$" and stream.ahead(1) == ["$"]:
            word = "$$"
            yield stream.pending.pop()
        owner = scopes.owner
        scopes.follow(word)
        if word in ("{", "}"):
            self.conditionals.follow_brace(token, owner if word == "{" else scopes.owner)

    def _name_ahead(self) -> str:
        """Return the command that is spelt by the next word, which may be in braces."""
        return "\\" + next((word for word in self._stream.ahead(2) if word != "{"), "")

    def _leave_unexpanded(
        self, macro: Unexpandable, at: int, reason: str, limit: str = ""
    ) -> UnexpandedMacro:
        """Return the token for a call that is not expanded, and note what the call may do."""
        token = UnexpandedMacro.of(macro.name, at, reason, limit)
        self._room -= len(macro.alters)
        self._require_room(Token(macro.name, at))
        for name in filter(self._table.__contains__, macro.alters):
            self._scopes.define(name, Unexpandable(name), True)
        self.conditionals.open_undecided(macro.name, at)
        self._scopes.follow(token.text)
        return token

    def _as_environment(self, word: str) -> str:
        """Return `\\begin{array}` for `\\array`, and so on, as definitions often write it."""
        name = word[1:].removeprefix("end")
        if not MATRICES.fullmatch(name) or (word in PLAIN_ARRAYS and self._stream.peek() == "{"):
            return word
        return f"\\begin{{{name}}}" if word[1:] == name else f"\\end{{{name}}}"

    def _brace_macros(self, owner: Token, arguments: int) -> None:
        """Put braces around each macro that is a whole argument, as in `\\frac\\a\\b`."""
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

    def _define(self, owner: Token, is_global: bool) -> None:
        check_deadline()
        is_global |= owner.text in definitions.GLOBAL_DEFINERS
        for name, meaning in DEFINERS[owner.text](self._stream, owner, self._table):
            if not name.startswith("\\"):  # only a change of category code allows that
                continue
            self._scopes.remember(name, meaning)
            if self.conditionals.undecided and self._table.get(name, meaning) != meaning:
                meaning = Unexpandable(name)  # which branch TeX takes is not known
            self._scopes.define(name, meaning, is_global, owner.text in definitions.NEW_ONLY)

    def _call(self, call: Token, macro: Macro) -> UnexpandedMacro | None:
        """Put the macro's body in place of its call, or else return the token for the call."""
        check_deadline()
        stream = self._stream
        if (runaway := self._scopes.runaways.get(call.text)) and runaway[0] is macro:
            return self._leave_runaway(call, runaway[1])
        try:
            arguments = self._arguments(call, macro)
        except InputError:
            # It may only have been named, as in \robustify{\macro}. A matrix will refuse it.
            reason = "its arguments do not match its definition"
            return self._leave_unexpanded(Unexpandable(call.text), call.at, reason)
        while self._calls and self._calls[-1].tokens_beyond > len(stream.pending):
            self._calls.pop()
        depths = self._scopes.depth, self.conditionals.depth
        self._calls.append(
            _Call(
                call, macro, arguments, len(stream.pending), len(self.tokens), *depths, self._room
            )
        )
        self._room -= 1
        self._room -= sum(len(arguments[p]) if isinstance(p, int) else 1 for p in macro.body)
        try:
            self._require_room(call)
        except LimitError as error:
            return self._abandon(error)
        if call.text.startswith("\\begin{"):
            self._scopes.enter(call.text)
        elif call.text.startswith("\\end{"):
            stream.pending.append(Token("\\endgroup", call.at))
        for part in reversed(macro.body):
            if isinstance(part, int):
                stream.pending += reversed(arguments[part])
            else:
                stream.pending.append(part.copy_at(call.at))
        return None

    def _abandon(self, error: LimitError) -> UnexpandedMacro:
        """Undo the call that ran away, and return its token. Raise the error if none did.

        That call is the outermost one of the macro that is open most often. Its arguments stay.
        """
        [(name, _)] = Counter(call.token.text for call in self._calls).most_common(1)
        k, call = next((k, c) for k, c in enumerate(self._calls) if c.token.text == name)
        spent = min(call.room - self._room, self._limit)
        self._abandoned += spent
        is_to_blame = error.code == "too_deep" or spent > self._limit / 2
        if not is_to_blame or self._abandoned > MAX_ABANDONED * self._limit:
            raise error
        del self._calls[k:]
        del self._stream.pending[call.tokens_beyond :]
        del self.tokens[call.tokens_before :]
        self._scopes.unwind(call.groups)
        self.conditionals.unwind(call.conditionals)
        self._room = call.room
        at = call.token.at
        for argument in reversed(call.arguments):
            self._stream.pending += Token("}", at), *reversed(argument), Token("{", at)
        self._scopes.runaways[name] = call.macro, error
        return self._leave_runaway(call.token, error)

    def _leave_runaway(self, call: Token, error: LimitError) -> UnexpandedMacro:
        macro = definitions.unexpanded_call(call.text, self._table)
        return self._leave_unexpanded(macro, call.at, error.reason, error.code)

    def _arguments(self, call: Token, macro: Macro) -> list[list[Token]]:
        """Take the arguments of a call from the stream, and return them."""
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
                arguments.append([token.copy_at(call.at) for token in default])
        return arguments

    def _require_room(self, call: Token) -> None:
        """Raise a `LimitError` if expansion has gone too deep or has given too many tokens."""
        if len(self._calls) > MAX_MACRO_DEPTH:
            reason = f"macros call each other more than {MAX_MACRO_DEPTH} deep, at {call.text[:40]}"
            raise locate(LimitError("too_deep", reason), self._text, call.at)
        if self._room < self._stream.wasted:
            reason = f"macros expand to more than {self._limit} tokens, at {call.text[:40]}"
            raise locate(LimitError("too_large", reason), self._text, call.at)
