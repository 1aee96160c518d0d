"""A scan reports what is concrete, confirms only what is said, and raises no false alarm."""

import json
import re
from pathlib import Path

import pytest

import bipmat
from bipmat import Limits, Matrix, parse, scan
from bipmat.cli import main
from bipmat.examples import EXAMPLE_17

from .test_forms import CLEAN, filled

MANUSCRIPT = Path(__file__).parents[2] / "examples" / "manuscript.tex"
MENDED = MANUSCRIPT.read_text(encoding="utf-8").replace("{4|6}", "{4|5}")

A, E = "1|2/3|0", "2|1/0|0"
PARTS = {"@E": r"\frac{2|1}{0|0}", "@F": r"\binom{0/0}{2/0}", "@G": r"(\frac10)"}


def scanned(form):
    for mark, part in PARTS.items():
        form = form.replace(mark, part)
    return scan(filled(form))


def test_the_sample_manuscript(capsys):
    assert main(["scan", str(MANUSCRIPT), "--format", "json"]) == 1
    records = json.loads(capsys.readouterr().out)
    assert [record["line"] for record in records] == [10, 17, 17, 24, 30]
    fault = records.pop(3)
    assert fault.keys() == {"line", "error"}
    assert fault["error"]["code"] == "unequal_input_sets"
    assert "Definition 5, condition 1" in fault["error"]["message"]
    assert Matrix.from_lists(records[0]["matrix"]) == parse("1|2/1|0 12/2; 3/1 3|0/0|2")
    for record in records:
        assert record.keys() == {"line", "matrix", "dimension"}
        c = Matrix.from_lists(record["matrix"])
        assert record["dimension"] == bipmat.dimension(c, engine="reference").to_dict()
    found = scan(MANUSCRIPT.read_bytes())
    assert (found.confirmed, found.symbolic, found.passed_over) == ((17,), (7,), (7,))


def test_each_wrong_label_is_reported_at_its_line():
    assert not scan(MENDED).errors
    lines = MENDED.split("\n")
    planted = 0
    # In two lines the slip may be in either, and then the message names the other.
    for line in (11, 12, 17, 18, 23, 24, 25):
        start = lines[line - 1].index("}{") if line > 20 else 0  # one column: outputs are free
        for label in re.compile(r"[1-6](?=[}|])").finditer(lines[line - 1], start):
            wrong = f"{label.string[: label.start()]}9{label.string[label.end() :]}"
            (error,) = scan("\n".join([*lines[: line - 1], wrong, *lines[line:]])).errors
            assert error.place.line == line or f"on line {line}" in error.reason, wrong
            planted += 1
    assert planted == 23


@pytest.mark.parametrize(
    "form",
    [
        r"$\frac12$ $\frac{22}{7}$ $\frac{12}{4}=3$ $1/2$ $0/0$ $\frac{10}{20}$ $\frac{1,000}{3}$",
        r"\[\frac12+\frac13=\frac56\] \[\frac24=\frac12\] \[\frac12\frac34\] \[x=\frac12\]",
        r"\[(\frac12,\frac13)\] \[\frac12\quad\frac13\] \[(\frac24)(\frac35)\] $\binom42$",
        r"$\frac{|x|}{|y|}$ $\frac{|3|}{|4|}$ $P(1|2)/3$ $3|1|2$ $\frac{1}{\sqrt2}$ $\frac1\foo$",
        r"\[\begin{pmatrix}\frac12&\frac13\\\frac13&\frac14\end{pmatrix}\]",
        r"\[\begin{pmatrix}\frac14&\frac24\\\frac34&\frac14\end{pmatrix}\]",
        r"\[\begin{pmatrix}1&0\\0&\frac12\end{pmatrix}\] \[\pmatrix{\{1\}&\{\}}\]",
        r"$\frac{0|\cdots|0}{0|\cdots|0}$",
        r"% $@A$¶\iffalse $@A$ \fi \begin{comment}$@A$\end{comment} \verb+$@A$+ \$",
        r"$\frac24$ $\frac\phi2\langle0|1\rangle$ $\frac{\phi|_0}2$ ${1/2\choose3}$ ${n\atop k}$",
        r"$\sum_{\substack{i=\frac12\\j=\frac13}}$ ${\frac12\choose\frac13}$",
        r"\begin{document}\end{document} ¶¶Some notes. % $@A$¶¶\endinput",
        r"$t\in[0,1/2]$ \draw($(a)+(0,1/2)$) $t\in[1/2,1]$ $\pmatrix{1/2&1/3}$ $(0/1)$",
        r"$\frac{[0,1]}{\{0,1\}}$ $(\red{1|2},\red{2|1})$ $\frac{\langle0|1\rangle}2$",
        r"\[\frac{12}{3}\] $\frac01$ $\frac{1,5}{2}$ $\sin\frac12\cos\frac13$ \verb!1/2,0/1,2/0!",
        r"\verb![[[1, 2], [3, 4]], [[5, 6], [7, 8]]]!",
        r"\def\{{\char`\{}\{ \edef\x{\fpeval{\x+1}}\x",
        r"\begin{verbatim}[[[], []], [[], []]] [[[1], [1]], [[2], [2]]] [[1], [2]]\end{verbatim}",
        r"\begin{verbatim}x = [[[a]], [[1]]]; m[1][2] = f((1, 2)) / 2; 1/2 3/4\end{verbatim}",
    ],
)
def test_nothing_to_report(form):
    found = scanned(form)
    assert (found.findings, found.confirmed, found.not_checked) == ((), (), ())


