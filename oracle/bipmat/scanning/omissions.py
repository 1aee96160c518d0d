"""The last pass of a scan, which lists whatever may be a matrix and has not been dealt with."""

from collections.abc import Hashable, Iterator, Sequence

from bipmat.notation.latex.nodes import Node, walk
from bipmat.notation.tex.passages import FRACTION_COMMANDS, Passage
from bipmat.notation.tex.tokens import Listing, Token, UnexpandedMacro
from bipmat.notation.vocabulary import INVISIBLE

from .files import File
from .manuscript import ONLY_WITH_FOLLOW, Manuscript
from .marks import TEMPLATE, Find
from .references import INPUTS
from .report import NotChecked

_SURE_INPUTS = INPUTS - {"\\InputIfFileExists"}  # which packages use for their settings


def tagged_tokens(nodes: Sequence[Node]) -> list[Token]:
    """Return the tokens that have a tag, at any depth of these nodes."""
    return [node for node in walk(nodes) if isinstance(node, Token) and node.tag is not None]


class Omissions:
    """Lists what is not in `accounted`, the tags of all that was measured, reported or listed."""

    def __init__(self, manuscript: Manuscript, accounted: set[Hashable]) -> None:
        self._accounted = accounted = (accounted | manuscript.excused | {TEMPLATE}) - {None}
        leading_to = manuscript.scopes.leading_to
        self._with_fractions = leading_to(_is_part_of_a_fraction)
        # With --follow, the search of the folder lists the file itself, if it has a mark.
        inputs = frozenset() if manuscript.follow else _SURE_INPUTS
        self._with_files = inputs | leading_to(lambda token: token.text in inputs)
        # Such a mark is not listed where it is written, so a call that may print it again must be.
        self._with_accounted_marks = leading_to(lambda token: token.tag in accounted)

    def of(self, file: File, finds: list[Find]) -> list[NotChecked]:
        """Return what is left over in a file, given the `finds` among its expanded tokens."""
        items = dict.fromkeys(
            NotChecked(file.line(at), reason) for at, reason in self._reasons(file, finds)
        )
        return list(items)

    def _reasons(self, file: File, finds: list[Find]) -> Iterator[tuple[int, str]]:
        for find in file.marks + finds:
            if find not in self._accounted:
                yield find.at, f"{find.spelling} may be a bipartition, but was not read as one"
        for passage in file.passages:
            for call in passage.tokens:
                if isinstance(call, UnexpandedMacro) and (risk := self._risk(call, passage, file)):
                    yield call.at, f"{call.name} is not expanded, since {call.reason}; {risk}"
        if file.rest and any(map(self._may_give_a_matrix, file.rest.tokens)):
            yield file.rest.end.at, f"what follows {file.rest.end.text} is not read"

    def _risk(self, call: UnexpandedMacro, passage: Passage, file: File) -> str:
        """Return how a matrix could be lost with this call, or "" if there is no sign of that."""
        if call.tag in self._accounted:
            return ""
        is_in_a_formula = passage.kind != "prose" and call.name not in INVISIBLE
        may_be_a_matrix = call.limit and (is_in_a_formula or call.name in self._with_fractions)
        if may_be_a_matrix or call.name in self._with_accounted_marks:
            return "a matrix could be here"
        is_in_the_body = file.body_start is not None and call.at >= file.body_start
        if call.name in self._with_files and is_in_the_body:
            return f"it may name a file, and {ONLY_WITH_FOLLOW}"
        return ""

    def _may_give_a_matrix(self, token: Token) -> bool:
        has_fraction = _is_part_of_a_fraction(token) or token.text in self._with_fractions
        return has_fraction or token.text in self._with_files or isinstance(token, Listing)


def _is_part_of_a_fraction(token: Token) -> bool:
    return token.text in FRACTION_COMMANDS or token.tag is not None
