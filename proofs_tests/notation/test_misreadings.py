"""Spellings of which a part could be lost in silence."""

import pytest

from bipmat import InputError, parse

ROW = "[[[[[],[]],[[1],[2]]],[[[]],[[1,2]]]]]"


@pytest.mark.parametrize(
    ("source", "reading"),
    [
        (r"\newcommand\A{12}$\frac{3\phantom\A}{4}$", "3/4"),
        (r"\def\a{1|2}\def\b{3|0}$\frac\a\b$", "1|2/3|0"),
        (r"\def\b{34}$\frac{{1}2}\b$", "12/34"),
        (r"\def\b{34}$\frac1\b$", "1/34"),
        (r"$(\frac00\ \frac00)$\textsuperscript{T}", "0/0; 0/0"),
        (r"(\matrix{0/0\cr0/0}\ \matrix{0/0\cr0/0})", "0/0 0/0; 0/0 0/0"),
        ("[[array([], shape=(0,), dtype=int64)],[[1]]]", "1/0"),
    ],
)
def test_read_as_printed(source, reading):
    assert str(parse(source)) == reading


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (r"\begin{tabular}{cc}$\frac{1|2}{3|0}$&$\frac{12}{4}$\end{tabular}", "two formulas"),
        (r"$(\frac{1|2}{3|0}\ \frac{12}{4})$\textsuperscript{-1}", r"'\^-1'"),
        (r"$\frac12$ $\pmatrix{\frac{\ln2}3&\frac13}$", "two formulas"),
        (r"$(\frac00\ \frac00)$^{T", "never closed"),
        (f"TransposedMat({ROW})", "call of TransposedMat"),
        (f"print(np.transpose({ROW}))", "call of transpose"),
        (f"list(reversed({ROW}))", "call of reversed"),
        ("[[[12\\\n34]],[[3,4]]]", "broken in two"),
    ],
)
def test_refused(source, cause):
    with pytest.raises(InputError, match=cause):
        parse(source)


@pytest.mark.parametrize(
    ("other", "may_be_a_matrix"),
    [
        (r"\pmatrix{\frac{12}3&\frac{12}4\cr\frac53&\frac64}", True),
        (r"\pmatrix{\frac12&\frac13\cr\frac52&\frac73}", True),
        (r"\frac{12}4\ \frac{13}5", True),
        (r"(\frac{12}3)(\pmatrix{\frac45})", True),
        (r"\frac12\ 0/1", True),
        (r"\pmatrix{\frac{1,2}3&\frac{\x}4}", True),
        (r"\pmatrix{\frac12&\frac13\cr\frac13&\frac14}", False),
        (r"\pmatrix{1&0\cr0&\frac12}", False),
        (r"t\in[0,1/2]", False),
    ],
)
def test_a_faulty_matrix_beside_a_valid_one_is_not_overlooked(other, may_be_a_matrix):
    source = rf"\begin{{document}}Take \[{other}\] and \[\frac{{1|2}}{{3|0}}\]\end{{document}}"
    if may_be_a_matrix:
        with pytest.raises(InputError, match="two formulas"):
            parse(source)
    else:
        assert str(parse(source)) == "1|2/3|0"


@pytest.mark.parametrize(
    ("definition", "value"),
    [
        (r"$\begin{matrix}\def\x{2}&@\end{matrix}$", 1),
        (r"$\begin{matrix}\def\x{2}\\@\end{matrix}$", 1),
        (r"$\pmatrix{\def\x{2}\cr@}$", 1),
        (r"$\begin{matrix}\gdef\x{2}&@\end{matrix}$", 2),
        (r"$\def\x{2}\begin{matrix}\\&@\end{matrix}$", 2),
        (r"$\left.\def\x{2}\right.@$", 1),
        (r"\begin{center}\def\x{2}a\\$@$\end{center}", 2),
        (r"\mbox{\def\x{2}}$@$", 1),
        (r"\csdef{x}{2}$@$", 2),
        (r"\expandafter\def\csname x\endcsname{2}$@$", 2),
        (r"\def\n{x}{\global\expandafter\def\csname\n\endcsname{2}}$@$", 2),
        (r"\expandafter\renewcommand\expandafter{\csname x\endcsname}{2}$@$", 2),
        (r"\def\make#1{\expandafter\def\csname#1\endcsname{2}}\make x$@$", 2),
        (r"\ifthenelse{1=1}{\def\x{2}}{}\def\x{3}$@$", 3),
        (r"\ifthenelse{1=2} {} {\renewcommand\x{2}}$@$", None),
        (r"\IfFileExists{a}{\gdef\x{2}}{}$@$", None),
        (r"\ifdef\x{\def\x{2}}{}$@$", None),
        (r"\appto\x{2}$@$", None),
        (r"\expandafter\def\expandafter\x\expandafter{\x2}$@$", None),
        (r"\def\a{\def\x{2}}\def\b{\ifx\a\a\a\fi}\b$@$", None),
    ],
)
def test_a_macro_means_what_it_does_in_tex_or_is_refused(definition, value):
    source = r"\def\x{1}" + definition.replace("@", r"\frac\x0")
    if value:
        assert str(parse(source)) == f"{value}/0"
    else:
        with pytest.raises(InputError, match=r"'\\x' has no meaning here; only TeX"):
            parse(source)
