"""Asking pdflatex which matrices it typesets, and comparing a scan with that."""

import os
import re
import shutil
import subprocess
from functools import cache, lru_cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from bipmat import InputError, Limits, dimension, parse
from bipmat.scanning.document import Options, scan_files
from proofs_tests.tools import require

from .manuscripts import PLAIN, UNDECIDED

# TeX notes each digit and bar as it typesets it in a formula, so no spelling can hide one. Every
# fraction comes to `\over` or its kin. An error message is the one way to have TeX name its file.
LOGGER = r"""\RequirePackage{amsmath}\makeatletter
\gdef\seen{}\newif\ifinrow
\protected\def\see@#1{\xdef\seen{\seen#1}}
\protected\def\report{\ifinrow\see@;\else\errmessage{matrix \seen}\gdef\seen{}\fi}
\def\watch#1{\begingroup\lccode`\~=`#1\lowercase{\endgroup\protected\def~}{\see@#1\mathchar"30 }%
  \AtBeginDocument{\mathcode`#1="8000 }}
\@tfor\next:=0123456789|\do{\expandafter\watch\next}
\def\watchsize#1#2{\let#2#1\protected\def#1##1{\ifx##1|\see@|\fi\ifx##1\vert\see@|\fi#2%
  \ifx##1\vert|\else##1\fi}}
\watchsize\left\oldleft\watchsize\right\oldright
\protected\def\vert{|}\let\mid\vert
\protected\def\over{\see@/\aftergroup\report\@@over}
\let\atop\over\let\choose\over\protected\def\above#1pt{\over}\protected\def\overwithdelims#1#2{\over}
\protected\def\frac#1#2{{#1\over#2}}\let\dfrac\frac
\@for\next:=matrix,pmatrix,row\do{%
  \AddToHook{env/\next/begin}{\inrowtrue}\AddToHook{env/\next/after}{\report}}
\makeatother\input{main}"""


class Written(NamedTuple):
    """A matrix in the text notation, at the place where it is typeset or measured."""

    file: str
    line: int
    text: str


def require_pdflatex():
    require(_has_pdflatex(), "pdflatex with the packages import and subfiles")


@cache
def _has_pdflatex():
    if not shutil.which("pdflatex") or not shutil.which("kpsewhich"):
        return False
    found = subprocess.run(["kpsewhich", "import.sty", "subfiles.sty"], capture_output=True)
    return found.returncode == 0


def _write(manuscript, folder):
    for name, text in manuscript.files:
        (path := Path(folder, name)).parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")


@lru_cache(1000)
def typeset(manuscript):
    """Return the matrices that pdflatex typesets. Fail if it has any other complaint."""
    options = ["-draftmode", "-interaction=batchmode", "-file-line-error", "-no-shell-escape"]
    with TemporaryDirectory() as folder:
        _write(manuscript, folder)
        Path(folder, "logger.tex").write_text(LOGGER, encoding="utf-8")
        command = ["pdflatex", *options, "-jobname=main", "logger"]
        wide = os.environ | {"max_print_line": "10000"}
        subprocess.run(command, cwd=folder, env=wide, capture_output=True, stdin=subprocess.DEVNULL)
        log = Path(folder, "main.log").read_text(errors="replace")
    matrices = set()
    for file, line, message in re.findall(r"^\./(.+?):(\d+): (.*)\.$", log, re.MULTILINE):
        assert message.startswith("matrix "), f"pdflatex says: {file}:{line}: {message}"
        text = message.removeprefix("matrix ").replace(";", " ").strip()
        matrices.add(Written(os.path.normpath(file), int(line), text))
    assert "\n! " not in log, log[log.find("\n! ") :][:200]
    assert "Here is how much of TeX's memory" in log, log[-200:]
    return matrices


@cache
def verdict_of(text):
    """Return the reference's dimension of a matrix in the text notation, or its error's code."""
    try:
        return dimension(parse(text), engine="reference")
    except InputError as error:
        return error.code


class Outcome(NamedTuple):
    """What `scan main.tex --follow` says."""

    measured: set
    """Each `Written` matrix with its dimension."""
    errors: set
    """The file, the line and the code of each."""
    listed: set
    """The file, the line and the reason of each."""


def scanned(manuscript):
    outcome = Outcome(set(), set(), set())
    with TemporaryDirectory() as folder:
        _write(manuscript, folder)
        main = Path(folder, "main.tex")
        options = Options("fast", "definition", "first", Limits())
        for path, _, scan, _ in scan_files([(str(main), main.read_bytes())], options, follow=True):
            file = os.path.relpath(path, folder)
            outcome.listed.update((file, item.line, item.reason) for item in scan.not_checked)
            for finding in scan.findings:
                if finding.error:
                    outcome.errors.add((file, finding.line, finding.error.code))
                else:
                    written = Written(file, finding.line, str(finding.matrix))
                    outcome.measured.add((written, finding.dimension))
    return outcome


def unjudged(manuscript, outcome):
    """Return the matrices that TeX typesets, and that are neither measured nor refused."""
    measured = {written for written, _ in outcome.measured}
    others = typeset(manuscript) - measured
    return {c for c in others if (c.file, c.line, verdict_of(c.text)) not in outcome.errors}


def assert_nothing_is_lost(manuscript, outcome):
    """Each matrix that TeX typesets is measured or refused. One that is not plain may be listed."""
    for c in unjudged(manuscript, outcome):
        assert any(_covers(item, c, manuscript) for item in outcome.listed), f"{c} is lost"
        assert PLAIN not in _line(manuscript, c.file, c.line), f"{c} is plain, but only listed"


def _covers(item, c, manuscript):
    """Return whether a listed item is about this matrix, or about a part that holds it."""
    file, line, reason = item
    if re.search(rf"[{{/]{Path(c.file).stem}}} is not read", reason):
        return True
    if file == c.file and reason.startswith("what follows"):
        return line <= c.line
    if file == c.file and (lines := re.search(r"(?:concerns|on) lines (\d+) to (\d+)", reason)):
        return int(lines[1]) <= c.line <= int(lines[2])
    # A matrix from a macro may be listed where the macro is defined.
    outputs = re.match("[0-9]+", c.text)[0]
    is_written_there = re.search(rf"(?<![0-9]){outputs}(?![0-9])", _line(manuscript, file, line))
    return (file, line) == (c.file, c.line) or bool(is_written_there)


def assert_the_verdicts_are_right(manuscript, outcome):
    """What is measured or refused is typeset, with that dimension or that fault.

    Under an undecided conditional, a matrix may be measured that TeX leaves out. A row without
    brackets that is only listed may be a table, so one of its entries may be measured by itself.
    """
    matrices = typeset(manuscript)
    entries = {c._replace(text=e) for c in unjudged(manuscript, outcome) for e in c.text.split()}
    for c, measured in outcome.measured:
        is_undecided = UNDECIDED in _line(manuscript, c.file, c.line)
        assert c in matrices or c in entries or is_undecided, f"{c} is not typeset"
        assert measured == verdict_of(c.text), f"{c} has the wrong verdict {measured}"
    faults = {(c.file, c.line, verdict_of(c.text)) for c in matrices}
    assert outcome.errors <= faults, f"the wrong verdict {outcome.errors - faults}"


def _line(manuscript, file, line):
    return dict(manuscript.files)[file].split("\n")[line - 1]
