"""What a scan does not understand, it lists."""

import pytest

from bipmat import InputError, LimitError, parse, scan
from bipmat.notation.tex import expansion

from .test_scan import A, E, scanned

SMALL = r"\renewcommand\small{\@setfontsize\small{9}{11}}"


def outcome(form):
    """Return the matrices that are measured, and the lines that are listed."""
    found = scanned(form)
    assert not found.errors
    return [str(f.matrix) for f in found.findings], [item.line for item in found.not_checked]


@pytest.mark.parametrize(
    "form",
    [
        r"¶$\bp{2|1}{4}$",
        r"¶$\bp{4}{2|1}$",
        r"¶${1||2 \over 3}$",
        r"¶$\frac{\underline2|1}{4}$",
        r"¶$\bp{2|\textcolor{red}{1}}{4}$",
        r"¶$\bp{\left. 2\right\vert 1}{4}$",
        r"¶$\bp{{\color[rgb]{1,0,0}2}\mathrel{|}1}{4}$",
        r"¶$\bp{\colorbox{yellow}{$2$}|\hl[x]{1}}{4}$",
        r"¶$\bp{2|\hyperlink{name}{1}}{4}$",
        r"¶$\bp{2\mkern2mu|\hspace*{1pt}1}{4}$",
        r"¶$\bp{{2}{|}{1}}{4}$",
        r"¶$\bp{\mathbf{2|1}}{\mathbf4}$",
        r"¶$\bp{\underbrace{2}_{a}|1'}{4}$",
        r"¶$\frac{2\|1^*}{4}$",
        r"¶$\bp{2|1}{n}$",
        r"¶$\bp{O}{2|1}$",
        r"¶${2|1\atop4}$",
        r"¶${4\choose2|1}$",
        r"¶$4\above1pt 2|1$",
        r"¶${4\abovewithdelims..0.4pt 2|1}$",
        r"¶${2|1\overwithdelims()4}$",
        r"¶In \emph{prose}, 2|1/4.",
        r"¶$\bp{\{\}|\{\}}{\{1\}}$",
        r"¶$\bp{2|1}4$",
        r"¶$\bp4{2|1}$",
        r"¶$\frac{1||2}{3}$",
        r"¶$\frac{|1}{2|}$",
        r"¶$\frac{1}{2|}$",
        r"¶$\bp{|1|}{2|3}$",
        r"¶In prose, \bp{2|1} {4}.",
        r"¶${2|1}{4}$",
        r"¶$\binom{1|2}{3|0}$",
        r"¶$\bp{\emptyset \big| \{9,10\}}{\mathbf4}$",
        r"¶$\frac{\underline{2}|1}{4}$",
        r"¶\def\x{\bp{4}{{12}|\red{3}}}",
        r"¶In \emph{prose}, 1|2/3|0.",
        r"¶\def\x{$@A$}",
        r"¶\def\x{{1|2 \over 3}}",
        r"¶\def\x{\frac{1\mid2}4}",
        r"¶\def\x{\frac4{1\vert2}}",
        r"¶\def\x{\def\y{@A}}\x",
        r"¶\def\x{\ifx\a\b@A\fi}¶$\x$",
        r"¶\NewDocumentCommand\x{s}{@A}¶$\x$",
        r"\def\hide#1{}¶\hide{$@A$}",
        r"\def\a{1|2}\def\b{4}¶$\bp{\a}{\b}$",
        r"\NewDocumentCommand\x{s m m}{\frac{#2|0}{#3|0}}¶$\x12$",
        r"¶$\underbrace{x}_{@A}$",
        r"¶$x\overset{@A}=y$",
        r"¶\[x\eqno@A\]",
        r"¶\ifmmode\else$@A$\fi",
        r"¶\iftrue\ifpdf{a}\else$@A$\fi\fi",
        r"¶\begin{alltt}\(@A\)\end{alltt}",
        r"¶\ifnum1>2 \endinput\fi¶\input{chapter}",
        r"\def\chapter#1{\ifodd1\fi\input{#1}}\begin{document}¶\chapter{one}",
    ],
)
def test_what_may_be_a_mark_is_listed_once_at_its_line(form):
    assert outcome(form) == ([], [2])


