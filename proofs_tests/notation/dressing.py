"""Writing a matrix in a random mixture of the forms that people and programs use."""

import random

from bipmat import Bipartition, Product
from bipmat.conformance.generator import Generator

MACROS = r"""
\newcommand{\bp}[2]{\frac{#1}{#2^{\mathstrut}}}
\newcommand*\flip[2]{\dfrac{#2}{#1}}  % inputs first
\def\slashed#1/#2;{{#1\over#2}}
\let\nothing=\varnothing
\providecommand{\cut}{\,|\,}
\providecommand{\mid}{0}
\DeclarePairedDelimiter{\set}{\{}{\}}
\newcommand{\mat}[2][p]{\begin{#1matrix}#2\end{#1matrix}}
\NewDocumentCommand{\boxmat}{O{c} m}{\left[\begin{array}{*{20}{#1}}#2\end{array}\right]}
\newenvironment{bpm}{\left(\begin{smallmatrix}}{\end{smallmatrix}\right)}
"""

# In each form, @ stands for what it holds.
BARS = r"| \mid~ \vert~ \big| \Big\vert~ ∣ \,|\, \mathbin{|} {|} \middle| \textbar~ \text{|}"
EMPTIES = r"0 0 \varnothing~ \emptyset~ ∅ \{\} \mathbf{0} {0} \text{\O} \left\{\right\}"
SETS = r"\{@\} \left\{@\right\} \lbrace~@\rbrace~ \bigl\{@\bigr\} \{\,@\,\}"
SIDES = r"""@ @ @ {@} ~@~ @^{\mathstrut} @_{\strut} \vphantom{\frac12}@ \mathrm{@} \strut~@
    \textcolor{red}{@} @\rule[-1ex]{0pt}{3ex} \scriptstyle~@ \,@\, \smash[t]{@}"""
FRACTIONS = r"""\frac{@}{@} \dfrac~{@}~{@} \tfrac{@}%¶{@} {@\over~@} {{@}\over{@}} \cfrac[l]{@}{@}
    \genfrac{}{}{}{0}{@}{@} \nicefrac{@}{@} {\textstyle{@~\over~@}}"""
CELLS = r"""@ @ @ {@} ~@~ \displaystyle@ @\medskip~ @\hfill~ \boxed{@} {\color{blue}@} @\kern2pt~
    \multicolumn{1}{c}{@} \hspace{-.1in}@ \mbox{$@$}"""
ROW_ENDS = r"""\\ \\¶ \\[2pt] \\[\jot] \\*[-0.5ex] \cr~ \\\noalign{\medskip} \\\hline~ \\%~&~\\¶
    \tabularnewline~ \\\\"""
ARRAYS = r"""\begin{pmatrix}@\end{pmatrix} \begin{bmatrix*}[r]@\\\end{bmatrix*} \pmatrix{@\cr}
    \left(\begin{array}{cc}@\end{array}\right) \left\lbrack\begin{matrix}@\end{matrix}\right\rbrack~
    \left({\begin{array}{*{20}{c}}@\end{array}}\right)
    \Bigl(\begin{smallmatrix}@\end{smallmatrix}\Bigr)
    \left[~\begin~{array}¶[c]{c@{\,}|c}%¶@\end~{array}~\right] \left(\matrix{@}\right)
    \begin{pNiceMatrix}@\end{pNiceMatrix} \left\{\begin{matrix}@\end{matrix}\right\}"""
TRANSPOSES = r"^T ^{t} ^\top~ ^{\mathsf{T}} ^\mathrm{T} ^{\text{T}} ^{\!\intercal}"
JOINTS = r"~ ¶ \cdot~ \, \!"
NAMES = r"~ ~ C= \mathbf{C}_{1}:= C^{eq}\coloneqq~ \mathcal{M}'~=~ \text{Let~}C="
STOPS = r"~ ~ . \,, \text{.} \label{eq:1} \tag*{(3)} ;\nonumber~ \qquad(2.1)"
DISPLAYS = r"""\[@\] $$@$$ $@$ \(@\) \begin{equation}@\end{equation} \begin{align*}&@\\\end{align*}
    \begin{gather}@\end{gather} \[\begin{aligned}&@\end{aligned}\] $$\begin{align}@\end{align}$$
    \begin{eqnarray}&&@\end{eqnarray} \begin{multline*}@\end{multline*} \ensuremath{@}"""
WITH_MACROS = {
    BARS: r"\cut~",
    EMPTIES: r"\nothing~",
    SETS: r"\set{@} \set*{@} \set[\big]{@}",
    FRACTIONS: r"\bp{@}{@} \slashed~@/@;",
    ARRAYS: r"\mat{@} \mat[b]{@} \boxmat{@} \begin{bpm}@\end{bpm}",
}


def some_matrix(rng, generalized=False):
    generator = Generator(rng.randint, 3, 3, 3, rng.choice([2, 2, 4]))
    return Generator(rng.randint, 2, 2, 2, 2).generalized(2) if generalized else generator.matrix()


