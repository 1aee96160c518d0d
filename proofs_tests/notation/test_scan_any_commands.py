"""No sequence of the commands that a scan interprets gives a traceback."""

from contextlib import suppress
from random import Random

import pytest

from bipmat import Error, scan
from bipmat.cli import main
from bipmat.notation import vocabulary as known
from bipmat.notation.tex.definitions import DEFINERS
from bipmat.parsing import parse_with_notices
from bipmat.scanning import references

from .test_scan_files import VALID

CONTROL = r"""\iftrue \iffalse \ifx \ifdefined \ifnum \ifmmode \ifthenelse \ifdef \@ifundefined
    \unless \else \fi \endinput \expandafter \csname \endcsname \csuse \global \includeonly
    \begin \end \begingroup \endgroup \bgroup \egroup \AtBeginDocument \verb \url \genfrac
    \multicolumn \vrule \rule \eqno \prescript \ensuremath \a \b"""
ENVIRONMENTS = "document pmatrix array align* equation split cases verbatim alltt comment a"
TABLES = [
    CONTROL.split(),
    sorted(references.COMMANDS),
    sorted(DEFINERS),
    [*known.FRACTIONS, known.OVER, *known.KIN_OF_OVER, *known.COLUMNS, *known.STACKERS],
    [*known.LEFT, *known.RIGHT, *sorted(known.SIZES), *known.PLAIN_ARRAYS, *known.ROW_ENDS],
    [*known.INVISIBLE, *known.SPACING, *known.DECORATIONS, *known.BOXES, *known.SYNONYMS],
    [rf"\{end}{{{name}}}" for end in ("begin", "end") for name in ENVIRONMENTS.split()],
    [*'{}[]()$$|/&=^_#*,.%"`1x \n', "\n\n", "#1", VALID, VALID[1:-1]],
]
ARGUMENTS = [
    *("", "", "{}", "[]", "[main]", r"\a", r"{\a}", "{1|2}", "{0}", "{#1}", "{a,}", " other "),
    *("{subfiles}", "{subfiles.cls}", "{subfiles.sty}", "{main}", "{Other}", "{../}", "{.}"),
]


def commands(random):
    """Return a few commands, each with arguments that may or may not suit it."""
    return "".join(
        random.choice(random.choice(TABLES)) + "".join(random.choices(ARGUMENTS, k=count))
        for count in random.choices([0, 1, 2], k=random.randint(1, 12))
    )


@pytest.mark.parametrize("seed", range(4))
def test_any_sequence_gets_a_report_or_a_refusal(run, seed):
    random = Random(seed)
    for _ in range(50):
        files = {"main.tex": commands(random) + VALID, "other.tex": commands(random)}
        status, out = run("main.tex --follow --passed-over", files)
        assert "Matrices measured" in out or (status, out[:7]) == (2, "bipmat:"), files
        with suppress(Error):
            parse_with_notices(files["main.tex"])


@pytest.mark.parametrize("command", sorted(references.COMMANDS))
def test_any_command_may_name_the_class_of_subfiles(capsys, command):
    for name in "subfiles", "subfiles.cls":
        assert main(["scan", f"{command}{{{name}}} $x$"]) == 0
        assert "Errors: 0." in capsys.readouterr().out


def test_a_name_may_run_into_a_listing_at_the_end_of_the_text():
    assert scan(r"\input\begin{alltt}").not_checked