@pytest.mark.parametrize(
    ("form", "lines"),
    [
        (r"\def\x{@A+\bp{2|1}{4}}¶$\x$", [2]),
        (r"\def\x{@A}$\x$¶$\phantom\x$", [2]),
        (r"\def\x{@A}$\x$¶$\csname x\endcsname$", [2]),
        (r"\def\y{\ifx\a\b\pmatrix{\z\cr\frac56}\fi}\def\z{\x}\def\x{@A}$\x$¶$\y$", [2]),
        (r"${1|2\over3|0}{2|1\atop4}$", [1]),
        (r"$@A$\begin{alltt}¶\(@E\)¶\(@E\)\end{alltt}", [2, 3]),
        (r"\def\x{@A}¶\def\x{@A}$\x$", [1]),
    ],
)
def test_one_measurement_does_not_excuse_another_use(form, lines):
    assert outcome(form) == ([A], lines)


@pytest.mark.parametrize(
    "form",
    [
        r"\def\bp#1#2{\frac{\mathbf{#1}}{\textcolor{red}{#2}}}$\bp{1|2}{3|0}$",
        r"\def\x#1#2#3#4{\frac{#1|#2}{#3|#4}}$\x1230$ $\x ABCD+\frac12$",
        r"\def\x{@A}\let\y\x\def\z{\y}$\z$",
        r"\newcommand\x[1][@A]{#1}$\x$",
        r"\renewcommand\mid{\,|\,}$\frac{1\mid2}{3\mid0}$",
        r"$@A$ $1|23$ $\{1|23\}$ $P(1|2)/3$ \multicolumn{1}{|c|}{2} $\ket{0|1}$",
        r"$@A$ \lstset{literate={\{|}{{\{|}}2 {|\}}{{|\}}}2}",
        r"$@A$ $\frac{|1|}{2}$ $\frac{1}{\left|2\right|\left|3\right|}$",
        r"$@A$ $\frac{1}{2}|0\rangle$ $\frac{1}{2|\G|}$ $\frac12\braket{0|1}$ $\frac{P(1|2)}{3}$",
        r"$@A$ \newcommand{\p}{1|23}$\p$, \textcolor{red}{1|23}, \multicolumn{2}{|c|}{$1|23$}",
        r"\DeclarePairedDelimiterX\braket[2]{\langle}{\rangle}{#1\delimsize\vert#2} $@A$",
        r"\nolinkurl{a%20b} \url|a%20b| \href[page=2]{a%20b}{$@A$} \emph{a% $@E$",
        r"\newif\ifdraft\ifdraft$@E$\else$@A$\fi \iftrue\else\def\x{@E}\fi",
        r"\begin{verbatim}$@E$\end{verbatim} $@A$ \end{document} A \emph{note} on $x$.",
    ],
)
def test_a_mark_that_is_measured_or_skipped_is_not_listed(form):
    assert outcome(form) == ([A], [])


@pytest.mark.parametrize(
    ("form", "lines"),
    [
        (r"$x=@A$ $\foo{@A}{@A}$¶$@E$", "1 to 2"),
        (r"¶\[\pmatrix{@A&x\cr¶@E&y}\]", "2 to 3"),
        (r"\[@E¶\foo¶@A\]", "1 to 3"),
    ],
)
def test_an_item_names_the_lines_of_all_the_marks_that_it_stands_for(form, lines):
    [item] = scanned(form).not_checked
    assert item.reason.endswith(f"; this concerns lines {lines}")


def test_an_environment_that_is_not_expanded_is_listed_by_its_name():
    form = r"\NewDocumentEnvironment{row}{o}{}{}$\begin{row}@A&@A\end{row}$"
    [item] = scanned(form).not_checked
    assert item.reason == r"\begin{row} is not known, and may make a matrix here"


def test_a_mark_without_digits_is_followed_too():
    assert outcome(r"$\frac{\emptyset\mid\emptyset}{\O\vert\O}$") == (["0|0/0|0"], [])


@pytest.mark.parametrize(
    "setting", [r"\setboolean{draft}{true}", r"\booltrue{draft}", r"\csname drafttrue\endcsname"]
)
def test_a_switch_that_is_set_by_name_has_no_false_branch(setting):
    assert outcome(rf"\newif\ifdraft{setting}\ifdraft$@A$\fi") == ([A], [])