@pytest.mark.parametrize(
    ("form", "matrices"),
    [
        (r"\[\frac{12}{3}\] \[\frac{1|2}{4|5}\]", ["12/3", "1|2/4|5"]),
        (r"\[\frac{12}{3}\ \ \ @B\] \[(\frac12\ \frac32)^T\]", ["12/3 12/4", "1/2; 3/2"]),
        (r"\[@A\qquad@E\qquad@A\] $@A,@E$ $@A+@E$ $(@A,@E,@A)$", [A, E, A, A, E, A, E, A, E, A]),
        (r"\[\frac{12|3}{0|0}\qquad\frac{1|23}{0|0}\]", ["12|3/0|0", "1|23/0|0"]),
        (r"\[@A\quad@B\] \[(@A\quad@B)\]", [A, "12/4", f"{A} 12/4"]),
        (r"\[\left\{\begin{array}{l}@A\\@E\end{array}\right.\]", [A, E]),
        (r"\[\left.\begin{matrix}@E\\\frac{3|4}{0|0}\end{matrix}\right\}\]", [E, "3|4/0|0"]),
        (r"\[\red{@A}\] \[\dim@A+\dim@E\] \[\xymatrix{@A\ar[r]&@E\ar[r]&@A}\]", [A, A, E, A, E, A]),
        (r"@BODY", [CLEAN]),
        (r"\unless\iffalse$@A$\fi \unless\iftrue$@A$\else$@E$\fi", [A, E]),
        (r"\[@F@G\text{\ \ \ \ }@F@G\]", ["(0/0; 2/0)(1/0)"] * 2),
        (r"\[(\frac{12}0)\qquad(\frac0{123})\] $@A$", ["12/0", "0/123", A]),
        (r"\[|@M|=6\] $@M^{T-R}$ $\frac{|@M|}2$ \[\frac12@M\] $\theta_{@A}$", [CLEAN] * 4 + [A]),
        (r"\[\begin{array}{cc}@A&\text{edge}\\@E&\text{vertex}\end{array}\]", [A, E]),
        (r"\[\begin{array}{cc}@M&@M\end{array}\]", [CLEAN] * 2),
        (r"\[f=\begin{cases}@A&\text{if $n=1$}\\@E&\text{else}\end{cases}\]", [A, E]),
        (r"\begin{tabular}{>{$}c<{$}c} @A & $@E$ \end{tabular}", [A, E]),
        (r"\begin{tikzcd} @A \arrow[r] & @E\end{tikzcd}", [A, E]),
        (r"A stray $ and \url{a%b}$.¶¶A stray $ here.¶¶\[@A\] and $@E$", [A, E]),
        (r"$1|2/3|0, 2|1/0|0, 1|2/3|0$ $1|2/3|0 12/4$", [A, E, A, f"{A} 12/4"]),
        (r"\verb|[[[3], []], [[1], [2]]]| \lstinline{@L} \texttt{@L}", [A, CLEAN, CLEAN]),
        (r"""\begin{minted}{sh}¶$ bipmat factor "2|1/0|0"¶\end{minted}""", [E]),
        (r"\lstnewenvironment{code}{}{}\begin{code}f(@L) % 2\end{code}", [CLEAN]),
        (r"\begin{verbatim}factor([[[], []], [[], []]])\end{verbatim}", ["0|0/0|0"]),
        ("@L¶@L", [CLEAN] * 2),
        (r"The row ($@A$ $@B$), then $@B$.", [f"{A} 12/4", "12/4"]),
        (r"($@A$ and $@E$) ($@A$; $@E$) $[0,1)$ (i) $@A$, $(0,1]$ $@E$", [A, E] * 3),
        (r"$\sum_{\substack{@A\\@E}}$ \[\begin{array}{cc}@A&1\\@E&0\end{array}\]", [A, E] * 2),
        (r"\[\xymatrix{@A\ar[r]&@E}\] \[\begin{cases}@A\\@E\end{cases}\]", [A, E] * 2),
        (r"$\frac{2|1}{\phi|\phi}$ \[\bordermatrix{&3&4\cr12&@A&@B\cr5&@C&@D}\]", [E, CLEAN]),
        (rf"\begin{{verbatim}}>>> c¶{parse(CLEAN)!r}\end{{verbatim}}", [CLEAN]),
        (r"\expandafter\def\expandafter\small\expandafter{\small\kern1pt}$\small@A$", [A]),
        (r"\@ifundefined{mid}{\newcommand\mid{|}}{}$\frac{1\mid2}{3|0}$", [A]),
    ],
)
def test_what_is_found(form, matrices):
    assert [finding.matrix for finding in scanned(form).findings] == list(map(parse, matrices))


