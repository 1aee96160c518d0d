"""A manuscript of several files, and what `--follow` may open."""

import json
from pathlib import Path

import pytest

from bipmat import scan
from bipmat.scanning import manuscript

from .test_scan import MANUSCRIPT

VALID, FAULTY = r"$\frac{1|2}{3|0}$", r"$\frac{1|1}{3|0}$"


def test_a_split_manuscript_gives_what_the_whole_does(run):
    lines = MANUSCRIPT.read_text(encoding="utf-8").splitlines(keepends=True)
    files = {
        "main.tex": "\\usepackage{amsmath, mine}\\begin{document}\n\\include{one}\n"
        + "".join(lines[14:19])
        + "\\import{ch/}{two}\\end{document}",
        "mine.sty": "".join(lines[2:4]) + "\\endinput\n% the end",
        "one.tex": "".join(lines[5:14]),
        "ch/two.tex": "".join(lines[19:-1]),
    }
    status, out = run("main.tex --follow --format json", files)
    records, whole = json.loads(out), scan(MANUSCRIPT.read_bytes()).findings
    assert [r.get("matrix") for r in records] == [f.to_dict().get("matrix") for f in whole]
    places = ["one.tex:5", "main.tex:5", "main.tex:5", "ch/two.tex:5", "ch/two.tex:11"]
    assert (status, [f"{r['file']}:{r['line']}" for r in records]) == (1, places)
    _, out = run("main.tex --follow", {})
    assert "main.tex:5: the equation holds\n" in out
    assert "\nch/two.tex:5: character 5, row 2, column 1: the input set is {4,6}" in out
    assert "Matrices measured: 4. Equations confirmed: 1. Errors: 1.\n" in out


def test_files_are_read_in_order_with_the_macros_and_the_mark_of_the_others(run):
    files = {
        "m.tex": "\\def\\bp#1#2{\\frac{#1}{#2}}\n\\endinput",
        "a.tex": "\\begin{document}$\\bp01$\\input{b}\\end{document}",
        "b.tex": "\n$\\bp{1|2}{3|0}$",
        "empty.tex": "",
    }
    for flag in ("", "--follow"):
        status, out = run(f"m.tex a.tex empty.tex b.tex --strict {flag}", files)
        assert (status, [line[:8] for line in out.split("\n")[:2]]) == (0, ["a.tex:1:", "b.tex:2:"])
        assert "Matrices measured: 2." in out
    assert run("b.tex m.tex --strict", {})[0] == 1


@pytest.mark.parametrize(
    "call",
    [
        r"\input{ch/one}",
        r"\input ch/one.tex ",
        r"\def\folder{ch}\include{\folder/one}",
        r"\subfile{ch/outer}",
        r"\import{ch/}{outer}",
        r"\subimport{ch}{one.tex}",
        r"\usepackage[draft]{local}",
    ],
)
def test_each_command_is_followed_only_with_the_flag(run, call):
    files = {
        "main.tex": call,
        "local.sty": r"\input{ch/one}",
        "one.tex": VALID,
        "ch/outer.tex": r"\input{one}",
        "ch/one.tex": FAULTY,
    }
    status, out = run("main.tex --follow", files)
    assert (status, out[:13]) == (1, "ch/one.tex:1:")
    status, out = run("main.tex", {})
    assert (status, "only with --follow" in out) == (0, "usepackage" not in call)


@pytest.mark.parametrize("name", ["../outside", "link", "folder/outside", "ABSOLUTE", "missing"])
def test_nothing_outside_the_folder_is_opened(run, tmp_path, name):
    (outside := tmp_path / "outside.tex").write_text(FAULTY, encoding="utf-8")
    Path("link.tex").symlink_to(outside)
    Path("folder").symlink_to(tmp_path)
    call = rf"\input{{{name.replace('ABSOLUTE', str(outside))}}}"
    status, out = run("main.tex --follow", {"main.tex": call})
    assert (status, "no file inside that folder" in out) == (0, True)


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        ({"main.tex": r"\input{a}", "a.tex": r"\input{main}"}, "in a circle"),
        ({"main.tex": r"\if0\input{a}\fi", "a.tex": FAULTY}, "only TeX could decide"),
        ({"main.tex": r"\input{a}", "a.tex": "%PDF-1.5"}, "this is no text"),
        ({"main.tex": r"\input{a}" * 5, "a.tex": VALID}, "the limit is 5 files"),
        ({"main.tex": r"\input{a}" * 3, "a.tex": "x" * 600}, "1000 characters in all"),
        ({"main.tex": r"\input a", "a": r"\input b", "b": r"\input c", "c": "x"}, "nested 3 deep"),
    ],
)
def test_a_file_that_is_not_followed_is_listed(run, monkeypatch, files, cause):
    monkeypatch.setattr(manuscript, "MAX_FILES", 5)
    monkeypatch.setattr(manuscript, "MAX_FILE_DEPTH", 3)
    monkeypatch.setattr(manuscript.source, "MAX_CHARACTERS", 1000)
    status, out = run("main.tex --follow --strict", files)
    assert (status, cause in out, "Errors: 0. Not checked: 1." in out) == (1, True, True), out


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("main.tex b.tex", "no file b.tex"),
        ("- --follow", "--follow"),
        ("main.tex --follow", "a.tex"),
    ],
)
def test_a_refusal_names_the_file(run, arguments, cause):
    status, out = run(
        arguments, {"main.tex": r"\input{a}", "a.tex": r"\def\a#1;{}" + r"\a " * 2000}
    )
    assert (status, cause in out) == (2, True), out
