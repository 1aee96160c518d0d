"""Finding what may be a bipartition matrix or a product among the other symbols of a formula."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from bipmat.notation.building import LATEX_BRACES, build
from bipmat.notation.latex.brackets import has_brackets, pair_brackets
from bipmat.notation.latex.matrices import SEPARATORS, read_matrix
from bipmat.notation.latex.nodes import (
    Argument,
    Array,
    Bracket,
    Frac,
    Node,
    has_fraction,
    is_undefined,
    parts_of,
    rows_of,
    split,
    walk,
    without_gaps,
    word_of,
)
from bipmat.notation.latex.parser import parse_formula
from bipmat.notation.latex.reading import are_cells, read_as_text
from bipmat.notation.latex.scripts import is_script
from bipmat.notation.latex.symbols import has_phi, is_symbolic, replace_phis
from bipmat.notation.source import require_depth, syntax_error
from bipmat.notation.tex.passages import Passage
from bipmat.notation.tex.tokens import Token, environment, name_of, spelling
from bipmat.notation.vocabulary import FRACTIONS, LAYOUTS, MATRICES, PUNCTUATION
from bipmat_reference.deadline import check_deadline
from bipmat_reference.values import Error, InputError, Matrix

from . import rules
from .listings import candidates_in_listing
from .rules import Candidate, Evidence
from .sides import Equation, equations_in
from .terms import Term, are_joined, is_arrow, is_relation, separator_terms, term_of

_SEPARATORS = (*SEPARATORS, "\\times")
_FRACTION_SIGNS = frozenset((*FRACTIONS, "\\over", "\\genfrac", "/", "\\slash", "\\diagup"))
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
    doubts: list[tuple[int, str]] = field(default_factory=list)
    """The offset of each group with a mark that is not taken as a matrix, with the reason."""
    is_symbolic: bool = False


def has_fractions(passage: Passage) -> bool:
    return any(token.text in _FRACTION_SIGNS for token in passage.tokens)


def contents_of(passage: Passage, text: str) -> Contents:
    """Return the candidates and equations of a formula or listing of the source `text`."""
    check_deadline()
    if passage.kind == "listing":
        return Contents(candidates_in_listing(text, passage.at, passage.end))
    shows_blocks = bool(_DIVIDER_OR_EMPTY_SIDE.search(spelling(passage.tokens)))
    if not has_fractions(passage) and not shows_blocks:
        return Contents()
    if shows_blocks and (candidate := _as_text(passage, text)):
        return Contents([candidate])
    try:
        return _Finder(passage, text).find()
    except Error as error:
        check_deadline()
        has_array = any(environment(token.text) for token in passage.tokens)
        may_be_matrix = shows_blocks and (has_fractions(passage) or has_array)
        return Contents([Candidate(passage.start, error, Evidence.STRONG)] if may_be_matrix else [])


def _as_text(formula: Passage, text: str) -> Candidate | None:
    """Return the formula as one candidate if it is in the text notation, and is not a list."""
    try:
        value: Matrix | Error | None = read_as_text(formula, text, False)
    except Error as error:
        value = None if "," in text[formula.at : formula.end] else error
    if value is None:
        return None
    has_mark = re.search(r"\|[0-9∅{},]+/[0-9∅{},]+\|", spelling(formula.tokens))
    return Candidate(formula.start, value, Evidence.MARK if has_mark else Evidence.STRONG)


class _Finder:
    """Goes through the nodes of one formula, and into each group that is not itself a candidate."""

    def __init__(self, formula: Passage, text: str) -> None:
        self._formula = formula
        self._text = text
        self._found = Contents()

    def find(self) -> Contents:
        nodes = parse_formula(self._formula, self._text)
        if has_phi(self._formula) and rules.has_dividers(nodes):
            replace_phis(nodes)
        nodes = pair_brackets(nodes, self._text)
        if self._formula.kind == "bare" and are_cells(nodes):
            cells = Array(nodes[0].at, "matrix", rows_of(nodes))
            nodes = [cells] if self._is_matrix_and_no_list(cells) else nodes
        self._search(nodes, 0)
        self._found.candidates.sort(key=lambda candidate: candidate.at)
        return self._found

    def _search(self, nodes: list[Node], depth: int) -> None:
        """Record the candidates and equations of these nodes, which are `depth` groups deep."""
        *names, last_side = split(nodes, "=")
        shown = [node for node in last_side if word_of(node) not in (*SEPARATORS, *PUNCTUATION)]
        is_alone = not depth and len(shown) == 1 and not any(map(has_fraction, names))
        fills = self._formula.kind if is_alone else ""
        terms: list[Term] = []
        run: list[Node] = []  # fractions and matrices side by side, which make one candidate
        separators: list[Node] = []
        for node in self._without_unknown_matrices(nodes):
            check_deadline()
            if word_of(node) in _SEPARATORS:
                separators.append(node)
                continue
            is_matrix = self._is_matrix(node, depth)
            if run and is_script(node) and not separators and not isinstance(run[-1], Frac):
                run.append(node)
            elif is_matrix and run and are_joined(run[-1], separators, node):
                run += *separators, node
            else:
                terms += self._terms(run, fills) + separator_terms(separators)
                run = [node] if is_matrix else []
                if not is_matrix:
                    terms.append(term_of(node))
                    self._search_inside(node, depth)
            separators = []
        terms += self._terms(run, fills) + separator_terms(separators)
        self._found.candidates += (term.candidate for term in terms if term.candidate)
        self._found.equations += equations_in(terms)

    def _search_inside(self, node: Node, depth: int) -> None:
        """Search the parts of a node. The entries of a matrix are never measured one by one."""
        for part in [] if _is_bracketed_array(node) else parts_of(node):
            if any(map(parts_of, part)):
                inner = pair_brackets(part, self._text, depth) if isinstance(node, Frac) else part
                self._search(inner, depth + 1)

    def _without_unknown_matrices(self, nodes: list[Node]) -> Iterator[Node]:
        r"""Yield the nodes, but record and leave out what an unknown command may make a matrix of.

        That is a stretch between relations or operators in which such a command has several
        fractions, as in `\col{…}{…}` and `\bmat … \emat`, or has blocks, as in `\bp{1|2}{3|0}`.
        """
        for _, group in groupby(nodes, is_relation):
            stretch = list(group)
            loose = list(_outside_matrices(stretch))
            names = list(dict.fromkeys(filter(None, map(_unknown_name, loose))))
            suspects = [n for n in loose if not isinstance(n, Bracket) and not has_fraction([n])]
            if len(entries := [node for node in loose if isinstance(node, Frac)]) > 1:
                suspects += entries
            if names and rules.has_blocks(suspects) and not any(map(is_arrow, loose)):
                at = next(filter(_unknown_name, loose)).at
                reason = f"{' or '.join(names[:3])} is not known, and may make a matrix here"
                error = syntax_error(reason, self._text, at)
                evidence = Evidence.MARK if rules.has_mark(suspects) else Evidence.STRONG
                self._found.candidates.append(Candidate(at, error, evidence, suspects))
                stretch = [Token("\\unknown", at)]
            yield from stretch

    def _is_matrix(self, node: Node, depth: int) -> bool:
        """Return whether the node is to be read as one fraction or matrix, valid or not."""
        if not isinstance(node, Frac | Array | Bracket) or _is_list_or_diagram(node):
            return False
        require_depth(depth, self._text, node.at)
        has_blocks = rules.has_blocks([node])
        is_one_thing = _is_simple_fraction(node) or _is_bracketed_array(node)
        if not has_blocks and not has_fraction([node]):
            return False
        if is_symbolic([node]):
            self._found.is_symbolic |= has_blocks or rules.has_dividers([node])
            if is_one_thing and rules.has_mark([node]):
                self._found.doubts.append((node.at, "it has letters, operators or dots in it"))
            return False
        is_one_thing |= isinstance(node, Array) and _has_only_entries(node)
        has_unknown = not isinstance(node, Frac) and any(map(is_undefined, walk([node])))
        if is_one_thing and (has_blocks or has_unknown):
            return True
        if isinstance(node, Bracket) and {",", ";"} & set(map(word_of, node.body)) == {","}:
            return self._is_matrix_and_no_list(node)
        if isinstance(node, Array) and not is_one_thing:  # it may be a table
            return isinstance(self._read([node]), Matrix)
        try:
            return bool(read_matrix([node], self._text))
        except InputError:
            return False

    def _is_matrix_and_no_list(self, group: Node) -> bool:
        """Return whether what may be a matrix or a list is a valid matrix. Note it if invalid."""
        value = self._read([group])
        if isinstance(value, Error) and value.code != "syntax" and rules.has_mark([group]):
            reason = f"this is taken as a list, since as a matrix it is invalid: {value.reason}"
            self._found.doubts.append((group.at, reason))
        return isinstance(value, Matrix)

    def _read(self, nodes: list[Node]) -> Matrix | Error:
        try:
            return build(read_matrix(nodes, self._text), self._text, LATEX_BRACES)
        except Error as error:
            check_deadline()
            return error

    def _terms(self, run: list[Node], fills: str) -> list[Term]:
        """Return the run as one term, or as several if it is matrices with numbers as factors."""
        if not run:
            return []
        value = self._read(run)
        shown = [node for node in run if word_of(node) not in _SEPARATORS]
        bare = [node for node in shown if isinstance(node, Frac)]
        if isinstance(value, Error) and 0 < len(bare) < len(shown) and not rules.has_blocks(bare):
            groups = groupby(shown, lambda node: isinstance(node, Frac))
            return [term for _, group in groups for term in self._terms(list(group), "")]
        evidence = rules.evidence_of(run, isinstance(value, Matrix), fills)
        candidate = Candidate(run[0].at, value, evidence, run, rules.is_arithmetic(run))
        return [term_of(run[0], candidate)]


def _outside_matrices(nodes: Sequence[Node]) -> Iterator[Node]:
    """Yield the nodes, and those in their arguments and in their arrays without brackets."""
    for node in nodes:
        yield node
        is_open = not _is_bracketed_array(node) and not _is_list_or_diagram(node)
        if is_open and isinstance(node, Argument | Array):
            yield from _outside_matrices([inner for part in parts_of(node) for inner in part])


def _unknown_name(node: Node) -> str:
    """Return the name of an unknown command or environment, or "" for any other node."""
    if isinstance(node, Array) and not _is_list_or_diagram(node):
        is_known = MATRICES.fullmatch(node.name) or node.name in LAYOUTS
        return "" if is_known else f"the environment {node.name}"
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
