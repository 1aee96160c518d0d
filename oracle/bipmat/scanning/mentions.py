"""The matrices and products that a formula holds among its other symbols."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import groupby, takewhile

from bipmat.notation.building import LATEX_BRACES, build
from bipmat.notation.latex.brackets import has_brackets, pair_brackets
from bipmat.notation.latex.errors import refusal
from bipmat.notation.latex.matrices import SEPARATORS, read_matrix
from bipmat.notation.latex.nodes import (
    Argument,
    Array,
    Bracket,
    Frac,
    Node,
    Script,
    Words,
    has_fraction,
    is_undefined,
    parts_of,
    split,
    walk,
    word_of,
)
from bipmat.notation.latex.scripts import is_script
from bipmat.notation.latex.symbols import is_symbolic
from bipmat.notation.source import require_depth
from bipmat.notation.vocabulary import GAPS, MATRICES, NEW_LINE, PUNCTUATION, WIDE_GAP
from bipmat.notation.written import Written
from bipmat_reference.deadline import check_deadline
from bipmat_reference.values import Error, InputError, Matrix

from . import judgement
from .terms import Mention, Term, between, joins, term_of


@dataclass
class Survey:
    """Collects the lines of terms of one formula: its own, and those in its brackets and cells."""

    text: str
    kind: str
    """That of the formula."""
    lines: list[list[Term]] = field(default_factory=list)
    is_symbolic: bool = False
    _readings: dict[tuple[int, ...], tuple[list[Node], Written | None, Matrix | Error]] = field(
        default_factory=dict
    )
    """By the identity of the nodes, which are kept so that it stays theirs."""

    def add(self, nodes: list[Node], depth: int = 0) -> None:
        terms: list[Term] = []
        run: list[Node] = []
        joints: list[Node] = []
        *name, side = split(nodes, "=")
        shown = [n for n in side if word_of(n) not in (*SEPARATORS, *PUNCTUATION)]
        is_alone = not depth and len(shown) == 1
        is_alone = is_alone and not any(isinstance(n, Frac) for part in name for n in walk(part))
        k = 0
        while k < len(nodes):
            check_deadline()
            piece = [nodes[k]]
            if word_of(nodes[k]) in (*SEPARATORS, "\\times"):
                joints += piece
                k += 1
                continue
            if isinstance(nodes[k], Array | Bracket):
                piece += takewhile(is_script, nodes[k + 1 : k + 3])
            k += len(piece)
            if undefined := self._undefined(nodes, k):
                terms += [*self._run(run, is_alone), *between(joints), undefined]
                run, joints = [], []
                while k < len(nodes) and isinstance(nodes[k], Script | Words | Argument):
                    k += 1
                continue
            is_concrete = self._is_concrete(piece, depth)
            if is_concrete and run and joins(run[-1], joints, piece[0]):
                run += joints + piece
            else:
                # In `a = X \quad Y = Z` the gap parts two equations, even if X Y is a row.
                is_between = word_of(piece[0]) == "=" and "=" in [t.kind for t in terms[-2:]]
                terms += self._run(run, is_alone, is_between) + between(joints)
                run = piece if is_concrete else []
                if not is_concrete:
                    terms.append(term_of(piece[0]))
            joints = []
        self.lines.append(terms + self._run(run, is_alone) + between(joints))

    def _undefined(self, nodes: list[Node], k: int) -> Term | None:
        """The command before `k`, if it is given partitions or rows and nobody has defined it."""
        command, arguments = (
            nodes[k - 1],
            [n for n in nodes[k : k + 2] if isinstance(n, Script | Words | Argument)],
        )
        if not is_undefined(command) or not judgement.shows_bipartitions(arguments):
            return None
        is_a_body = any(_are_entries(split(n.body, "&", NEW_LINE)) for n in arguments)
        if not is_a_body and any(isinstance(n, Frac) for n in walk(arguments)):
            return None
        return Term("matrix", command.at, Mention(command.at, refusal(command, self.text)))

    def _is_concrete(self, piece: list[Node], depth: int) -> bool:
        """Whether it is a matrix or a row's entry, right or wrong. If not, look inside it."""
        node = piece[0]
        if not parts_of(node):
            return False
        require_depth(depth, self.text, node.at)
        if not isinstance(node, Script | Words | Argument):
            is_meant = judgement.shows_bipartitions(piece)
            if not is_meant and not any(isinstance(n, Frac) for n in walk(piece)):
                return False
            if is_symbolic(piece):
                self.is_symbolic |= is_meant or judgement.has_dividers(piece)
                if _is_matrix(node):
                    return False
            elif self._reads(piece) or (is_meant and _is_rigid(node)):
                return True
        for part in parts_of(node):
            if any(map(parts_of, part)):
                inner = pair_brackets(part, self.text, depth) if isinstance(node, Frac) else part
                self.add(inner, depth + 1)
        return False

    def _reads(self, piece: list[Node]) -> bool:
        written, outcome = self._read(piece)
        return written is not None and (isinstance(outcome, Matrix) or not _may_be_a_list(piece[0]))

    def _read(self, nodes: list[Node]) -> tuple[Written | None, Matrix | Error]:
        key = tuple(map(id, nodes))
        if key not in self._readings:
            written = None
            try:
                written = read_matrix(nodes, self.text)
                outcome = build(written, self.text, LATEX_BRACES)
                self._readings[key] = nodes, written, outcome
            except Error as error:
                check_deadline()
                self._readings[key] = nodes, written, error
        return self._readings[key][1:]

    def _run(self, nodes: list[Node], is_alone: bool, is_between: bool = False) -> list[Term]:
        """Things side by side are one row or product. Some that do not fit are several."""
        if not nodes:
            return []
        written, outcome = self._read(nodes)
        pieces = [node for node in nodes if isinstance(node, Frac | Array | Bracket)]
        are_fractions = [isinstance(piece, Frac) for piece in pieces]
        if (is_between or isinstance(outcome, InputError)) and any(are_fractions):
            if all(are_fractions) and WIDE_GAP in map(word_of, nodes):
                parts = [p for p in split(nodes, WIDE_GAP) if any(map(parts_of, p))]
                pause = Term("pause", nodes[0].at)
                return [t for part in parts for t in (pause, *self._run(part, False))][1:]
            bare = [piece for piece in pieces if isinstance(piece, Frac)]
            are_coefficients = not all(are_fractions) and not judgement.shows_bipartitions(bare)
            if are_coefficients and isinstance(outcome, InputError):
                shown = (node for node in nodes if word_of(node) not in (*SEPARATORS, "\\times"))
                groups = groupby(shown, lambda node: isinstance(node, Frac))
                return [term for _, group in groups for term in self._run(list(group), False)]
        is_ordinary = written is not None and judgement.is_ordinary(
            nodes, written, outcome, self.kind if is_alone else "", self.text
        )
        mention = Mention(pieces[0].at, outcome, is_ordinary)
        return [Term("fractions" if all(are_fractions) else "matrix", mention.at, mention)]