@pytest.mark.parametrize(
    ("form", "code", "line"),
    [
        (r"\[\pmatrix{¶\frac{1|2}{7|0}\cr¶@C\cr¶\frac63}\]", "unequal_input_sets", 2),
        (r"\[\pmatrix{\frac{1|2}{7|0}&¶@B}\]", "inputs_not_increasing", 2),
        (r"\[\pmatrix{@A\cr\frac¶{5}¶{4}}\]", "unequal_input_sets", 3),
        (r"\[@E=@F¶(\frac20)\]", "factors_do_not_fit", 1),
        (r"$1|2/3|0 15/4$", "unequal_output_sets", 1),
        (r"\verb!1|1/3|0!", "repeated_label", 1),
        (
            r"\begin{verbatim}[[[[[[1]],[[]]]]],¶[[[[[]],[[]]],¶[[[]],[[2]]]]]]\end{verbatim}",
            "unequal_output_sets",
            3,
        ),
        (r"$\frac{1|2}{3}$", "unequal_lengths", 1),
        (
            r"\begin{verbatim}¶f([[[[[1]], [[2]]],¶[[[3]], [[4]]]]])\end{verbatim}",
            "unequal_output_sets",
            3,
        ),
        (
            r"\begin{verbatim}¶[[[1],¶[1], [4]], [[5, 6], [], []]]\end{verbatim}",
            "repeated_label",
            2,
        ),
        (r"\[@A¶=@F@G\]", "false_equation", 2),
        (r"\iftoggle{a}{b}{c} $x\iff{\frac{1|2}{3}}$", "unequal_lengths", 1),
    ],
)
def test_a_fault_is_reported_at_its_line_and_the_scan_goes_on(form, code, line):
    *findings, last = scanned(form + r"¶¶\[@E\]").findings
    assert [(f.error.code, f.line) for f in findings if f.error] == [(code, line)]
    assert last.matrix == parse(E)


