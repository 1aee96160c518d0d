"""Tables of the LaTeX commands that bipmat knows, by what each does to a matrix.

A command that has neither a table here nor a rule in `latex/parser.py` is an error in a matrix.
"""

import re


def words(names: str) -> frozenset[str]:
    """Return the set of the names, which are separated by spaces."""
    return frozenset(names.split())


def _each(names: str, value: str) -> dict[str, str]:
    return dict.fromkeys(names.split(), value)


GAP, WIDE_GAP, NEW_LINE, TIMES = "~", "\\quad", "\\\\", "\\cdot"
GAPS = (GAP, WIDE_GAP)
"""All printed space becomes one of these two tokens."""
OPENERS, CLOSERS = ("(", "["), (")", "]")
PUNCTUATION = (",", ".", ";")

# Each command or character, with the token that takes its place.
SYNONYMS = {
    **_each(r"\mid \vert \lvert \rvert \textbar \shortmid \divides \arrowvert \vline", "|"),
    **_each(r"\varnothing \emptyset \O \o \diameter", "∅"),
    **_each(r"\lbrace \textbraceleft", "\\{"),
    **_each(r"\rbrace \textbraceright", "\\}"),
    **_each(r"\lparen \lgroup", "("),
    **_each(r"\rparen \rgroup", ")"),
    "\\lbrack": "[",
    "\\rbrack": "]",
    **_each(r"\slash \diagup", "/"),
    "\\ldotp": ".",
    **_each(r"\Vert \lVert \rVert ‖", "\\|"),
    **_each(r"\coloneqq \coloneq \eqqcolon \triangleq \doteq ≔", "="),
    **_each(r"· \centerdot \cdotp", TIMES),
    **_each(r"\, \: \; \> \thinspace \medspace \thickspace \enspace \enskip \space", GAP),
    **dict.fromkeys(("\\nobreakspace", "\\ "), GAP),
    **_each(r"\qquad \hfill \hfil", WIDE_GAP),
}

TRUTH = {"\\iftrue": True, "\\iffalse": False, "\\ifmmode": True}
"""The conditionals that can be decided. Whatever is read as a matrix is in math mode."""
SCRIPTS = _each(r"^ \sp \textsuperscript", "^") | _each(r"_ \sb \textsubscript", "_")
PHIS = ("\\phi", "\\varphi", "\\Phi", "φ", "ϕ", "Φ")
"""Letters that are often put for the empty set."""

# A signature has a letter for each argument of a command: "s" for a star, "o" for an optional
# argument in [ ], "m" for a mandatory one, and "d" for a length without braces.
STAR, OPTIONAL, MANDATORY, LENGTH = "somd"

INVISIBLE = {
    **_each(
        r"""\mathstrut \strut \displaystyle \textstyle \scriptstyle \scriptscriptstyle
        \smallskip \medskip \bigskip \nonumber \notag \! \/ \- \negthinspace \negmedspace
        \negthickspace \relax \protect \allowbreak \nobreak \limits \nolimits \qedhere \xspace
        \hline \hdashline \toprule \midrule \bottomrule \noindent \indent \centering \par
        \rm \bf \it \sf \tt \em \rmfamily \sffamily \ttfamily \bfseries \itshape \normalfont
        \boldmath \unboldmath \tiny \scriptsize \footnotesize \small \normalsize \large \Large
        \LARGE \huge \Huge \begingroup \endgroup \makeatletter \makeatother \ignorespaces \unskip
        \sl \sc \mit \slshape \upshape \mdseries \selectfont \null \qed \popQED \leavevmode
        \maketitle \newpage \clearpage \item $ \( \) \[ \]""",
        "",
    ),
    **_each(r"\vphantom \label \noalign \cline \hhline \usetagform \pagestyle \thispagestyle", "m"),
    **_each(r"\index \everymath \setstretch \linespread \pushQED", "m"),
    **_each(r"\tag \vspace", "sm"),
    **_each(r"\color \cellcolor \rowcolor \usepackage \documentclass \require", "om"),
    **_each(r"\bigstrut \displaybreak \addlinespace \linebreak \nolinebreak \pagebreak", "o"),
    **_each(r"\setlength \addtolength \setcounter \fontsize", "mm"),
    **_each(r"\vskip \raise \lower \arraycolsep \tabcolsep \extrarowheight", "d"),
    **_each(r"\thinmuskip \medmuskip \thickmuskip \delimitershortfall \jot", "d"),
}
"""Commands that print nothing that matters, with their signatures."""