def _shown(bracket: Bracket) -> list[Node]:
    return [node for node in bracket.body if word_of(node) not in GAPS]


def _is_matrix(node: Node) -> bool:
    """An array in brackets, as against one that may be a table."""
    if isinstance(node, Bracket):
        return [type(inner) for inner in _shown(node)] == [Array]
    return isinstance(node, Array) and has_brackets(node)


def _is_rigid(node: Node) -> bool:
    """Whether it can only be one bipartition or matrix, so that a fault in it is a mistake."""
    if isinstance(node, Frac):
        return not any(isinstance(n, Array | Frac) for n in walk(node.above + node.below))
    if _is_matrix(node):
        return True
    if isinstance(node, Bracket):
        return any(map(is_undefined, node.body))
    if not isinstance(node, Array) or node.name.endswith("cases"):
        return False
    if MATRICES.fullmatch(node.name):
        return not _may_be_a_list(node)
    return _are_entries(parts_of(node))


def _are_entries(cells: Sequence[list[Node]]) -> bool:
    """Whether there are several, and each that is not empty is one fraction."""
    kinds = [[type(node) for node in cell if word_of(node) not in GAPS] for cell in cells]
    return kinds.count([Frac]) > 1 and all(kind in ([], [Frac]) for kind in kinds)


def _may_be_a_list(node: Node) -> bool:
    """A tuple, a stack, or a table of matrices or with a column of numbers."""
    if isinstance(node, Bracket):
        return "," in map(word_of, node.body)
    if not isinstance(node, Array) or has_brackets(node):
        return False
    filled = [row for row in node.rows if any(row)]
    columns = [[n for cell in column for n in cell] for column in zip(*filled, strict=False)]
    has_numbers = any(
        any(word_of(n).isdigit() for n in column) and not has_fraction(column) for column in columns
    )
    has_matrices = any(isinstance(n, Array | Bracket) for cell in parts_of(node) for n in cell)
    return node.name == "subarray" or has_matrices or (has_numbers and len(filled) > 1)