@pytest.mark.parametrize(
    ("form", "cause", "line"),
    [
        (r"¶\[\col{@A}{\frac{4|5}{6|0}}\]", r"\col is not known", 2),
        (r"\[\col[r]{@A, \frac46}\]", r"\col is not known", 1),
        (r"\[\bmat @A\\\frac{4|5}{6|0}\emat\]", r"\bmat or \emat", 1),
        (r"\beq\bmat @A\nl\frac{4|5}{6|0}\emat\eeq", r"\bmat or \nl", 1),
        (
            r"\[\begin{blockarray}{cc}\begin{block}{(c)c}@A&x\\@E&y\end{block}\end{blockarray}\]",
            "the environment blockarray",
            1,
        ),
        (r"\[¶\begin{mine}@BODY\end{mine}\]", "the environment mine", 2),
        (r"\[\begin{array}{c}\red{@A}\\\red{@E}\end{array}\]", r"\red", 1),
        (r"\[(@A¶\foo@B)\]", r"\foo", 2),
        (r"¶$\bp{1|2}{3|0}$", r"\bp", 2),
        (r"\[\pmatrix{@B&¶\bp{1|2}{3|0}}\]", r"\bp", 2),
        (r"\[\pmatrix{@A&¶\frac{1\es}{4}}\]", r"\es", 2),
        (r"$\frac{\red{1|2}}{\red{3|0}}$", r"\red", 1),
        (r"\[\left(@A\right)¶\left(\frac{4|5}{6|0}\]", "this bracket is not closed", 2),
        (r"\[\frac00)(@A)\]", "this bracket closes nothing", 1),
        (r"\[\pmatrix{@A&¶12}\]", "'12'", 2),
        (r"\[\pmatrix{@A&\frac{l2}4}\]", "letters", 1),
        (r"¶\[\frac{1|2}{3|0\]", "never closed", 2),
        (r"\[@M¶_{2\times3}\]", "says 2x3", 2),
        (r"\begin{verbatim}¶[[[[[1]], [[2]]]]¶\end{verbatim}", "", 2),
        (r"\[\pmatrix{\frac{12}3&@B\\¶\frac{56}3&\frac{57}4}\]", "output set is {5,7}", 2),
        (r"\[\frac{12}{3}\ \ \ \frac{15}{4}\]", "output set is {1,5}", 1),
        (r"\[@F¶(\frac20)\]", "factor", 1),
        (r"$3|12/4$", "if bipartitions are meant", 1),
        (r"\if0¶\[\pmatrix{@A\\@E}\]\fi", "TeX may skip", 2),
        (r"\ifdefined\x{a}\[\pmatrix{@A\\@E}\]\fi", "TeX may skip", 1),
        (r"\newif\ifa\booltrue{a}\ifa{b}\else\[\pmatrix{@A\\@E}\]\fi", "TeX may skip", 1),
        (r"\ifnum1=2 \else\[\pmatrix{@A\\@E}\]\fi", "TeX may skip", 1),
        (r"\ifthenelse{\boolean{a}}{} {¶\[\pmatrix{@A\\@E}\]}", "TeX may skip", 2),
        (r"\[\bmat @A\\\vdots\\@E\emat\]", r"\bmat or \emat", 1),
        (r"\includestandalone{figure}", "only with --follow", 1),
        (r"¶\import{ch/}{one}", "only with --follow", 2),
        (r"\subimport*{ch/}{one}", "only with --follow", 1),
        (r"\input chapter", r"\input{chapter}", 1),
    ],
)
@pytest.mark.parametrize("rest", ["", r"¶¶\[@E\]"], ids=["alone", "before a mark"])
def test_what_is_not_checked(form, cause, line, rest):
    found = scanned(form + rest)
    assert [finding.matrix for finding in found.findings] == [parse(E)] * bool(rest)
    (item,) = found.not_checked
    assert (item.line, cause in item.reason) == (line, True), item


@pytest.mark.parametrize(
    ("form", "cause"),
    [
        (r"\def\x{1}¶\endinput¶\[@A\]", r"what follows \endinput"),
        (r"\begin{document}¶\end{document}¶\begin{document}\[@A\]\end{document}", "what follows"),
        (r"¶\iffalse \[@A\]", r"never closed by \fi"),
        (r"¶\begin{comment} \[@A\]", "never closed"),
        (r"¶\begin{verbatim} \[@A\]", "never closed"),
    ],
)
def test_the_rest_of_a_file_is_never_dropped_in_silence(form, cause):
    found = scanned(r"\[@E\]" + form)
    assert [finding.matrix for finding in found.findings] == [parse(E)]
    assert [(item.line, cause in item.reason) for item in found.not_checked] == [(2, True)]


