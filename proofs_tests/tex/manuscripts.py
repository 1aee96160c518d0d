"""A hypothesis strategy for manuscripts of several files that pdflatex compiles.

Each formula is on a line of its own, and each matrix has outputs that no other has. So a file and
a line tell which of TeX's fractions a finding is about.
"""

from dataclasses import dataclass
from itertools import count
from posixpath import join

from hypothesis import strategies as st

UNDECIDED = " % undecided"
"""This ends each line that is under a conditional that only TeX could decide."""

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
\NewDocumentEnvironment{xrow}{o}{\begin{pmatrix}}{\end{pmatrix}}
\makeatletter\renewcommand\small{\@setfontsize\small{9}{11}}\makeatother"""
NAMES = [r"\first", r"\second"]
USES = [f"${name}$" for name in NAMES]
FRACTIONS = [r"\frac", r"\dfrac", r"\bp", r"\xbp"]
ROWS = [
    r"\begin{pmatrix}@\end{pmatrix}",
    r"\begin{xrow}@\end{xrow}",
    r"\begin{matrix}@\end{matrix}",
]
FORMULAS = [
    *("$@$", r"\[C=@\]", r"\begin{align*}C&=@\end{align*}", r"\begin{display}@\end{display}"),
    *(r"{\small $@$}", r"\note{$@$}", r"\xnote{$@$}", r"\hide{$@$}", r"\mbox{\(@\)}", "% $@$"),
    *(r"$\underbrace{x}_{@}$", r"$x\overset{@}{=}y$", r"\begin{equation}x\tag{$@$}\end{equation}"),
]
BESIDE = [r"\quad ", r"\text{ and }D=", "+", ",", r"\ "]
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
        self._numbers = count(1)
        self._included = []

    def _choose(self, *options):
        return self._draw(st.sampled_from(options))

    def _write(self, path, lines):
        self.files[path] = "\n".join(lines) + "\n"

    def main(self):
        macros = [MACROS, *(rf"\newcommand{name}{{{self._simple()}}}" for name in NAMES)]
        packages = r"\usepackage{ifthen,import,subfiles}"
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
        fraction, bar = self._choose(*FRACTIONS), self._choose("|", r"\mid ")
        shape = self._choose("fraction", "four blocks", "row")
        if shape == "four blocks":
            command = self._choose(r"\four", r"\xfour")
            return rf"{command}{{{block}}}{{0}}{{1}}{{{int(is_faulty)}}}"
        if shape == "fraction":
            return rf"{fraction}{{{block}{bar}0}}{{{'1' if is_faulty else f'1{bar}0'}}}"
        row = rf"{fraction}{{{block}{bar}0}}{{1{bar}0}}&\frac{{{block}}}{{{1 if is_faulty else 2}}}"
        return self._choose(*ROWS).replace("@", row)

    def _simple(self):
        return rf"\frac{{{self._block()}|0}}{{1|0}}"

    def _block(self):
        number = next(self._numbers)
        return "".join(str(k + 1) for k in range(9) if number >> k & 1)

    def _formula(self):
        kind = self._choose("matrix", "macro", "two")
        math = self._choose(*NAMES) if kind == "macro" else self._matrix()
        if kind == "two":
            math += self._choose(*BESIDE) + rf"\frac{{{self._block()}}}{{4}}"
        return self._choose(*FORMULAS).replace("@", math + " ")

    def _lines(self, folder, depth):
        kinds = ["formula", "formula", "formula", "definition", "switch"]
        kinds += ["file", "file", "conditional", "conditional", "group"] * bool(depth)
        lines = []
        for _ in range(self._choose(1, 2, 3)):
            kind = self._choose(*kinds)
            if kind == "formula":
                lines.append(self._formula())
            elif kind == "definition":
                lines += [self._definition(), *USES]
            elif kind == "switch":
                lines.append(self._choose(*SWITCHES))
                lines += [r"\ifdraft", f"${self._simple()}$" + UNDECIDED, r"\fi"]
            elif kind == "group":
                lines += ["{", *self._lines(folder, depth - 1), "}", *USES]
            elif kind == "conditional":
                lines += self._conditional(folder, depth - 1)
            else:
                lines += self._file(folder, depth - 1)
        return lines

    def _definition(self):
        form = self._choose(*[r"\def%s", r"\renewcommand%s"] * 2, r"\RenewDocumentCommand%s{s}")
        body = self._choose(*[self._simple()] * 3, self._matrix(), NAMES[0])
        name = NAMES[1] if body == NAMES[0] else self._choose(*NAMES)
        return f"{form % name}{{{body}}}"

    def _conditional(self, folder, depth):
        test = self._choose(*DECIDED, *OTHER_CONDITIONALS)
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
        # Files of the same name show whether the right one is read. TeX can always find one.
        for other in sorted(decoys):
            self._write(join(other, f"{name}.tex"), [f"${self._simple()}$"])
        lines = self._file(folder, 0) if depth and self._choose(True, False) else []
        lines += self._lines(folder, min(depth, 2))
        if command.startswith(r"\subfile"):
            preamble = [r"\documentclass[main]{subfiles}", self._definition()]
            lines = [*preamble, r"\begin{document}", *USES, *lines, self._definition()]
            lines += [r"\end{document}", self._formula()]
        else:
            end = self._choose(None, r"\endinput", r"\ifnum1>2 \endinput\fi")
            lines += [end, self._formula()] if end else []
        self._write(join(home, f"{name}.tex"), lines)
        return [command.replace("@", name), *USES]