class Tailor:
    def __init__(self, seed, macros=False):
        self.rng = random.Random(seed)
        self.macros = macros
        self.large = False

    def pick(self, forms, *parts):
        """In a form ~ is a space and ¶ a new line."""
        more = WITH_MACROS.get(forms, "") if self.macros else ""
        form = self.rng.choice(f"{forms} {more}".split()).replace("~", " ").replace("¶", "\n")
        pieces = form.replace("c@{", "c\0{").split("@")
        filled = "".join(a + b for a, b in zip(pieces, [*parts, ""], strict=True))
        return filled.replace("\0", "@")

    def _meet(self, c):
        self.large = max(c.input_set + c.output_set, default=0) > 9

    def formula(self, c):
        return self.pick(DISPLAYS, self.pick(NAMES) + self.latex(c) + self.pick(STOPS))

    def latex(self, c):
        self._meet(c)
        return self._matrix(c)

    def _matrix(self, c):
        if isinstance(c, Product):
            return self.pick(JOINTS).join(map(self._matrix, c.factors))
        transposed = self.rng.random() < 0.15
        rows = ("&".join(map(self._cell, row)) for row in (c.columns if transposed else c.rows))
        array = self.pick(ARRAYS, "".join(row + self.pick(ROW_ENDS) for row in rows))
        return array + self.pick(TRANSPOSES) if transposed else array

    def _cell(self, entry):
        if not isinstance(entry, Bipartition):
            return self._matrix(entry)
        above, below = self._side(entry.outputs), self._side(entry.inputs)
        if self.macros and self.rng.random() < 0.1:
            return rf"\flip{{{below}}}{{{above}}}"
        return self.pick(CELLS, self.pick(FRACTIONS, above, below))

    def _side(self, partition):
        first, *rest = map(self._block, partition)
        return self.pick(SIDES, first + "".join(self.pick(BARS) + block for block in rest))

    def _block(self, labels):
        if not labels:
            return self.pick(EMPTIES)
        digits = [self.rng.choice(["", "", " "]).join(str(label)) for label in labels]
        if self.rng.random() < 0.3 or (self.large and len(labels) == 1):
            return self.pick(SETS, self.pick(r", ,~ ,\, {,}").join(digits))
        return (
            self.pick(", ,~") if self.large else self.rng.choice(["", "", " ", ",", r"\,"])
        ).join(digits)

    def text(self, c):
        self._meet(c)
        body = self._text(c)
        if not isinstance(c, Product):
            body = self.pick("@ @ (@) [@] [~@~] (¶@¶)", body)
        return self.pick("@ C~=~@ C_1:=@. #~1/2¶@¶ ```¶@¶```", body)

    def _text(self, c):
        if isinstance(c, Product):
            return self.rng.choice(["", " ", " · ", "\n"]).join(
                f"({self._text(f)})" for f in c.factors
            )
        between = self.pick(",~ , ~ ~&~ ~~~")
        rows = [between.join(map(self._text_entry, row)) for row in c.rows]
        return self.pick("; ;~ ¶ ;¶ ¶¶").join(rows)

    def _text_entry(self, entry):
        if not isinstance(entry, Bipartition):
            return f"[{''.join(f'({self._text(factor)})' for factor in entry.factors)}]"

        def block(labels):
            if not labels:
                return self.pick("0 ∅ {} Ø")
            if self.large or self.rng.random() < 0.2:
                return "{" + self.pick(", ,~").join(map(str, labels)) + "}"
            return "".join(map(str, labels))

        sides = (self.pick("| ~|~ ∣ │").join(map(block, s)) for s in (entry.outputs, entry.inputs))
        return self.pick("/ ~/~ ⁄").join(sides)

    def lists(self, c):
        """As one of the systems prints them."""
        label, block, nest, comma, whole = self.rng.choice(
            [
                (
                    "@ np.int64(@) @.0 Integer(@)",
                    "[@] {@} set([@]) frozenset({@})",
                    "[@] (@,)",
                    ",~",
                    "@ >>>~@ c~=~@",
                ),
                ("@", "{@}", "[@]", ",~", "@ sage:~@"),
                ("@", "[~@~]", "[~@~]", ",¶~~", "@ gap>~c~:=~@;;"),
                ("@ @.", "{@}", "{@}", ",~", "@ Out[7]=~@ Out[1]//InputForm=¶@"),
                ("@ @.", "list([@]) array([@])", "[@]", "~", "@"),
                ("@", "[@]", "[@] list([@])", ",~", "array(@,~dtype=object) np.array(@)"),
                ("@", "FiniteSet(@)", "Tuple(@) [@]", ",~", "@"),
                ("@", r"\left\{@\right\}", r"\left[~@\right]", r",~\~~", "@ $@$"),
            ]
        )
        comma = self.pick(comma)

        def spell(value, depth):
            if not depth:
                return self.pick(block, comma.join(self.pick(label, str(x)) for x in value))
            return self.pick(nest, comma.join(spell(inner, depth - 1) for inner in value))

        return self.pick(whole, spell(c.to_lists(), 4))