@pytest.mark.parametrize(
    "form",
    [r"$(@E,@X)$", r"@E & @X", r"$(@E\\@X)$", r"$(@E\quad@X\quad\cdots)$", r"$(\overset{@E}{@X})$"],
)
def test_a_list_that_may_be_a_faulty_row_is_measured_and_listed(form):
    found = scanned(form.replace("@X", r"\frac{4|5}{6|0}"))
    assert [finding.matrix for finding in found.findings] == [parse(E), parse("4|5/6|0")]
    assert ["taken as a list" in item.reason for item in found.not_checked] == [True]


@pytest.mark.parametrize(
    "form",
    [
        r"\verb![[[[[1]], [[2]]], [[[3]], [[4]]]]]!",
        r"\[\pmatrix{\frac01&\frac02}=\pmatrix{\frac01&\frac03}\]",
    ],
)
def test_nothing_is_an_error_in_a_document_without_a_mark(form):
    found = scanned(form)
    assert (found.errors, len(found.not_checked)) == ((), 1)


@pytest.mark.parametrize(
    "form", [r"\[\pmatrix{\frac12&\frac13\\\frac13&\frac14}\]", r"$\col{\frac{12}3}{\frac46}$"]
)
def test_a_doubtful_matrix_of_numbers_is_listed_only_beside_a_mark(form):
    assert [len(scanned(form + rest).not_checked) for rest in ("", " $@A$")] == [0, 1]


@pytest.mark.parametrize(
    "bars", [r"\begin{vmatrix}%s\end{vmatrix}", r"\left\|\begin{array}{cc}%s\end{array}\right\|"]
)
def test_determinants_make_no_equation_and_no_product(bars):
    a, b = bars % "@BODY", bars % "@A&@B"
    found = scanned(rf"\[{a}={b}\] \[{a}{b}\]")
    assert (len(found.findings), found.errors, found.confirmed) == (4, (), ())


@pytest.mark.parametrize(
    ("form", "count"),
    [
        (r"\[@X=@F@G.\]", 1),
        (r"\[@F\cdot@G=@X\]", 1),
        (r"\[@X=@F\quad@G=C_1C_2\] \[c=@F\quad@G=@X\]", 2),
        (r"\[@M\qquad@F\quad@G=@X\] \[@X=@F\quad@G\qquad@M\]", 2),
        (r"\[@X=@F\quad@G\qquad(\frac00)=d\]", 1),
        (r"\[c:=@X=C_1C_2=@F@G,\quad n=2\]", 1),
        (r"\[(a)\quad@X=@F\quad@G\qquad(3)\]", 1),
        (r"\[@X=@F\frac10\text{ for all }n\]", 1),
        (r"\[@X=\underbrace{@F}_{C_1}\underbrace{@G}_{C_2}\]", 1),
        (r"\begin{align}c&=@X\\&=@F\\&\quad@G\\d&=@A\end{align}", 1),
        (r"\begin{multline}@X=@F\times\\@G\end{multline}", 1),
        (r"\begin{eqnarray}@X&=&@F@G\\@X&=&@F@G\end{eqnarray}", 2),
        (r"\[@X=@F@G\quad\text{and}\quad@X=@F@G\]", 2),
        (r"\[d=\frac{12}{0}\qquad@X=@F@G\]", 1),
        (r"\[@X\overset{?}{=}@F@G\] \[@X\stackrel{\rm def}=@F@G\] \[@X\mathop=^{!}@F@G\]", 3),
        (r"\[@X={\frac00\choose\frac20}@G\] \[@X=\left(\frac00\atop\frac20\right)@G\]", 2),
        (r"\[@X=(\substack{\frac00\\\frac20})@G\] \[@X=\genfrac(){0pt}{}{0/0}{2/0}@G\]", 2),
        (r"\[@X=@F_{2\times1}@G_{1\times1}\] \[@X={}^t(\frac00\ \frac20)@G\]", 2),
        (r"$@X=@F$ $@G$, $@X=$ $@F@G$, $@X$ = $@F@G$, \[@X=@F\] \[\cdot@G\]", 4),
        (r"\begin{align}@X&=\\&=@F@G\quad\eqref{a}\\@X&=@F@G&&(\text{as above})\end{align}", 2),
        (r"\[@X\overset{\sim}{=}@F@G\] $@X$ $@F@G$ and $@X=$ not $@F@G$", 0),
        (r"\[@X=@F@G\,C_3\] \[@X=@F@G\quad C_3\] \[\pi(@X)=@F@G\] \[\partial@X=@F@G\]", 0),
        (r"\[@X\neq@F@G\] \[@X\not=@F@G\] \[@X^{rot}=@F@G\] \[@X=a\rel b=@F@G\]", 0),
        (r"\[\text{rot}@X=@F@G\] \begin{align}@X&=@F@G\\&\quad+@E\end{align}", 0),
    ],
)
def test_an_equation_is_checked_only_if_the_formula_states_it(form, count):
    true = scanned(form.replace("@X", "@E"))
    assert (len(true.confirmed), true.errors) == (count, ())
    false = scanned(form.replace("@X", r"\frac{1|2}{0|0}"))
    assert (false.confirmed, [e.code for e in false.errors]) == ((), ["false_equation"] * count)


