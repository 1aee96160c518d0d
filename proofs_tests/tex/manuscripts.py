"""A hypothesis strategy for manuscripts of several files that pdflatex compiles.

Each formula is on a line of its own, and each matrix has outputs that no other has. So a file and
a line tell which of TeX's fractions a finding is about.
"""

from contextlib import contextmanager
from dataclasses import dataclass
from itertools import count
from posixpath import join

from hypothesis import strategies as st

UNDECIDED = " % undecided"
"""This ends each line that is under a conditional that only TeX could decide."""
PLAIN = " % plain"
"""This is on each line whose matrices a scan must measure or refuse, and not merely list."""

# A name that starts with x is of a macro that scan cannot expand. @ stands for what is wrapped.
MACROS = r"""\newif\ifdraft
\newcommand\bp[2]{\frac{#1}{#2}}
\NewDocumentCommand\xbp{s m m}{\frac{#2}{#3}}
\newcommand\four[4]{\frac{#1|#2}{#3|#4}}
\NewDocumentCommand\xfour{s m m m m}{\frac{#2|#3}{#4|#5}}
\newcommand\note[1]{\emph{#1}}
\newcommand\hide[1]{}
\NewDocumentCommand\xnote{o m}{#2}
\newcommand\xchapter[1]{{\ifodd\value{page}\fi\input{#1}}}
\newenvironment{display}{\[}{\]}
\newenvironment{row}{}{}
\NewDocumentEnvironment{xrow}{o}{\begin{pmatrix}}{\end{pmatrix}}
\makeatletter\renewcommand\small{\@setfontsize\small{9}{11}}\makeatother"""
NAMES = [r"\first", r"\second"]
# Each list of spellings comes in two. The manual says that those of the first are read.
FRACTIONS = [r"\frac{%s}{%s}", r"\dfrac{%s}{%s}", r"\bp{%s}{%s}", r"{%s\over %s}"]
HARD_FRACTIONS = [
    *(r"\xbp{%s}{%s}", r"\xbp{%s}{%s}", r"{%s\atop %s}", r"{%s\choose %s}"),
    *(r"{%s\above1pt %s}", r"{%s\overwithdelims[] %s}"),
]
BARS = ["|", "|", r"\mid ", r"\,\vert\,", r"\big|", r"\Bigm\vert ", r"\left.\right|"]
HARD_BARS = [r"\xnote{|}"]
BLOCKS = ["@", "@", "@", r"\mathbf{@}", r"\textcolor{red}{@}", r"{\color[rgb]{0,0,1}@}"]
HARD_BLOCKS = [r"\underline{@}", r"\hat{@}", r"\xnote[o]{@}", r"\colorbox{red}{$@$}"]
ROWS = [
    *(r"\begin{pmatrix}%s&%s\end{pmatrix}", r"\begin{matrix}%s&%s\end{matrix}"),
    r"\begin{row}%s\ %s\end{row}",
]
HARD_ROWS = [r"\begin{xrow}%s&%s\end{xrow}"]
FORMULAS = [
    *("$@$", r"\[C=@\]", r"\begin{align*}C&=@\end{align*}", r"\begin{display}@\end{display}"),
    *(r"{\small $@$}", r"\note{$@$}", r"\xnote{$@$}", r"\hide{$@$}", r"\mbox{\(@\)}", "% $@$"),
]
HARD_FORMULAS = [
    r"$\underbrace{x}_{@}$",
    r"$x\overset{@}{=}y$",
    r"\begin{equation}x\tag{$@$}\end{equation}",
]
BESIDE = [r"\quad ", r"\text{ and }D=", "+", ","]
DECIDED = [r"\iftrue", r"\iffalse", r"\unless\iftrue"]
OTHER_CONDITIONALS = [r"\ifdraft", r"\ifnum1<2 ", r"\ifnum1>2 ", r"\ifdefined\missing"]
SWITCHES = [
    r"\drafttrue",
    r"\draftfalse",
    r"\setboolean{draft}{true}",
    r"\csname drafttrue\endcsname",
]
INPUTS = [r"\input{@}", r"\input @ ", r'\input "@" ', r"\xchapter{@}", r"\include{@}"]
IMPORTS = [r"\import{%s/}{@}", r"\subimport{%s}{@}", r"\subfile{%s/@}"]
MOST_FILES = 12
_DIGITS_AS_LETTERS = str.maketrans("0123456789", "ABCDEFGHIJ")


