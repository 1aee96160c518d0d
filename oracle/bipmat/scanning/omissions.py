"""The last pass of a scan, which lists whatever may be a matrix and has not been dealt with."""

from collections.abc import Hashable, Iterator, Sequence

from bipmat.notation.latex.nodes import Node, walk
from bipmat.notation.tex.passages import FRACTION_COMMANDS, Passage
from bipmat.notation.tex.tokens import Listing, Token, UnexpandedMacro
from bipmat.notation.vocabulary import INVISIBLE

from .files import File
from .manuscript import ONLY_WITH_FOLLOW, Manuscript
from .marks import TEMPLATE, Find, tag_fractions
from .references import INPUTS

_SURE_INPUTS = INPUTS - {"\\InputIfFileExists"}  # which packages use for their settings


def tagged_tokens(nodes: Sequence[Node]) -> list[Token]:
    """Return the tokens that have a tag, at any depth of these nodes."""
    return [node for node in walk(nodes) if isinstance(node, Token) and node.tag is not None]


class Omissions:
    """Lists what is not in `accounted`, the tags of all that was measured, reported or listed."""

    def __init__(self, manuscript: Manuscript, accounted: set[Hashable]) -> None:
        self._accounted = accounted = (accounted | manuscript.excused | {TEMPLATE}) - {None}
        leading_to = manuscript.scopes.leading_to
        self._with_fractions = leading_to(lambda t: t.text in FRACTION_COMMANDS or bool(t.tag))
        # With --follow, the search of the folder lists the file itself, if it has a mark.
        inputs = frozenset() if manuscript.follow else _SURE_INPUTS
        self._with_files = inputs | leading_to(lambda token: token.text in inputs)
        self._with_accounted_marks = leading_to(lambda token: token.tag in accounted)

    def of(self, file: File, finds: list[Find]) -> Iterator[tuple[int, str]]:
        """Yield the offset and the reason of what is left over in a file that has these `finds`."""
        for find in file.marks + finds:
            if find not in self._accounted and "#" not in find.spelling:  # see TEMPLATE
                yield find.at, f"{find.spelling} may be a bipartition, but was not read as one"
        for passage in file.passages:
            for call in passage.tokens:
                if not isinstance(call, UnexpandedMacro) or call.tag in self._accounted:
                    continue
                why = f"{call.name} is not expanded, since {call.reason}"
                is_in_the_body = file.body_start is not None and call.at >= file.body_start
                if self._may_print_a_matrix(call, passage):
                    yield call.at, f"{why}; a matrix could be here"
                elif is_in_the_body and call.name in self._with_files:
                    yield call.at, f"{why}; it may name a file, and {ONLY_WITH_FOLLOW}"
        if file.end and self._may_hold_a_matrix(file.rest):
            yield file.end.at, f"what follows {file.end.text} is not read"

    def _may_print_a_matrix(self, call: UnexpandedMacro, passage: Passage) -> bool:
        # A mark in the macro is listed where it is written, unless another call accounted for it.
        if call.name in self._with_accounted_marks:
            return True
        ran_away = bool(call.limit)
        is_in_a_formula = passage.kind != "prose" and call.name not in INVISIBLE
        return ran_away and (is_in_a_formula or call.name in self._with_fractions)

    def _may_hold_a_matrix(self, tokens: list[Token]) -> bool:
        r"""Return whether unread tokens may give one. `{#1 \over #2}` in a new macro cannot."""
        if any(token.text in FRACTION_COMMANDS for token in tokens) and tag_fractions([*tokens]):
            return True
        macros = self._with_fractions | self._with_files
        return any(t.tag or t.text in macros or isinstance(t, Listing) for t in tokens)
