"""Finding what may be a bipartition matrix or a product among the other symbols of a formula."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby

from bipmat.notation import vocabulary as known
from bipmat.notation.building import build
from bipmat.notation.formats import without_comments
from bipmat.notation.latex.brackets import has_brackets, pair_brackets
from bipmat.notation.latex.matrices import SEPARATORS, read_matrix
from bipmat.notation.latex.nodes import (
    Argument,
    Array,
    Bracket,
    Frac,
    Node,
    Words,
    has_fraction,
    is_undefined,
    parts_of,
    split,
    walk,
    without_gaps,
    word_of,
)
from bipmat.notation.latex.parser import parse_formula
from bipmat.notation.latex.reading import as_cells, read_as_text
from bipmat.notation.latex.scripts import is_transpose_or_size
from bipmat.notation.latex.symbols import is_symbolic, replace_phis
from bipmat.notation.source import require_depth
from bipmat.notation.tex.passages import Passage
from bipmat.notation.tex.tokens import Token, environment, name_of, spelling
from bipmat_reference.values import Error, InputError, Matrix
from bipmat_reference.values.deadline import check_deadline

from . import rules
from .listings import candidate_in_text, candidates_in_listing
from .rules import Candidate, Evidence
from .sides import Equation, FormulaTerm, equations_in, separator_terms, term_of

_LISTS_AND_DIAGRAMS = re.compile(".*(?:cases|cd|CD|picture)")
_DIVIDER_OR_EMPTY_SIDE = re.compile(
    r"(?:[0-9}∅]|set|nothing)(?:\\[bB]igg?m?|\\,)?(?:\||\\mid|\\vert)(?:\\,)?(?:[0-9∅]|\\[{ev])"
    r"|frac\{0\}|\}\{0[}^]"
)
"""A sign of a bipartition that can be seen in a formula that does not parse."""


@dataclass
class Contents:
    """What one formula or listing holds."""

    candidates: list[Candidate] = field(default_factory=list)
    equations: list[Equation] = field(default_factory=list)
    doubts: list[Candidate] = field(default_factory=list)
    """What is not read as a matrix but may be one. A scan lists these, and `parse` ignores them."""
    is_symbolic: bool = False
    nodes: list[Node] = field(default_factory=list)
    """The whole formula, if it was parsed."""


def contents_of(passage: Passage, text: str) -> Contents:
    """Return the candidates and equations of a formula or listing of the source `text`."""
    check_deadline()
    if passage.kind == "listing":
        return Contents(candidates_in_listing(text, passage.at, passage.end))
    shows_blocks = bool(_DIVIDER_OR_EMPTY_SIDE.search(spelling(passage.tokens)))
    if not passage.has_fractions and not shows_blocks:
        return Contents()
    if shows_blocks and (candidate := _as_text(passage, text)):
        return Contents([candidate])
    try:
        return _Finder(passage, text).find()
    except Error as error:
        check_deadline()
        has_array = any(environment(token.text) for token in passage.tokens)
        may_be_matrix = shows_blocks and (passage.has_fractions or has_array)
        return Contents([Candidate(passage.start, error, Evidence.STRONG)] if may_be_matrix else [])


def candidate_of(nodes: list[Node], text: str, alone_in: str = "") -> Candidate:
    """Return the candidate for a fraction, matrix or product. See `evidence_of` for `alone_in`."""
    value = _read(nodes, text)
    evidence = rules.evidence_of(nodes, isinstance(value, Matrix), alone_in)
    return Candidate(nodes[0].at, value, evidence, nodes, rules.is_arithmetic(nodes))


def _read(nodes: list[Node], text: str) -> Matrix | Error:
    return rules.value_or_error(lambda: build(read_matrix(nodes, text), text, is_latex=True))


def _as_text(formula: Passage, text: str) -> Candidate | None:
    """Return the formula as one candidate if it is in the text notation, and is not a list."""
    source = text[formula.at : formula.end]
    try:
        value: Matrix | Error | None = read_as_text(formula, text, False)
    except Error as error:
        value = None if "," in source else error
    if value is None:
        return None
    as_written = candidate_in_text(without_comments(source), text, formula.at)
    return Candidate(formula.start, value, as_written.evidence if as_written else Evidence.STRONG)


class _Finder:
    """Goes through the nodes of one formula, and into each group that is not itself a candidate."""

    def __init__(self, formula: Passage, text: str) -> None:
        self._formula = formula
        self._text = text
        self._found = Contents()

    def find(self) -> Contents:
        nodes = parse_formula(self._formula, self._text)
        if rules.has_dividers(nodes):
            replace_phis(nodes)
        nodes = pair_brackets(nodes, self._text)
        if self._formula.kind == "bare" and (cells := as_cells(nodes)):
            if isinstance(_read([cells], self._text), Matrix):
                nodes = [cells]
            else:
                self._doubt_list(cells, nodes)
        self._found.nodes = nodes
        self._search(nodes, 0)
        self._found.candidates.sort(key=lambda candidate: candidate.at)
        return self._found

    def _search(self, nodes: list[Node], depth: int) -> None:
        """Record the candidates and equations of these nodes, which are `depth` groups deep."""
        *names, last_side = split(nodes, "=")
        shown = [
            node for node in last_side if word_of(node) not in (*SEPARATORS, *known.PUNCTUATION)
        ]
        is_alone = not depth and len(shown) == 1 and not any(map(has_fraction, names))
        alone_in = self._formula.kind if is_alone else ""
        terms: list[FormulaTerm] = []
        run: list[Node] = []  # fractions and matrices side by side, which make one candidate
        separators: list[Node] = []  # a bracket without a partner is one, so a product stays whole
        for node in self._without_unknown_matrices(nodes):
            check_deadline()
            if word_of(node) in (*SEPARATORS, *known.OPENERS, *known.CLOSERS):
                separators.append(node)
                continue
            is_matrix = self._is_matrix(node, depth)
            follows_a_matrix = run and not separators and not isinstance(run[-1], Frac)
            if follows_a_matrix and is_transpose_or_size(node):
                run.append(node)
            elif is_matrix and run and rules.are_joined(run[-1], separators, node):
                run += *separators, node
            else:
                terms += self._terms(run, alone_in) + separator_terms(separators)
                run = [node] if is_matrix else []
                if not is_matrix:
                    terms.append(term_of(node))
                    self._search_inside(node, depth)
            separators = []
        terms += self._terms(run, alone_in) + separator_terms(separators)
        self._found.candidates += (term.candidate for term in terms if term.candidate)
        self._found.equations += equations_in(terms)

    def _search_inside(self, node: Node, depth: int) -> None:
        """Search the parts of a node. The entries of a matrix are never measured one by one."""
        if _is_bracketed_array(node):
            if not is_symbolic([node]):  # a scan passes over it, but `parse` looks at its entries
                unread = replace(_doubt(node.at, "", [node]), evidence=Evidence.NONE)
                self._found.candidates.append(unread)
            return
        if isinstance(node, Bracket):
            self._doubt_list(node, node.body)
        for part in parts_of(node):
            if any(map(parts_of, part)):
                inner = pair_brackets(part, self._text, depth) if isinstance(node, Frac) else part
                self._search(inner, depth + 1)

    def _without_unknown_matrices(self, nodes: list[Node]) -> Iterator[Node]:
        r"""Yield the nodes, but record and leave out what an unknown command may make a matrix of.

        That is a stretch between relations or operators in which such a command has several
        fractions, as in `\col{…}{…}` and `\bmat … \emat`, or has blocks, as in `\bp{1|2}{3|0}`.
        """
        for _, group in groupby(nodes, _parts_operands):
            stretch = list(group)
            loose = list(_outside_matrices(stretch))
            unknown = list(filter(_unknown_name, loose))
            if unknown and not any(map(_is_arrow, loose)):
                names = list(dict.fromkeys(map(_unknown_name, unknown)))[:3]
                reason = f"{' or '.join(names)} is not known, and may make a matrix here"
                suspects = [n for n in loose if not (isinstance(n, Bracket) or has_fraction([n]))]
                entries = _entries(loose)
                doubt = _doubt(unknown[0].at, reason, [*suspects, *entries])
                if rules.has_blocks(doubt.nodes):
                    self._found.candidates.append(doubt)
                    stretch = [Token("\\unknown", doubt.at)]
                elif any(map(rules.is_unreduced, entries)) and not rules.is_arithmetic(entries):
                    self._found.doubts.append(replace(doubt, evidence=Evidence.WEAK))
            yield from stretch

    def _doubt_list(self, group: Node, members: list[Node]) -> None:
        """Record a doubt if a group that is no valid matrix lists fractions, one with the mark."""
        loose = list(_outside_matrices(members))
        is_more = any(_parts_operands(n) or _unknown_name(n) or isinstance(n, Words) for n in loose)
        if is_more or not rules.has_mark(_entries(loose)):
            return
        if isinstance(error := _read([group], self._text), Error):
            reason = f"this is taken as a list, since as a matrix it is invalid: {error.reason}"
            self._found.doubts.append(_doubt(group.at, reason, [group]))

    def _is_matrix(self, node: Node, depth: int) -> bool:
        """Return whether the node is to be read as one fraction or matrix, valid or not.

        What may also be a list or a table counts only if it is valid. What is symbolic is noted.
        """
        if not isinstance(node, Frac | Array | Bracket) or _is_list_or_diagram(node):
            return False
        require_depth(depth, self._text, node.at)
        has_blocks = rules.has_blocks([node])
        if not has_blocks and not has_fraction([node]):
            return False
        cannot_be_a_list = _is_simple_fraction(node) or _is_bracketed_array(node)
        if is_symbolic([node]):
            self._found.is_symbolic |= has_blocks or rules.has_dividers([node])
            if cannot_be_a_list and rules.has_mark([node]):
                reason = "it has letters, operators or dots in it"
                self._found.doubts.append(_doubt(node.at, reason, [node]))
            return False
        cannot_be_a_list |= isinstance(node, Array) and _has_only_entries(node)
        has_unknown = not isinstance(node, Frac) and any(map(is_undefined, walk([node])))
        if cannot_be_a_list and (has_blocks or has_unknown):
            return True
        has_commas = isinstance(node, Bracket) and {",", ";"} & {*map(word_of, node.body)} == {","}
        if has_commas or (isinstance(node, Array) and not cannot_be_a_list):
            return isinstance(_read([node], self._text), Matrix)
        try:
            return bool(read_matrix([node], self._text))
        except InputError:
            return False

    def _terms(self, run: list[Node], alone_in: str) -> list[FormulaTerm]:
        """Return the run as one term, or as several if it is matrices with numbers as factors."""
        if not run:
            return []
        candidate = candidate_of(run, self._text, alone_in)
        shown = [node for node in run if word_of(node) not in SEPARATORS]
        bare = [node for node in shown if isinstance(node, Frac)]
        has_numbers = 0 < len(bare) < len(shown) and not rules.has_blocks(bare)
        if has_numbers and isinstance(candidate.value, Error):
            groups = groupby(shown, lambda node: isinstance(node, Frac))
            return [term for _, group in groups for term in self._terms(list(group), "")]
        return [term_of(run[0], candidate)]


def _doubt(at: int, reason: str, nodes: list[Node]) -> Candidate:
    """Return a candidate that a scan will list as not checked, for this reason."""
    evidence = Evidence.MARK if rules.has_mark(nodes) else Evidence.STRONG
    return Candidate(at, InputError("syntax", reason), evidence, nodes)


def _outside_matrices(nodes: Sequence[Node]) -> Iterator[Node]:
    """Yield the nodes, and those in their arguments and in their arrays without brackets."""
    for node in nodes:
        yield node
        is_open = not _is_bracketed_array(node) and not _is_list_or_diagram(node)
        if is_open and isinstance(node, Argument | Array):
            yield from _outside_matrices([inner for part in parts_of(node) for inner in part])


def _entries(nodes: list[Node]) -> list[Frac]:
    """Return the fractions among the nodes if there are several, or else []."""
    fractions = [node for node in nodes if isinstance(node, Frac)]
    return fractions if fractions[1:] else []


def _parts_operands(node: Node) -> bool:
    """Return whether the node is a relation, an arrow, or an operator other than dots."""
    word = word_of(node)
    is_operator = word in known.OPERATORS and "dots" not in word
    return is_operator or word == "=" or word in known.RELATIONS or _is_arrow(node)


def _is_arrow(node: Node) -> bool:
    return word_of(node) == "\\ar" or "arrow" in word_of(node)


def _unknown_name(node: Node) -> str:
    """Return the name of an unknown command or environment, or "" for any other node."""
    if isinstance(node, Array) and not _is_list_or_diagram(node):
        is_known = known.MATRICES.fullmatch(node.name) or node.name in known.LAYOUTS
        has_no_name = node.name == "unknown"  # it is unexpanded, and the token before it is named
        return "" if is_known or has_no_name else f"the environment {node.name}"
    return name_of(node) if isinstance(node, Token) and is_undefined(node) else ""


def _is_list_or_diagram(node: Node) -> bool:
    return isinstance(node, Array) and bool(_LISTS_AND_DIAGRAMS.fullmatch(node.name))


def _is_simple_fraction(node: Node) -> bool:
    """Return whether the node is a fraction with no fraction or array inside."""
    return isinstance(node, Frac) and not any(
        isinstance(inner, Array | Frac) for inner in walk(node.above + node.below)
    )


def _is_bracketed_array(node: Node) -> bool:
    """Return whether the node is an array in brackets, which cannot be a table or a list."""
    if isinstance(node, Bracket):
        return [type(inner) for inner in without_gaps(node.body)] == [Array]
    return isinstance(node, Array) and has_brackets(node)


def _has_only_entries(array: Array) -> bool:
    r"""Return whether it has several fractions, one to a cell, and is no list like `\substack`."""
    cells = [] if array.name == "subarray" else [*filter(None, map(without_gaps, parts_of(array)))]
    return len(cells) > 1 and all(not cell[1:] and _is_simple_fraction(cell[0]) for cell in cells)
