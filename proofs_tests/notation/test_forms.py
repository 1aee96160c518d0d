"""What editors, OCR and algebra systems write reads rightly, or is refused with its cause."""

import json
from pathlib import Path

import pytest

import bipmat
from bipmat import Matrix, parse

PARTS = {
    "@M": r"\begin{pmatrix}@BODY\end{pmatrix}",
    "@TRANSPOSED": r"\begin{pmatrix}@A&@C\\@B&@D\end{pmatrix}",
    "@BODY": r"@A & @B \\ @C & @D",
    "@A": r"\frac{1|2}{3|0}",
    "@B": r"\frac{12}{4}",
    "@C": r"\frac{5}{3}",
    "@D": r"\frac{5}{4}",
    "@L": "[[[[[3], []], [[1], [2]]], [[[4]], [[1, 2]]]], [[[[3]], [[5]]], [[[4]], [[5]]]]]",
    "¶": "\n",
}
CLEAN = "1|2/3|0 12/4; 5/3 5/4"
SAMPLES = Path(__file__).with_name("samples")


def filled(form):
    for mark, part in PARTS.items():
        form = form.replace(mark, part)
    return form


def lines_of(name):
    lines = (SAMPLES / name).read_text(encoding="utf-8").splitlines()
    return [line for line in lines if line and not line.startswith("#")]


@pytest.mark.parametrize("form", lines_of("forms.txt"))
def test_forms_of_one_matrix(form):
    assert parse(filled(form)) == parse(filled(form).encode("utf-16")) == parse(CLEAN)


@pytest.mark.parametrize("line", lines_of("written-by-1.0.0.jsonl"), ids=len)
def test_what_the_first_release_wrote(line):
    sample = json.loads(line)
    expected = Matrix.from_lists(sample["lists"])
    sample["lists"] = json.dumps(sample["lists"])
    assert {name: parse(text) for name, text in sample.items()} == dict.fromkeys(sample, expected)


