"""The A∞ relations of Definitions 1 and 2."""

from dataclasses import dataclass
from typing import SupportsIndex

from bipmat_reference.values import Matrix

from .arguments import checked_size
from .composition import LATEX, TEXT, Composition, Symbols, decompose, spell
from .facets import facet_products, orientation, signed_facets
from .graph import Graph

_LINE_WIDTH = 300
"""The room for terms on a line of LaTeX's article class, in points."""


@dataclass(frozen=True)
class Term:
    """A facet of KK, with its sign in the relation.

    >>> term = relation(2, 2).terms[0]
    >>> print(term.sign, term.composition, term.matrix)
    -1 θ^2θ_2 1|0/0|1
    """

    sign: int
    composition: str
    matrix: Matrix
    """A facet of PP that projects onto it."""
    graph: Graph


@dataclass(frozen=True)
class Relation:
    """The boundary of θ with so many inputs and outputs. See `relation`."""

    inputs: int
    outputs: int
    terms: tuple[Term, ...]

    def __str__(self) -> str:
        terms = " ".join(self._signed_terms(TEXT)) or "0"
        return f"∂{spell(Composition(self.inputs, self.outputs), TEXT)} = {terms}"

    def to_latex(self) -> str:
        """Return LaTeX for math mode, broken into lines. It needs amsmath."""
        lines, used = [""], 0
        for term, latex in zip(self.terms, self._signed_terms(LATEX), strict=True):
            width = 13 + 3 * len(term.composition) + 11 * term.composition.count("⊗")  # roughly
            if used and used + width > _LINE_WIDTH:
                lines.append("")
                used = 0
            lines[-1] += f" {latex}"
            used += width
        left = f"\\partial{spell(Composition(self.inputs, self.outputs), LATEX)} ="
        if not lines[1:]:
            return left + (lines[0] or " 0")
        body = " \\\\\n&".join(lines)
        return f"\\begin{{aligned}}\n{left}{{}}&{body}\n\\end{{aligned}}"

    def _repr_latex_(self) -> str:
        return f"$\\displaystyle {self.to_latex()}$"

    def _signed_terms(self, symbols: Symbols) -> list[str]:
        signed: list[str] = []
        for term in self.terms:
            sign = symbols.minus if term.sign < 0 else "+"
            prefix = f"{sign} " if signed else sign.strip("+")
            signed.append(prefix + spell(decompose(term.graph), symbols))
        return signed


def relation(inputs: SupportsIndex, outputs: SupportsIndex) -> Relation:
    """Return ∂θ as the signed sum of the facets of KK(inputs, outputs).

    θ has the degree inputs + outputs − 3, ∂(fg) = (∂f)g + (−1)^|f| f(∂g) and likewise for f⊗g.

    >>> print(relation(3, 1))
    ∂θ_3 = θ_2(1⊗θ_2) − θ_2(θ_2⊗1)
    >>> print(relation(2, 2))
    ∂θ_2^2 = −θ^2θ_2 + (θ_2⊗θ_2)σ_{2,2}(θ^2⊗θ^2)
    """
    m, n = checked_size("KK", inputs, outputs)
    signs = signed_facets(m, n)
    terms = (
        Term(signs[graph] * orientation(graph), spell(decompose(graph), TEXT), matrix, graph)
        for graph, matrix in facet_products(m, n).items()
    )
    return Relation(m, n, tuple(sorted(terms, key=lambda term: len(term.graph.vertices))))