@pytest.mark.parametrize(
    ("form", "measured", "listed"),
    [
        (r"C=\frac{123}{4}\text{ and }D=@A", ["123/4", A], 0),
        (r"@A+\frac12", [A, "1/2"], 0),
        (r"@A,\quad12/4", [A, "12/4"], 0),
        (r"\frac{12}5\pmatrix{@A}", ["12/5", A], 0),
        (r"\frac24x+@A", ["2/4", A], 0),
        (r"\bp{2|1}{4}+\frac{12}5", ["12/5"], 1),
        (r"@A+\frac{21}4", [A], 1),
        (r"@A+\bp{12}{4}", [A], 1),
        (r"1|2/3|0,\bp{12}{4}", [A], 1),
        (r"@A+\pmatrix{x\cr12/4}", [A], 1),
        (r"{12\over4},2||1/4", ["12/4"], 1),
        (r"@A+\frac{\hl[o]{12}}{\underline4}", [A], 1),
        (r"@A+{12\above1pt 4}", [A], 1),
        (r"@A+\pmatrix{\frac{12}4&x}", [A], 1),
        (r"@A+\pmatrix{1&{1\over2}}", [A], 1),
        (r"\underbrace{@A}_{\frac12}", [A], 1),
        (r"\frac12\cdot@A+\frac{22}7x+\frac1{12}\,\pmatrix{@A}+\frac1n+\binom42", [A, A], 0),
        (r"@A+\pmatrix{\frac12x&y}", [A], 0),
    ],
)
def test_beside_a_mark_only_a_coefficient_is_passed_over(form, measured, listed):
    assert outcome(rf"\[{form}\]") == (measured, [1] * listed)


@pytest.mark.parametrize(
    ("form", "parts", "whole"),
    [
        (r"@A\quad\frac{12}4", [A, "12/4"], f"{A} 12/4"),
        (r"@E\qquad@E", [E, E], f"{E} {E}"),
        (r"\binom{\frac00}{\frac20}\qquad@G", ["0/0; 2/0", "1/0"], "(0/0; 2/0)(1/0)"),
    ],
)
def test_what_parse_reads_as_one_matrix_is_named(form, parts, whole):
    found = scanned(rf"$@A$ \[{form}\]")
    assert [str(finding.matrix) for finding in found.findings[1:]] == parts
    assert [item.reason.rpartition(" may be the one ")[2] for item in found.not_checked] == [whole]


@pytest.mark.parametrize(
    ("form", "lines"),
    [
        (SMALL + r"{\small a} $\small x$" + r"\small" * 2000, []),
        (r"\def\a{{\a}}{\def\bp#1#2{\frac{#2}{#1}}\a}", []),
        (r"\def\a{$\b}\def\b{\iftrue\a}\a", []),
        (r"\def\a#1{\a{#1#1}}\a x", []),
        (r"\def\a{\frac12\a}¶\a¶\a", [2, 3]),
        (r"\def\a{\a}¶$\a$", [2]),
        (r"\def\a{\a}¶$\frac\a{3|0}$", [2]),
        (r"\def\a{$@A$\a}¶\a", [1, 2]),
    ],
)
def test_a_macro_that_runs_away_costs_only_its_own_place(monkeypatch, form, lines):
    monkeypatch.setattr(expansion, "MAX_EXPANSION", 20_000)
    assert outcome(r"\def\bp#1#2{\frac{#1}{#2}}" + form + r" $\bp{2|1}{0|0}$") == ([E], lines)


def test_the_arguments_and_the_caller_of_such_a_macro_are_still_read():
    assert outcome(r"\def\a#1{\a{#1}}\def\w#1{#1}\w{\w{\a{$@A$} $@E$}}") == ([A, E], [])


def test_such_a_macro_is_expanded_again_once_it_is_redefined():
    assert outcome(r"\def\a{@A}{\def\a{\a}\a}$\a$")[0] == [A]


def test_the_work_on_macros_that_run_away_is_bounded(monkeypatch):
    monkeypatch.setattr(expansion, "MAX_EXPANSION", 5000)
    with pytest.raises(LimitError, match="macros expand to more than"):
        scan(r"\def\a#1{\a{#1#1}}\a x" * 20)


def test_parse_goes_on_unless_the_matrix_may_depend_on_the_macro():
    document = SMALL + r"\def\a{\frac12\a}\begin{document}{\small A} $\frac{1|2}{3|0}$ %s"
    assert parse(document % "") == parse(A)
    with pytest.raises(LimitError, match=r"500 deep, at \\a"):
        parse(document % r"\a")
    with pytest.raises(InputError, match="two formulas"):
        parse(document % r"$\frac{2|1}{0|0}$")
