"""What each macro means where it stands: a definition lasts to the end of its group or cell."""

from dataclasses import dataclass, field

from .. import vocabulary as known
from .definitions import Meaning, Unexpandable
from .tokens import PARAGRAPH, environment

_OPENERS = frozenset(("{", "\\bgroup", "\\begingroup", "\\[", "\\(", *known.LEFT))
_CLOSERS = frozenset(("}", "\\egroup", "\\endgroup", "\\]", "\\)"))
_ONE_CELL = ("equation", "displaymath", "math")
_PRINTING = frozenset((*known.PLAIN_ARRAYS, *known.INFIXES, *known.ROW_ENDS, "\\genfrac"))


@dataclass
class _Group:
    opener: str
    owner: str = ""
    """The command of which it may be an argument."""
    outer: dict[str, Meaning | None] = field(default_factory=dict)
    """The meanings that come back at its end."""
    replaced: set[str] = field(default_factory=set)

    @property
    def is_doubtful(self) -> bool:
        """Braces after `\\ifthenelse` make no group, and any unknown command may be its like."""
        is_command = self.owner[1:2].isalpha() and not environment(self.owner)
        return is_command and self.owner not in _PRINTING and not known.is_known(self.owner)

    @property
    def has_rows(self) -> bool:
        name = environment(self.opener)
        is_display = name in known.DISPLAYS and name not in _ONE_CELL
        is_array = bool(known.MATRICES.fullmatch(name)) or self.owner in known.PLAIN_ARRAYS
        return is_display or is_array or name in known.LAYOUTS or name.endswith("cases")


class Scopes:
    def __init__(self, table: dict[str, Meaning]) -> None:
        self._table = table
        self._groups: list[_Group] = []
        self._doubtful = 0
        self.owner = ""
        """The command that a group would be an argument of, if one began here."""

    @property
    def opener(self) -> str:
        return self._groups[-1].opener if self._groups else ""

    def define(self, name: str, meaning: Meaning, is_global: bool, is_new: bool = False) -> None:
        """`is_new` is for a command that could never replace a meaning, such as `\\newcommand`."""
        if is_global:
            if self._doubtful and self._table.get(name, meaning) != meaning:
                meaning = Unexpandable(name)
            for group in self._groups:
                group.outer.pop(name, None)
        elif self._groups:
            self._groups[-1].outer.setdefault(name, self._table.get(name))
            if not is_new:
                self._groups[-1].replaced.add(name)
        self._table[name] = meaning

    def enter(self, opener: str, owner: str = "") -> None:
        self._groups.append(group := _Group(opener, owner))
        self._doubtful += bool(owner) and group.is_doubtful

    def follow(self, word: str) -> None:
        """Take note of a token that TeX is left with."""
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
        """End the innermost group, and give its owner."""
        if not self._groups:
            return ""
        group = self._groups.pop()
        is_doubtful = bool(group.owner) and group.is_doubtful
        self._doubtful -= is_doubtful
        for name, meaning in group.outer.items():
            inner = self._table.pop(name)
            if meaning is not None:
                self._table[name] = meaning
            if is_doubtful and name in group.replaced and inner != meaning:
                self.define(name, Unexpandable(name), False)
        return group.owner