def test_a_false_equation_says_where_its_sides_differ():
    (error,) = scanned(r"\[(@A\ @B)=(@A\ \frac{12}5)\]").errors
    assert "comes to 12/4 and the right side to 12/5 in row 1, column 2" in str(error)


def test_the_options_reach_the_measurement():
    row = r"$\frac{0|0}{0|1}\ \frac02$"
    totals = [
        scan(row, convention=c).findings[0].dimension.total for c in ("definition", "printed")
    ]
    assert totals == [1, 0]
    with pytest.raises(bipmat.InputError, match="engine"):
        scan("$x$", engine="quick")
    with pytest.raises(bipmat.LimitError, match="deadline"):
        scan(MENDED, limits=Limits(deadline=1e-9))


def test_the_report_gives_both_conventions_where_they_differ():
    assert "with --convention printed: 37 (row 4" in str(scan(f"${EXAMPLE_17.to_latex()}$"))
    printed = scan(f"${EXAMPLE_17.to_latex()}$", convention="printed")
    assert "with --convention definition: 40 (row 4" in str(printed)
    assert "π step" in str(printed)
    assert "convention" not in str(scan(MENDED))


def test_strict_makes_what_is_not_checked_a_failure(capsys):
    assert main(["scan", r"$\frac{1|2}{3|0}$", "--strict"]) == 0
    assert main(["scan", r"$\bp{1|2}{3|0}$"]) == 0
    assert "Errors: 0. Not checked: 1." in capsys.readouterr().out
    assert main(["scan", r"$\bp{1|2}{3|0}$", "--strict", "--format", "json"]) == 1
    out, err = capsys.readouterr()
    assert (json.loads(out), err[:24]) == ([], r"line 1: not checked: \bp")


def test_a_byte_that_is_not_utf_8_does_not_lose_the_report(tmp_path, capsys):
    source = filled(r"\[\begin{é}@A\\@E\end{é}\] $@A$").replace("@E", PARTS["@E"])
    (path := tmp_path / "a.tex").write_bytes(source.encode("latin-1"))
    assert main(["scan", str(path)]) == 0
    assert "Matrices measured: 1." in capsys.readouterr().out
    assert r"environment \udce9" in str(scan(path.read_bytes()))


def test_any_command_can_print_an_undecoded_byte(monkeypatch, capsys):
    monkeypatch.setattr("bipmat.cli.rotate.run", lambda args: print("\udce9") or 0)
    assert main(["rotate", A]) == 0
    assert capsys.readouterr().out == "\\udce9\n"


def test_the_status(tmp_path, capsys):
    (path := tmp_path / "a.tex").write_text(MENDED, encoding="utf-8")
    assert main(["scan", str(path)]) == 0
    assert main(["scan", str(path), "--engine", "reference", "--budget", "1"]) == 2
    assert "Errors: 0." in capsys.readouterr().out
    assert main(["scan", str(tmp_path / "my paper (1).TEX")]) == 2
    assert "there is no file" in capsys.readouterr().err


def test_no_other_file_is_opened(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "more.tex").write_text(MENDED, encoding="utf-8")
    found = scan("\n\\input{more.tex}")
    assert (found.findings, found.other_files) == ((), (2,))
    assert "not opened (line 2)" in str(found)


@pytest.mark.parametrize("source", ["", "paper.tex", b"%PDF-1.5\n$\xe9", "$\frac{1|2}{3|0}$"])
def test_what_is_no_document_gets_no_clean_report(source):
    with pytest.raises(bipmat.InputError):
        scan(source)