SPACING = {
    **_each(r"\hspace \mspace", "sm"),
    **_each(r"\phantom \hphantom", "m"),
    **_each(r"\kern \mkern \hskip \mskip", "d"),
}
"""Commands that print a gap, with their signatures."""

DECORATIONS = {
    **_each(
        r"""\mathrm \mathbf \mathit \mathsf \mathtt \mathnormal \boldsymbol \bm \pmb \symbf \symup
        \mathord \mathbin \mathrel \mathop \mathopen \mathclose \mathpunct \mathinner \operatorname
        \ensuremath \boxed \vcenter \mathclap \mathllap \mathrlap \lefteqn \shoveleft \shoveright
        \TEXTsymbol \underbrace \overbrace \underbracket \overbracket \mathlarger \mathsmaller
        \bold \mathbfit \cramped \medmath \num \vbox \vtop""",
        "",
    ),
    **_each(r"\smash \bbox", "o"),
    "\\mathmakebox": "oo",
    **_each(r"\textcolor \mathcolor", "om"),
}
"""Commands that print their last argument, with the signature of those before it. `\\underline` and
`\\mathfrak` are left out, because the paper writes {1, …, n} with them."""

BOXES = {
    **_each(
        r"""\text \textrm \textbf \textit \textsf \texttt \textup \textnormal \emph \mbox \hbox
        \textsl \textsc \textmd \hl \fbox \intertext \shortintertext""",
        "",
    ),
    **_each(r"\makebox \framebox", "oo"),
    "\\scalebox": "mo",
    "\\raisebox": "moo",
    "\\resizebox": "smm",
    "\\colorbox": "om",
    "\\fcolorbox": "omm",
    "\\adjustbox": "m",
}
"""The same, where the last argument is in text mode."""

CAPTIONS = _each(r"\underbrace \underbracket", "_") | _each(r"\overbrace \overbracket", "^")
"""Braces, each with the script that is its caption."""
FRACTIONS = _each(r"\frac \dfrac \tfrac \nicefrac \sfrac \flatfrac \mfrac", "")
FRACTIONS |= _each(r"\cfrac \unitfrac", "o")
OVER = "\\over"
INFIXES = {OVER: "", "\\atop": "subarray", "\\choose": "pmatrix", "\\brack": "bmatrix"}
"""Commands that split their group in two, with the environment of the column that they make."""
KIN_OF_OVER = {
    **_each(r"\atop \choose \brack \brace", ""),
    **_each(r"\overwithdelims \atopwithdelims", "mm"),
    "\\above": "d",
    "\\abovewithdelims": "mmd",
}
"""All the other commands that split their group in two, with their signatures."""
STACKERS = ("\\overset", "\\underset", "\\stackrel")
COLUMNS = ("\\binom", "\\dbinom", "\\tbinom")
ROW_ENDS = (NEW_LINE, "\\cr", "\\crcr", "\\tabularnewline", "\\newline")
LEFT, RIGHT = ("\\left", "\\mleft"), ("\\right", "\\mright")
SIZES = frozenset(
    ["\\middle", *(f"\\{b}{s}" for b in ("big", "Big", "bigg", "Bigg") for s in ("", *"lrm"))]
)
TRANSPOSES = ("T", "t", "tr", "\\top", "\\intercal", "⊤", "⊺")