@pytest.mark.parametrize(
    ("form", "clean"),
    [
        (r"\frac{\{9, 1 2\}}{3}", "{9,12}/3"),
        (r"\frac{\{1\,2\}}{3}", "12/3"),
        (r"\frac{\text{1 2}}{3}", "12/3"),
        (r"\frac{9,10}{3}", "{9,10}/3"),
        (r"\frac1{23}", "1/23"),
        (r"\frac{12}4", "12/4"),
        (r"\left(1|2\over3|0\right)", "1|2/3|0"),
        (r"\left(\frac{1}{2}\ \frac{3}{2}\right)^t", "1/2; 3/2"),
        (r"\binom{\frac12}{\frac32}", "1/2; 3/2"),
        (r"C_{1/2}=\frac12", "1/2"),
        (r"\binom{0/0}{2/0}\frac10", "(0/0; 2/0)(1/0)"),
        (r"\begin{multline}(\frac{12}{0})\\(\frac{0}{123})\end{multline}", "(12/0)(0/123)"),
        (r"\def\x{1}{\def\x{2}}\frac\x3", "1/3"),
        (r"\def\x{1}{\gdef\x{2}}\frac\x3", "2/3"),
        (r"\def\x{1}$\def\x{2}$ $\frac\x3$", "1/3"),
        (r"\def\x{1}\let\y\x\def\x{2}\frac\y\x", "1/2"),
        (r"\def\x{1}\providecommand\x{2}\frac\x3", "1/3"),
        (r"\def\make#1{\def\x##1{\frac{#1}{##1}}}\make1\x2", "1/2"),
        (r"\let\f\frac\renewcommand\frac[2]{\f{#2}{#1}}\frac12", "2/1"),
        (r"\def\e{\ifmmode\emptyset\else$\emptyset$\fi}\frac\e1", "0/1"),
        (r"\def\x{1}\AtBeginDocument{\def\x{2}}\frac\x3", "2/3"),
        (r"\newcommand\x[1]{#1}\robustify{\x}$\frac{\x1}3$", "1/3"),
        (r"\underbrace{(\frac12\ \frac32)}^T", "1/2; 3/2"),
        (r"($@A$ \ $@B$)", "1|2/3|0 12/4"),
        (r"Take \big[\(@A\)\hspace{1em}\(@C\)\big]\textsuperscript{T} here.", "1|2/3|0; 5/3"),
        (r"$\left(@A\right.$ $\left.@B\right)$", "1|2/3|0 12/4"),
        (r"($\frac{12}0$) ($\frac0{123}$)", "(12/0)(0/123)"),
        (r"$(\frac{12}0)$ $\cdot$ $(\frac0{123})$", "(12/0)(0/123)"),
        (r"$(\frac00\ \frac00)$ $\label{a}^T$", "0/0; 0/0"),
        (r"\left(\[\frac00\ \frac00\]\right)^T", "0/0; 0/0"),
        (r"(\frac01)\,{}^t\binom{0/0}{0/0}", "(0/1)(0/0 0/0)"),
        (r"(\frac12\ \frac13)_{1\times2}", "1/2 1/3"),
        (r"\frac{\phi}{1}", "0/1"),
        (r"1|2/3|0 \\ 5/3", "1|2/3|0; 5/3"),
        (r"Half, $\frac12$, of \[@A\] but not $\frac{22}7$", "1|2/3|0"),
        (r"\begin{document}$\frac12$ \[\frac24\] $t\in[0,1/2]$\end{document}", "2/4"),
        (r"\begin{document}$\frac12$ \[\frac{12}3\quad\frac{12}4\]\end{document}", "12/3 12/4"),
        (r"\begin{document}$\frac12$ $\pmatrix{1/2&1/3}$\end{document}", "1/2 1/3"),
        (r"$\frac12$ $\frac{1,000}3$", "1/2"),
        (r"\if0 $@A$ \fi", "1|2/3|0"),
        ("TransposeRotation([[[1]], [[2]]])", "2/1"),
        ("$1 2/3$", "12/3"),
        ("0/0; 2/0 · 1/0", "(0/0; 2/0)(1/0)"),
        ("[0/0; 2/0][1/0]", "(0/0; 2/0)(1/0)"),
        ("[(0/1 0/2)(0/0 0/0 0/0 0/0)]", "(0/1 0/2)(0/0 0/0 0/0 0/0)"),
        ("[[(0/0; 2/0)(1/0)] 12/3]", "[(0/0; 2/0)(1/0)] 12/3"),
        ("[[{}, {}], [{}, {}]]", "0|0/0|0"),
        ("[[[[[1]¶ [2]]¶¶ [[3]¶ [4]]]]]", "3|4/1|2"),
        ("Any[[[3], Int64[]], [[1], [2]]]", "1|2/3|0"),
        ("[[array([], dtype=int64)], [array([1.e+01])]]", "{10}/0"),
    ],
)
def test_forms_of_other_matrices(form, clean):
    assert parse(filled(form)) == parse(clean)


