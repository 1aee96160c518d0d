"""The A∞ relations of Definitions 1 and 2, and the boundary of any other face of KK."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import SupportsIndex

from bipmat_reference.values import Bipartition, Matrix, Product

from .arguments import checked_size
from .composition import LATEX, TEXT, Composition, Symbols, decompose, spell
from .facets import facet_products, orientation, signed_facets
from .graph import Graph

_LINE_WIDTH = 300
"""The room for terms on a line of LaTeX's article class, in points."""


@dataclass(frozen=True)
class Term:
    """A face of KK, with its sign in a relation.

    >>> term = relation(2, 2).terms[0]
    >>> print(term.sign, term.composition, term.matrix)
    -1 θ^2θ_2 1|0/0|1
    """

    sign: int
    composition: str
    matrix: Matrix
    """A cell of PP, of the same dimension, that projects onto it."""
    graph: Graph


@dataclass(frozen=True)
class Relation:
    """The boundary of a face of KK(inputs, outputs). See `relation`, and KK's method `relation`."""

    inputs: int
    outputs: int
    terms: tuple[Term, ...]
    # A pickle of release 1.2 lacks this field, and so gets the default.
    left: Term | None = field(default=None, repr=False)
    """The face whose boundary this is, with the sign 1. It is None for θ, the whole polytope."""

    def __str__(self) -> str:
        terms = " ".join(self._signed_compositions(TEXT)) or "0"
        return f"∂{self._left_composition(TEXT)} = {terms}"

    def to_latex(self) -> str:
        """Return LaTeX for math mode, broken into lines but not across pages. It needs amsmath."""
        # The left side of a face can be long, so it shares its line instead of having a column.
        lines, used = [""], _width(self.left) if self.left else 0
        for term, latex in zip(self.terms, self._signed_compositions(LATEX), strict=True):
            if used and used + _width(term) > _LINE_WIDTH:
                lines.append("")
                used = 0
            lines[-1] += f" {latex}"
            used += _width(term)
        left = f"\\partial{self._left_composition(LATEX)} ="
        if not lines[1:]:
            return left + (lines[0] or " 0")
        start = f"&{left}" if self.left else f"{left}{{}}&"
        body = " \\\\\n&".join(lines)
        return f"\\begin{{aligned}}\n{start}{body}\n\\end{{aligned}}"

    def to_latex_paragraph(self, *, products: bool = False) -> str:
        r"""Return LaTeX for a document's body, which TeX itself breaks across lines and pages.

        Faces are written as compositions or, with `products`, as their matrices. It needs amsmath.

        >>> print(relation(3, 1).to_latex_paragraph())
        \begin{flushleft}
        \hangindent=2em \lineskip=1ex \lineskiplimit=1ex
        $\partial\theta_{3} =
        \allowbreak \theta_{2}(\mathbf{1}\otimes\theta_{2})
        \allowbreak - \theta_{2}(\theta_{2}\otimes\mathbf{1})$
        \end{flushleft}
        """
        if products:
            left = self._left_product()
            terms = self._signed(lambda term: _breakable_latex(term.matrix), LATEX.minus)
        else:
            left, terms = self._left_composition(LATEX), self._signed_compositions(LATEX)
        right = "".join(f"\n\\allowbreak {term}" for term in terms) or " 0"
        return (
            "\\begin{flushleft}\n"
            "\\hangindent=2em \\lineskip=1ex \\lineskiplimit=1ex\n"
            f"$\\partial{left} ={right}$\n"
            "\\end{flushleft}"
        )

    def _repr_latex_(self) -> str:
        return f"$\\displaystyle {self.to_latex()}$"

    def _left_composition(self, symbols: Symbols) -> str:
        if self.left:
            return f"({spell(decompose(self.left.graph), symbols)})"
        return spell(Composition(self.inputs, self.outputs), symbols)

    def _left_product(self) -> str:
        if self.left:
            return f"\\Biggl[{_breakable_latex(self.left.matrix)}\\Biggr]"
        theta = Bipartition([range(1, self.inputs)], [range(1, self.outputs)])
        return Matrix([[theta]]).to_latex()

    def _signed_compositions(self, symbols: Symbols) -> list[str]:
        return self._signed(lambda term: spell(decompose(term.graph), symbols), symbols.minus)

    def _signed(self, write: Callable[[Term], str], minus: str) -> list[str]:
        signed: list[str] = []
        for term in self.terms:
            sign = minus if term.sign < 0 else "+"
            prefix = f"{sign} " if signed else sign.strip("+")
            signed.append(prefix + write(term))
        return signed


def _width(term: Term) -> int:
    """Return roughly how many points a composition takes, with its sign."""
    return 13 + 3 * len(term.composition) + 11 * term.composition.count("⊗")


def _breakable_latex(c: Matrix) -> str:
    """Return LaTeX in which a line may end between two factors, if nothing else will do."""
    factors = c.factors if isinstance(c, Product) else [c]
    # Below 4, \nolinebreak only discourages a break. In a formula it also makes one possible.
    return "\\nolinebreak[3]\n".join(factor.to_latex() for factor in factors)


def in_written_order(terms: Iterable[Term]) -> tuple[Term, ...]:
    """Return the terms as a relation lists them, those with the fewest operations first."""
    return tuple(sorted(terms, key=lambda term: len(term.graph.vertices)))


def relation(inputs: SupportsIndex, outputs: SupportsIndex) -> Relation:
    """Return ∂θ as the signed sum of the facets of KK(inputs, outputs).

    θ has the degree inputs + outputs − 3, ∂(fg) = (∂f)g + (−1)^|f| f(∂g) and likewise for f⊗g.
    `bipmat relation --help` gives all the sign conventions.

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
    return Relation(m, n, in_written_order(terms))