PLAIN_ARRAYS = {
    **_each(r"\pmatrix \pmqty \Pmqty \spmqty \bordermatrix \kbordermatrix", "pmatrix"),
    **_each(r"\bmatrix \bmqty \sbmqty", "bmatrix"),
    **_each(r"\vmqty \svmqty", "vmatrix"),
    **_each(r"\matrix \mqty \smqty \matrixquantity \smallmatrixquantity", "matrix"),
    "\\substack": "subarray",
    **_each(r"\eqalign \displaylines", "aligned"),
}
"""Commands whose argument is the body of this environment."""

MATRICES = re.compile(
    r"([pbBvV]?)(?:(?:small)?matrix|NiceMatrix|NiceArray)|(?:sub)?array|tabular|tblr"
)
"""Environments that can hold a matrix. Group 1 is not empty if they print their own brackets."""

DISPLAYS = words(
    r"""equation displaymath math align flalign alignat xalignat gather multline eqnarray dmath
    IEEEeqnarray empheq"""
)
LAYOUTS = frozenset(("aligned", "alignedat", "gathered", "split", "multlined"))
"""Environments that arrange part of a formula in lines."""
ONE_FORMULA = frozenset(("split", "multline", "multlined", "dmath"))
"""Environments whose lines all belong to one formula."""

ENVIRONMENT_ARGUMENTS = {
    **_each("array subarray tabular tblr alignedat alignat xalignat IEEEeqnarray empheq", "om"),
    **_each("NiceArray pNiceArray bNiceArray", "omo"),
    **_each("NiceMatrix pNiceMatrix bNiceMatrix BNiceMatrix vNiceMatrix VNiceMatrix", "o"),
}

ROW_SPACING = re.compile(
    r"[-+0-9.,]*(?:[a-z]{2}|\\[A-Za-z@]+)(?:(?:plus|minus)[-0-9.]+[a-z]{2,5})*"
)
r"""The option in `\\[1ex]`."""
ALIGNMENT = re.compile("[lcrtb]")
r"""The option in `\begin{pmatrix*}[r]`."""

RELATIONS = words(
    r"""\neq \ne \in \notin \to \mapsto \longmapsto \rightarrow \longrightarrow \leftarrow
    \leftrightarrow \Rightarrow \Longrightarrow \Leftrightarrow \Longleftrightarrow \implies
    \gets \iff \sim \simeq \cong \approx \equiv \le \leq \ge \geq \prec \succ \subset \subseteq
    \supset \supseteq \leadsto \rightsquigarrow \colon < > ≠ →"""
)
OPERATORS = words(
    r"""+ - * \pm \mp \cdot \times \otimes \oplus \circ \cup \cap \sqcup \setminus
    \smallsetminus \cdots \dots \ldots \vdots \ddots \dotsb \dotsc \hdots \hdotsfor \ast
    \star \bullet … ⋯ ⋮ ⋱ × − ∪"""
)
ACCENTS = words(r"\underline \overline \bar \hat \tilde \mathcal \mathfrak \mathbb \mathscr")
"""Commands that make a symbol of their argument."""
_SYMBOLS = ACCENTS | words(
    r"""\alpha \beta \gamma \delta \epsilon \varepsilon \zeta \eta \theta \vartheta \iota \kappa
    \lambda \mu \nu \xi \pi \rho \sigma \tau \upsilon \phi \varphi \chi \psi \omega \Gamma
    \Delta \Theta \Lambda \Xi \Pi \Sigma \Phi \Psi \Omega \ell \infty \partial \sum \prod
    \bigcup \sqrt \# \square"""
)
_COMMANDS = {*SYNONYMS, *INVISIBLE, *SPACING, *DECORATIONS, *BOXES, *FRACTIONS, *SIZES, *COLUMNS}
_COMMANDS |= {*GAPS, *STACKERS, *TRANSPOSES}


def is_symbol(word: str) -> bool:
    """Return whether the token is a letter, an operator, a relation or dots."""
    return word.isalpha() or word in _SYMBOLS or word in OPERATORS or word in RELATIONS


def is_known(word: str) -> bool:
    r"""Return whether the token is a symbol or in `_COMMANDS`. Arrays and `\left` are not."""
    return is_symbol(word) or word in _COMMANDS
