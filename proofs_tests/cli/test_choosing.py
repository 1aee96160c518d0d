"""A command that answers for one matrix of its input says what else may be one."""

import json
import re
import shlex

import pytest

from bipmat import InputError, parse
from bipmat.cli import main

A = r"\frac{1|2}{3|0}"
TWO = rf"$C=\frac{{123}}{{4}}$ and $D={A}$"


@pytest.mark.parametrize(
    ("text", "answered", "named"),
    [
        (rf"${A}$ and $\bp{{1|2}}{{4|0}}$", A, r"character 24: \bp{1|2}{4|0}"),
        (r"\[C=\frac{123}{4}\text{ and }D=\frac{1|2}{3|O}\]", "123/4", r"32: \frac{1|2}{3|O"),
        (rf"\[{A}\text{{ and }}D=\bp{{2|1}}4\]", A, r"\bp{2|1}4"),
        (rf"$\underbrace{{{A}}}_{{\frac{{2|1}}{{4}}}}$", A, r"\frac{2|1}{4}"),
        (rf"\begin{{document}}{TWO}", A, "123/4 may be"),
        (rf"Take ${A}$, not 2|1/0|0.", A, "2|1/0|0"),
        (rf"\def\x{{\ifx\a\b\frac{{2|1}}{{4}}\fi}}${A}$ and $\x$", A, r"\x may print another"),
    ],
)
@pytest.mark.parametrize("command", ["dimension", "rotate", "multiply"])
def test_the_answer_stands_and_a_notice_names_the_other(capsys, command, text, answered, named):
    assert main([command, answered]) == 0
    alone = capsys.readouterr()
    assert main([command, text]) == 0
    out, err = capsys.readouterr()
    assert (out, alone.err) == (alone.out, "")
    [notice] = err.splitlines()
    assert notice.startswith("bipmat: notice: line 1")
    assert named in notice


@pytest.mark.parametrize(
    "text",
    [
        r"\def\bp#1#2{\frac{#1}{#2}}\def\unused{\bp{2|1}4} Half, $\frac12$, of \[\bp{1|2}{3|0}\]",
        r"$1|2/3|0 12/4$",
        r"\[{1\big|2\over\textcolor{red}{3}\mid\emptyset}\] has the partition $1|2$. % \bp{2|1}{4}",
    ],
)
def test_one_matrix_gets_no_notice(capsys, text):
    assert (main(["dimension", text]), capsys.readouterr().err) == (0, "")


def test_many_notices_are_cut_short(capsys):
    main(["dimension", f"${A}$" + r" and $\bp{2|1}{4}$" * 25])
    *notices, last = capsys.readouterr().err.splitlines()
    assert (len(notices), "15 more" in last) == (10, True)


@pytest.mark.parametrize("text", [TWO, rf"$\frac{{123}}{{4}},\ {A}$", r"$123/4$ and $1|2/3|0$"])
def test_the_command_that_is_advised_reads_them_all(capsys, text):
    assert main(["dimension", text]) == 2
    advice = re.search("`bipmat (.*)` reads them all", capsys.readouterr().err)[1]
    assert main([*shlex.split(advice), text]) == 0
    out = capsys.readouterr().out
    assert ("123/4" in out, "1|2/3|0" in out) == (True, True)


def test_what_was_passed_over_is_shown_only_on_request(capsys):
    text = TWO + "\n$x$ $\\frac{21}{4}$ $\\frac{B_1|B_2}{A_1|A_2}$"
    assert main(["scan", text, "--strict"]) == 0
    usual = capsys.readouterr().out
    assert main(["scan", text, "--strict", "--passed-over"]) == 0
    more = capsys.readouterr().out.removeprefix(usual)
    assert re.findall("line (.): passed over.*: (.*)", more) == [
        ("1", r"C=\frac{123}{4}"),
        ("2", "x"),
        ("2", r"\frac{21}{4}"),
        ("2", r"\frac{B_1|B_2}{A_1|A_2}"),
    ]
    assert "123/4 has dimension 3" in more
    assert "it is no bipartition matrix: 21 is ambiguous" in more
    assert main(["scan", text, "--passed-over", "--format", "json"]) == 0
    out, err = capsys.readouterr()
    assert (len(json.loads(out)), err) == (1, more)


@pytest.mark.parametrize(
    ("text", "reason", "character"),
    [
        (rf"\left({A}", "is not closed", 1),
        (rf"C=[{A}.", "is not closed", 3),
        (rf"({A})({A}", "is not closed", 18),
        (rf"\pmatrix{{({A}}}", "is not closed", 10),
        (rf"{A}\right)", "closes nothing", 16),
    ],
)
def test_a_bracket_without_a_partner_is_named(text, reason, character):
    with pytest.raises(InputError, match=f"character {character}: this bracket {reason}"):
        parse(text)
