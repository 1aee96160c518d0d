"""Asking pdflatex which fractions it typesets, and comparing a scan with that."""

import os
import re
import shutil
import subprocess
from functools import cache, lru_cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from bipmat import Limits
from bipmat.scanning.document import Options, scan_files
from proofs_tests.tools import require

from .manuscripts import UNDECIDED

# An error message is the one way to have TeX name the file that it is reading.
LOG_FRACTIONS = (
    r"\RequirePackage{amsmath}\protected\def\frac#1#2{\errmessage{fraction #1/#2}{#1\over#2}}"
    r"\let\dfrac\frac\input{main}"
)


class Fraction(NamedTuple):
    """A fraction in the text notation, at the place where it is typeset or measured."""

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
    """Return the fractions that pdflatex typesets. Fail if it has any other complaint."""
    options = ["-draftmode", "-interaction=batchmode", "-file-line-error", "-no-shell-escape"]
    with TemporaryDirectory() as folder:
        _write(manuscript, folder)
        command = ["pdflatex", *options, "-jobname=main", LOG_FRACTIONS]
        wide = os.environ | {"max_print_line": "10000"}
        subprocess.run(command, cwd=folder, env=wide, capture_output=True, stdin=subprocess.DEVNULL)
        log = Path(folder, "main.log").read_text(errors="replace")
    fractions = set()
    for file, line, message in re.findall(r"^\./(.+?):(\d+): (.*)\.$", log, re.MULTILINE):
        assert message.startswith("fraction "), f"pdflatex says: {file}:{line}: {message}"
        text = message.removeprefix("fraction ").replace(r"\mid", "|").replace(" ", "")
        fractions.add(Fraction(os.path.normpath(file), int(line), text))
    assert "\n! " not in log, log[log.find("\n! ") :][:200]
    assert "Here is how much of TeX's memory" in log, log[-200:]
    return fractions


class Outcome(NamedTuple):
    """What `scan main.tex --follow` says."""

    measured: set
    errors: set
    """The file and the line of each."""
    listed: set
    """The file, the line and the reason of each."""


def scanned(manuscript):
    outcome = Outcome(set(), set(), set())
    with TemporaryDirectory() as folder:
        _write(manuscript, folder)
        main = Path(folder, "main.tex")
        options = Options("fast", "definition", "first", Limits())
        for path, _, scan in scan_files([(str(main), main.read_bytes())], options, follow=True):
            file = os.path.relpath(path, folder)
            outcome.listed.update((file, item.line, item.reason) for item in scan.not_checked)
            for finding in scan.findings:
                if finding.error:
                    outcome.errors.add((file, finding.line))
                else:
                    entries = str(finding.matrix).split()
                    outcome.measured.update(Fraction(file, finding.line, e) for e in entries)
    return outcome


def assert_nothing_is_lost(manuscript, outcome):
    """Each mark that TeX typesets, and any fraction beside it, is measured, reported or listed."""
    for fraction in typeset(manuscript) - outcome.measured:
        is_listed = any(_covers(item, fraction, manuscript) for item in outcome.listed)
        assert is_listed or fraction[:2] in outcome.errors, f"{fraction} is lost"


def _covers(item, fraction, manuscript):
    """Return whether a listed item is about this fraction, or about a part that holds it."""
    file, line, reason = item
    if re.search(rf"[{{/]{Path(fraction.file).stem}}} is not read", reason):
        return True
    if reason.startswith(("this file has", "what follows")):
        return file == fraction.file and (line <= fraction.line or "this file" in reason)
    if file == fraction.file and (lines := re.search(r"concerns lines (\d+) to (\d+)$", reason)):
        return int(lines[1]) <= fraction.line <= int(lines[2])
    # A fraction from a macro may be listed where the macro is defined.
    outputs = re.match("[0-9]+", fraction.text)[0]
    is_written_there = re.search(rf"\{{{outputs}[|}}\\]", _line(manuscript, file, line))
    return (file, line) == fraction[:2] or bool(is_written_there)


def assert_nothing_is_invented(manuscript, outcome):
    """Outside undecided conditionals, TeX typesets all that is measured or reported."""
    fractions = typeset(manuscript)
    for fraction in outcome.measured - fractions:
        assert UNDECIDED in _line(manuscript, *fraction[:2]), f"{fraction} is not typeset"
    for place in outcome.errors:
        assert place in {fraction[:2] for fraction in fractions}, f"nothing is typeset at {place}"


def _line(manuscript, file, line):
    return dict(manuscript.files)[file].split("\n")[line - 1]