@dataclass(frozen=True)
class Manuscript:
    files: tuple[tuple[str, str], ...]
    """The path and the text of each file. The main one is main.tex."""

    def __str__(self):
        return "".join(f"\n== {path}\n{text}" for path, text in self.files)

    def has(self, word):
        return any(word in text for _, text in self.files)


@st.composite
def manuscripts(draw):
    writer = _Writer(draw)
    writer.main()
    return Manuscript(tuple(sorted(writer.files.items())))


class _Writer:
    """Its methods return lines. `folder` is where an `\\import` has led."""

    def __init__(self, draw):
        self.files = {}
        self._draw = draw
        self._numbers = (n for n in count() if n.bit_count() > 1)  # so no block is one digit
        self._included = []
        self._is_reached = True  # whether scan is sure to read the current line as TeX does
        self._is_hard = False  # whether the current line has a spelling that it may only list
        self._knows_the_names = True

    def _choose(self, *options):
        return self._draw(st.sampled_from(options))

    def _spelling(self, plain, hard):
        """Choose a spelling, and note if it is a hard one."""
        is_hard = self._choose(*[False] * 7, True)
        self._is_hard |= is_hard
        return self._choose(*(hard if is_hard else plain))

    def _marked(self, line):
        """Return the line, with `PLAIN` if it is, and begin a new one."""
        is_plain, self._is_hard = self._is_reached and not self._is_hard, False
        return line + PLAIN * is_plain

    @contextmanager
    def _reached_if(self, is_reached):
        outer, self._is_reached = self._is_reached, self._is_reached and is_reached
        yield
        self._is_reached = outer

    def _uses(self):
        with self._reached_if(self._knows_the_names):
            return [self._marked(f"${name}$") for name in NAMES]

    def _write(self, path, lines):
        self.files[path] = "\n".join(lines) + "\n"

    def main(self):
        macros = [MACROS, *(rf"\newcommand{name}{{{self._simple()}}}" for name in NAMES)]
        packages = r"\usepackage[dvips]{color}\usepackage{ifthen,import,subfiles}"
        home = self._choose("main.tex", "macros.tex", "macros.sty", "local.cls", "required.sty")
        head = {
            "main.tex": [r"\documentclass{article}", packages, *macros],
            "macros.tex": [r"\documentclass{article}", packages, r"\input{macros}"],
            "macros.sty": [r"\documentclass{article}", packages, r"\usepackage{macros}"],
        }.get(home, [r"\documentclass{local}", packages])
        if home == "local.cls":
            self._write(home, [r"\LoadClass{article}", *macros])
        elif home != "main.tex":
            self._write(home, macros)
        if home == "required.sty":
            self._write("local.cls", [r"\LoadClass{article}", r"\RequirePackage{required}"])
        body = [*self._lines("", 3), *self._file("", 3), *self._lines("", 2)]
        if self._included and self._choose(False, True):
            head.append(rf"\includeonly{{{self._choose(*self._included, 'other')}}}")
        after = self._choose([], [self._formula()])
        self._write("main.tex", [*head, r"\begin{document}", *body, r"\end{document}", *after])

    def _matrix(self):
        """Return a fraction or a row with a mark. It is faulty in about a third of the cases."""
        block, is_faulty = self._block(), self._choose(False, False, True)
        shape = self._choose("fraction", "fraction", "four blocks", "row", "row")
        if shape == "four blocks":
            command = self._spelling([r"\four"], [r"\xfour"])
            return rf"{command}{{{block}}}{{0}}{{1}}{{{int(is_faulty)}}}"
        if shape == "fraction":
            return self._fraction([block, "0"], ["1"] if is_faulty else ["1", "0"])
        first = self._fraction([block, "0"], ["1", "0"])
        second = self._fraction([block], ["1" if is_faulty else "2"])
        return self._spelling(ROWS, HARD_ROWS) % (first, second)

    def _fraction(self, outputs, inputs):
        bar, dress = self._spelling(BARS, HARD_BARS), self._spelling(BLOCKS, HARD_BLOCKS)
        above, below = (bar.join(dress.replace("@", b) for b in side) for side in (outputs, inputs))
        return self._spelling(FRACTIONS, HARD_FRACTIONS) % (above, below)

    def _simple(self):
        return rf"\frac{{{self._block()}|0}}{{1|0}}"

    def _block(self):
        number = next(self._numbers)
        return "".join(str(k + 1) for k in range(9) if number >> k & 1)

    def _formula(self):
        kind = self._choose("matrix", "macro", "two")
        math = self._choose(*NAMES) if kind == "macro" else self._matrix()
        self._is_hard |= kind == "macro" and not self._knows_the_names
        if kind == "two":
            math += self._choose(*BESIDE) + rf"\frac{{{self._block()}}}{{4}}"
        return self._marked(self._spelling(FORMULAS, HARD_FORMULAS).replace("@", math + " "))

    def _lines(self, folder, depth):
        kinds = ["formula", "formula", "formula", "definition", "switch"]
        kinds += ["file", "file", "conditional", "conditional", "group"] * bool(depth)
        lines = []
        for _ in range(self._choose(1, 2, 3)):
            kind = self._choose(*kinds)
            if kind == "formula":
                lines.append(self._formula())
            elif kind == "definition":
                lines += [self._definition(), *self._uses()]
            elif kind == "switch":
                lines.append(self._choose(*SWITCHES))
                lines += [r"\ifdraft", f"${self._simple()}$" + UNDECIDED, r"\fi"]
            elif kind == "group":
                lines += ["{", *self._lines(folder, depth - 1), "}", *self._uses()]
            elif kind == "conditional":
                lines += self._conditional(folder, depth - 1)
            else:
                lines += self._file(folder, depth - 1)
        return lines

    def _definition(self):
        form = self._choose(*[r"\def%s", r"\renewcommand%s"] * 2, r"\RenewDocumentCommand%s{s}")
        body = self._choose(*[self._simple()] * 3, self._matrix(), NAMES[0])
        name = NAMES[1] if body == NAMES[0] else self._choose(*NAMES)
        self._knows_the_names &= self._is_reached and not self._is_hard and "Document" not in form
        self._is_hard = False
        return f"{form % name}{{{body}}}"

    def _conditional(self, folder, depth):
        test = self._choose(*DECIDED, *OTHER_CONDITIONALS)
        with self._reached_if(test in DECIDED):
            lines = [*self._lines(folder, depth), r"\else", *self._lines(folder, depth)]
        if test in DECIDED:
            return [test, *lines, r"\fi"]
        # A file is not read here, so what it defines must end with it: see the known limit.
        lines = [f"{{{line}}}" if self._names_a_file(line) else line for line in lines]
        return [test, *(line + UNDECIDED for line in lines), r"\fi"]

    def _names_a_file(self, line):
        return line.startswith((r"\in", r"\import", r"\sub")) and UNDECIDED not in line

    def _file(self, folder, depth):
        if len(self.files) >= MOST_FILES:
            return [self._formula()]
        name, inner = f"f{next(self._numbers)}", self._choose("a", "b")
        decoys = {"", folder, self._choose(inner, join(inner, inner), join(folder, inner))}
        command = self._choose(*IMPORTS, *INPUTS[: None if depth == 3 else -1])
        if command in IMPORTS:
            folder = inner if command.startswith(r"\import") else join(folder, inner)
            home, command = folder, command % inner
        else:
            home = self._choose("", folder)
            name += " part" * ('"' in command)
            self._included += [name] * command.startswith(r"\include")
        with self._reached_if(not command.startswith(r"\xchapter")):
            # Files of the same name show whether the right one is read. TeX can always find one.
            for other in sorted(decoys):
                self._write(join(other, f"{name}.tex"), [self._marked(f"${self._simple()}$")])
            self._write(join(home, f"{name}.tex"), self._content(command, name, folder, depth))
        return [command.replace("@", name), *self._uses()]

    def _content(self, command, name, folder, depth):
        lines = self._file(folder, 0) if depth and self._choose(True, False) else []
        lines += self._lines(folder, min(depth, 2))
        if command.startswith(r"\subfile"):
            preamble = [r"\documentclass[main]{subfiles}", self._definition()]
            lines = [*preamble, r"\begin{document}", *self._uses(), *lines, self._definition()]
            return [*lines, r"\end{document}", self._formula()]
        loaded = rf"\csname {name.split()[0].translate(_DIGITS_AS_LETTERS)}\endcsname"
        if self._choose(False, False, True):
            guard = rf"\expandafter\ifx{loaded}\relax\else\expandafter\endinput\fi"
            lines = [guard, rf"\expandafter\def{loaded}{{}}", *lines]
        end = self._choose(None, r"\endinput", r"\ifnum1>2 \endinput\fi")
        with self._reached_if(False):
            return [*lines, end, self._formula()] if end else lines