# ‸ marks the place that the error must point at.
@pytest.mark.parametrize(
    ("form", "code", "cause"),
    [
        (r"\[@B\] \[‸@A\]", "syntax", r"two formulas, at line 1, character 3 and at .*bipmat scan"),
        (r"See \[\frac{12}{3}\] and $‸@A$.", "syntax", "two formulas"),
        (r"$1/2$ $‸1/3$", "syntax", "two formulas"),
        (r"@M, ‸@M", "syntax", "two matrices"),
        (r"\begin{align}(\frac{12}0)‸\\(\frac0{123})\end{align}", "syntax", "two formulas"),
        (r"‸1/2 $1/3$", "syntax", "no meaning"),
        (r"@M‸^{-1}", "syntax", r"'\^-1'"),
        (r"$@M$‸^{-1}", "syntax", r"'\^-1'"),
        (r"‸\pi(@M)", "syntax", r"'\\pi'"),
        (r"@M\quad‸\more", "syntax", r"'\\more'.*newcommand"),
        (r"‸(@M@M)^T", "syntax", "not a product"),
        (r"\frac{‸\underline{3}}{3}", "syntax", r"'\\underline'"),
        (r"\frac{1‸\|2}{3\|4}", "syntax", r"'\\\|'"),
        (r"\frac{1|‸|2}{3|0|4}", "syntax", "a block is missing"),
        (r"\frac{1‸^2}{3}", "syntax", r"'\^2'"),
        (r"\frac12‸3", "syntax", "'3'"),
        (r"{1 ‸\atop 2}", "syntax", r"'\\atop'"),
        (r"‸\genfrac{}{}{0pt}{}{1}{2}", "syntax", "fraction bar"),
        (r"{1\over2‸\over3}", "syntax", "only one"),
        (r"‸\begin{cases}@BODY\end{cases}", "syntax", r"'\\begin\{cases\}'"),
        (r"\begin{pmatrix}@A\ ‸@B&@B\end{pmatrix}", "syntax", "one fraction"),
        (r"$@A$ and $‸@B$", "syntax", "two formulas"),
        (r"$@A$ or $‸@C$", "syntax", "two formulas"),
        (r"\begin{document}$@A$ and $‸@B$\end{document}", "syntax", "two formulas"),
        (r"\[@M\cdot\] \[‸@M\]", "syntax", "two formulas"),
        (r"\begin{aligned}@A\\‸@C\end{aligned}", "syntax", "two formulas"),
        (r"@M‸_{2\times3}", "syntax", "says 2x3, but this matrix is 2x2"),
        (r"@M{}‸^t@M", "syntax", "either side"),
        (r"‸\overset{1|2}{3|0}", "syntax", r"'\\overset'"),
        (r"\frac{‸\phi1}{2}", "syntax", r"'\\phi'"),
        (r"‸{12}/3 \\ 0/3", "ambiguous_digits", "does not print these braces"),
        ("(0/0), (0/0); ‸(0/0), (0/0)", "syntax", "a row or an entry"),
        (">>> rotate([[[1]], [[2]]])¶‸[[[2]], [[1]]]", "syntax", "more than one matrix"),
        (">>> c = @L¶>>> ‸c.pop()", "syntax", "'c'"),
        (r"\begin{matrix}‸\multicolumn{2}{c}{@A}\end{matrix}", "syntax", "multicolumn"),
        (r"‸\begin{pmatrix}@BODY", "syntax", "never closed"),
        (r"\frac{1}‸{2", "syntax", "never closed"),
        (r"\def\x{\oops}¶\frac{1}{‸\x}", "syntax", r"'\\oops'"),
        (r"\def\bp#1#2{\frac{#1}{#2}}¶\bp{1}¶{‸21}", "ambiguous_digits", "21 is ambiguous"),
        (r"$@A$ ‸\iffalse $@B$", "syntax", r"never closed by \\fi"),
        (r"{\def\x{1}}\frac‸\x2", "syntax", r"'\\x'"),
        (r"\def\x#1{\ifx#1a1\else2\fi}\frac{‸\x a}3", "syntax", "only TeX"),
        (r"\def\x{\ifx a\fi}\frac‸\x{2}", "syntax", "only TeX"),
        (r"\def\mid{\ifx a\fi}\frac{1‸\mid2}{3|0}", "syntax", r"'\\mid'.*only TeX"),
        (r"\newenvironment{e}{\ifx a\fi}{\ifx a\fi}$‸\begin{e}@A\end{e}$", "syntax", "only TeX"),
        (r"\ifpdf\def\x{1}\else\def\x{2}\fi$\frac‸\x3$", "syntax", "only TeX"),
        (r"\def\x#1#2{#1#2}\frac{‸\x1}3", "syntax", "do not match its definition"),
        (r"\frac{‸\{9,1\,2\}}{3}", "ambiguous_digits", "9,1 2 is ambiguous"),
        (r"\frac{‸9\,10}{3}", "ambiguous_digits", "9 10 is ambiguous"),
        (r"\frac{‸1,000}{3}", "ambiguous_digits", "1,000 is ambiguous"),
        (r"\frac{9,10}{‸34}", "ambiguous_digits", "label above 9"),
        (r"$‸{12}/3$", "ambiguous_digits", "does not print these braces"),
        ("‸\frac{1|2}{3|0}", "syntax", r"swallowed the backslash of \\frac; use r'...'"),
        ("‸\begin{pmatrix}\\frac12\\end{pmatrix}", "syntax", r"backslash of \\begin"),
        (r"‸\\frac{1}{2}", "syntax", "each backslash is doubled"),
        (r"\frac{1‸\rule{.4pt}{1em}2}{3}", "syntax", r"'\\rule'"),
        (r"‸\begin{array}{\frac12}&\frac13\end{array}", "syntax", "lacks its columns"),
        (r"\pmatrix{\matrix{@A\cr@C}&‸@B}", "syntax", "differ in height"),
        ("\\frac{1}{‸\udce9}", "bad_encoding", "0xe9"),
        ("‸1,2|3/4|5", "syntax", r"write \{1,2\} or 12"),
        ("‸(¶1|2¶3|0¶12¶4¶)", "syntax", "fraction bars are lost"),
        ("1/2,,1/3¶‸,4/2,4/3", "syntax", "other cells empty"),
        ("(1/2 1/3‸]", "syntax", r"expected '\)'"),
        ("‸1/2 (1/3)", "syntax", "each factor"),
        ("[[[9, 1 ‸2]], [[3]]]", "syntax", "a comma is missing"),
        ("[[[1]¶ ‸...¶ [2]], [[3]]]", "syntax", "tolist"),
        ("[[‸sorted([1])], [[3]]]", "syntax", "sorted"),
        ("[‸Set([Set([1]), Set([2])]), [[3], []]]", "syntax", "a set has no order"),
        ("‸1|0/2|0; 0/3; 0/3", "unequal_input_sets", "further down this column"),
        ("1|0/2|0;¶‸0/3", "unequal_input_sets", "top of this column, on line 1"),
        ("(0/1)¶(0/0 ‸0/1)", "factors_do_not_fit", "column 2 of factor 2"),
        ("(0/1)¶‸(0/0)", "factors_do_not_fit", "factor 2 must have 2 column"),
        (r"\pmatrix{\frac03\cr\frac03\cr\frac{0|0}{3|¶‸4}}", "unequal_input_sets", "top of this"),
    ],
)
def test_a_refusal_points_at_the_users_own_source(form, code, cause):
    before, after = filled(form).split("‸")
    with pytest.raises(bipmat.InputError, match=cause) as refusal:
        parse(before + after)
    error, lines = refusal.value, before.split("\n")
    assert (error.code, error.place.line) == (code, len(lines))
    assert error.place.character == len(lines[-1]) + 1
    assert error.excerpt.endswith("^")


@pytest.mark.parametrize("number", ["3.5", "3.0000000000000000001", "1e20", "0.0", '"3"'])
@pytest.mark.parametrize("name", ["", "c = "])
def test_only_a_whole_float_is_a_label(name, number):
    with pytest.raises(bipmat.InputError, match=r"""positive integer|'"'"""):
        parse(f"{name}[[[{number}]], [[1]]]")


def test_prose_may_be_in_any_code_page():
    document = r"\def\bp#1#2{\frac{#1}{#2}}\begin{document}Zoë has 5\% of $\bp{1|2}{3|0}$"
    assert parse(document.encode("cp1252")) == parse("1|2/3|0")
