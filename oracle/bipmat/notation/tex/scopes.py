"""The table of macros, in which a definition lasts to the end of its group or its cell."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field

from bipmat_reference.values import LimitError

from .. import vocabulary as known
from .definitions import Macro, Meaning, Parameter, Unexpandable
from .tokens import PARAGRAPH, Token, environment

_OPENERS = frozenset(("{", "\\bgroup", "\\begingroup", "\\[", "\\(", *known.LEFT))
_CLOSERS = frozenset(("}", "\\egroup", "\\endgroup", "\\]", "\\)"))
_ONE_CELL = ("equation", "displaymath", "math")
_STRUCTURE = frozenset((*known.PLAIN_ARRAYS, *known.INFIXES, *known.ROW_ENDS, "\\genfrac"))


@dataclass
class _Group:
    """An open group: braces, an environment, a formula, or what follows `\\left`."""

    opener: str
    owner: str = ""
    """The command of which the group may be an argument."""
    outer: dict[str, Meaning | None] = field(default_factory=dict)
    """What each macro defined in the group meant before, or None if it was undefined."""
    replaced: set[str] = field(default_factory=set)
    """The macros that the group defined by a command that may replace a meaning."""

    @property
    def may_be_a_branch(self) -> bool:
        """Whether it is an argument of an unknown command, which may act like `\\ifthenelse`.

        TeX may skip such an argument, or keep its definitions after it has ended.
        """
        is_command = self.owner[1:2].isalpha() and not environment(self.owner)
        return is_command and self.owner not in _STRUCTURE and not known.is_known(self.owner)

    @property
    def has_rows(self) -> bool:
        name = environment(self.opener)
        is_display = name in known.DISPLAYS and name not in _ONE_CELL
        is_array = bool(known.MATRICES.fullmatch(name)) or self.owner in known.PLAIN_ARRAYS
        return is_display or is_array or name in known.LAYOUTS or name.endswith("cases")


class Scopes:
    """The meaning of each macro at the current token. `follow` must be told of every command."""

    def __init__(self) -> None:
        self.table: dict[str, Meaning] = {"\\AtBeginDocument": Macro((0,), (Parameter(),))}
        self._groups: list[_Group] = []
        self.owner = ""
        """The command that a group would be an argument of, if one began here."""
        self.runaways: dict[str, tuple[Macro, LimitError]] = {}
        """Each macro that has run away, with the meaning that did, and the limit that it met."""
        self.guards_passed: set[str] = set()
        """The macros of the guards behind which a file has been read."""
        self._bodies: dict[str, dict[int, Macro | Unexpandable]] = defaultdict(dict)

    @property
    def depth(self) -> int:
        return len(self._groups)

    @property
    def opener(self) -> str:
        """The token that began the innermost group, or "" outside all groups."""
        return self._groups[-1].opener if self._groups else ""

    def define(self, name: str, meaning: Meaning, is_global: bool, is_new: bool = False) -> None:
        """Give a macro a meaning. `is_new` is for a command that never replaces one."""
        if is_global:
            is_changed = self.table.get(name, meaning) != meaning
            if is_changed and any(group.may_be_a_branch for group in self._groups):
                meaning = Unexpandable(name)
            for group in self._groups:
                group.outer.pop(name, None)
        elif self._groups:
            self._groups[-1].outer.setdefault(name, self.table.get(name))
            if not is_new:
                self._groups[-1].replaced.add(name)
        self.table[name] = meaning

    def remember(self, name: str, meaning: Meaning) -> None:
        """Note for `leading_to` that the macro may have this meaning somewhere."""
        if not isinstance(meaning, str):
            self._bodies[name][id(meaning)] = meaning

    def leading_to(self, is_wanted: Callable[[Token], bool]) -> set[str]:
        """Return the macros with such a token in any definition, or in a macro named there."""
        callers: dict[str, set[str]] = defaultdict(set)
        found = set()
        for name, meanings in self._bodies.items():
            for token in (t for m in meanings.values() for t in m.body if isinstance(t, Token)):
                callers[token.text].add(name)
                if is_wanted(token):
                    found.add(name)
        pending = list(found)
        while pending:
            new = callers[pending.pop()] - found
            found |= new
            pending += new
        return found

    def enter(self, opener: str, owner: str = "") -> None:
        self._groups.append(_Group(opener, owner))

    def unwind(self, depth: int) -> None:
        """End groups until only so many are open."""
        while len(self._groups) > depth:
            self._leave()

    def follow(self, word: str) -> None:
        """Open or close a group if this token, which is no macro, does so."""
        owner, self.owner = self.owner, word
        if word in _OPENERS or word.startswith("\\begin{"):
            self.enter(word, owner if word == "{" else "")
        elif word in _CLOSERS or word.startswith("\\end{") or word in (PARAGRAPH, "$", "$$"):
            while self.opener in known.LEFT:
                self._leave()
            if self.opener.startswith("$"):
                self._leave()
            elif word[0] == "$":
                self.enter(word)
            if word not in (PARAGRAPH, "$", "$$"):
                self.owner = self._leave()
        elif word in known.RIGHT:
            if self.opener in known.LEFT:
                self._leave()
        elif self._groups and self._groups[-1].outer and self._ends_a_cell(word):
            opener = self.opener
            self.enter(opener, self._leave())

    def _ends_a_cell(self, word: str) -> bool:
        if word == "\\middle":
            return self.opener in known.LEFT
        if word == "&":
            return self.opener != "\\begin{document}"
        return word in known.ROW_ENDS and self._groups[-1].has_rows

    def _leave(self) -> str:
        """End the innermost group, restore the meanings from before it, and return its owner."""
        if not self._groups:
            return ""
        group = self._groups.pop()
        for name, meaning in group.outer.items():
            inner = self.table.pop(name)
            if meaning is not None:
                self.table[name] = meaning
            if group.may_be_a_branch and name in group.replaced and inner != meaning:
                self.define(name, Unexpandable(name), False)
        return group.owner
