"""`--follow` reads the files that TeX reads, and lists any other that has a mark."""

import json
from pathlib import Path

import pytest

from bipmat.scanning import manuscript

from .test_scan_files import FAULTY, VALID

SAMPLES = Path(__file__).parent / "samples" / "manuscripts.jsonl"
FILES = {m["id"]: m["files"] for m in map(json.loads, SAMPLES.read_text("utf-8").splitlines())}
ONE = "dimension 1 (row 0, column 0, entry 1): 1|2/3|0"
FAULT = "row 1, column 1: the outputs have length 2"
EXPECTED = {
    "font-size": (0, [f"main.tex:7: {ONE}"]),
    "file-under-a-macro": (1, [ONE, r"one.tex:1: not checked: this file has \frac{2|1}{4}"]),
    "unknown-fraction": (1, [ONE, r"main.tex:5: not checked: \bp{2|1}{4}"]),
    "local-class": (1, [ONE, f"main.tex:4: character 24, {FAULT}"]),
    "nested-import": (1, [f"figs/m.tex:1: character 2, {FAULT}", "m.tex:1: not checked"]),
    "subfile-is-a-group": (1, ["a.tex:3: not checked", ONE, "(1/3; 0/3)", "the equation holds"]),
    "subfile-preamble": (0, ["a.tex:4: dimension 2 (row 0, column 0, entry 2): 12|3/4|0"]),
    "quoted-name": (0, [f"my part.tex:1: {ONE}"]),
    "beside-words": (0, [": 123/4", ONE]),
    "beside-a-gap": (1, [ONE, ": 12/4", "may be the one 1|2/3|0 12/4"]),
    "over-and-a-forgotten-block": (1, [ONE, "main.tex:5: not checked: {1||2"]),
    "decorated-digit": (1, [ONE, r"main.tex:5: not checked: \frac{\underline2|1}{4}"]),
    "sized-bar": (1, [ONE, r"main.tex:6: not checked: \bp{\left. 2\right\vert1}{4}"]),
    "coloured-digit": (1, [ONE, r"main.tex:7: not checked: \bp{2|\textcolor{red}{1}}{4}"]),
    "support-file": (0, [f"main.tex:5: {ONE}"]),
    "guarded-macro-file": (1, [ONE, f"main.tex:6: character 2, {FAULT}"]),
    "unread-file-two-marks": (
        1,
        [ONE, "one.tex:1: not checked: this file has 2 marks, on lines 1 to 3"],
    ),
    "package-on-a-path": (1, [ONE, r"has \frac{2|1}{4}, and scan has not read it"]),
    "percent-in-an-address": (1, [ONE, f"main.tex:6: character 20, {FAULT}"]),
    "name-in-another-case": (0, [f"main.tex:4: {ONE}", f"part.tex:1: {ONE}"]),
}


@pytest.fixture
def follow(run):
    """Scan main.tex strictly, and return the status and the first line of each item."""

    def follow(files, main="main.tex"):
        status, out = run(f"{main} --follow --strict", files)
        return status, [line for line in out.splitlines()[:-2] if not line.startswith(" ")]

    return follow


def places(items):
    return [item.split(": ")[0] for item in items]


@pytest.mark.parametrize("name", FILES)
def test_a_sample_manuscript(follow, name):
    (status, items), (right_status, parts) = follow(FILES[name]), EXPECTED[name]
    assert (status, len(items)) == (right_status, len(parts)), items
    assert all(part in item for part, item in zip(parts, items, strict=True)), items


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("deep/down/one.tex", f"\n{FAULTY}\n{VALID}"),
        ("figure.tikz", "\n\\bp{2|1}{4}"),
        ("plain", f"\n{VALID}".encode("utf-16")),
        ("part.tex", f"\\documentclass[main]{{subfiles}}\n{VALID}"),
        ("part.tex", f"\\ifdefined\\main\\else\\documentclass{{book}}\\fi\n{VALID}"),
        ("part.tex", f"%\\documentclass{{book}}\n{VALID}"),
        ("uses.tex", "\n$\\pmatrix{\\C\\cr\\frac56}$"),
        ("uses.tex", "\n$\\four1230$"),
    ],
)
def test_a_file_that_was_not_read_is_listed_once(follow, name, text):
    main = r"\def\C{\frac{1|2}{3|0}}$\C$\def\four#1#2#3#4{\frac{#1|#2}{#3|#4}}"
    status, items = follow({"main.tex": main, name: text})
    assert (status, places(items)) == (1, ["main.tex:1", f"{name}:2"])
    assert "not checked: this file has" in items[1]


def test_the_other_files_of_a_folder_are_quiet(follow, tmp_path):
    (tmp_path / "outside.tex").write_text(FAULTY, encoding="utf-8")
    Path("link.tex").symlink_to(tmp_path / "outside.tex")
    Path("up").symlink_to(tmp_path)
    files = dict.fromkeys(("main.aux", "main.log", "main.tex~", ".git/old"), FAULTY) | {
        "main.tex": VALID,
        "talk.tex": rf"\documentclass{{beamer}}{FAULTY}",
        "notes.tex": f"% {FAULTY}\n\\iffalse{FAULTY}\\fi $1|23$ $\\frac12$",
        "matrix.txt": "1|2/3|0",
        "data": b"\x89\x01\0\0" + FAULTY.encode(),
    }
    assert follow(files) == (0, [f"main.tex:1: {ONE}"])


def test_the_search_of_the_folder_says_where_it_stops(follow, monkeypatch):
    monkeypatch.setattr(manuscript.source, "MAX_CHARACTERS", 150)
    files = {"main.tex": "$x$", "z.tex": FAULTY} | {f"{name}.py": "x" * 99 for name in "abcde"}
    status, items = follow(files)
    assert (status, places(items)) == (1, ["z.tex:1", "c.py:1"])
    assert "the folder is not searched: the limit is" in items[1]


def test_the_search_of_the_folder_counts_no_files(follow):
    files = {f"code/{k}.py": "pass" for k in range(1001)} | {"main.tex": VALID}
    assert follow(files) == (0, [f"main.tex:1: {ONE}"])
    _, items = follow({f"more/{k}.tikz": FAULTY for k in range(600)})
    assert sum("this file has" in item for item in items) == len(items) - 1 == 600


GUARDS = [
    r"\ifdefined\loaded\endinput\fi\def\loaded{}",
    r"\ifx\loaded\undefined\else\expandafter\endinput\fi\let\loaded\relax",
    r"\ifx\undefined\loaded\def\loaded{}\else\message{again}\endinput\fi",
    r"\ifx\loaded\relax\endinput\else\let\loaded\relax\fi",
    r"\expandafter\ifx\csname loaded\endcsname\relax\else\endinput\fi\newcommand{\loaded}{}",
    r"\ifcsname loaded\endcsname\endinput\fi\expandafter\def\csname loaded\endcsname{}",
    r"\@ifundefined{loaded}{\gdef\loaded{}}{\endinput}",
    r"\@ifundefined{loaded}{}{\endinput}\def\loaded{}",
    r"\ifdef{\loaded}{\endinput}{}\def\loaded{}",
]


@pytest.mark.parametrize("guard", GUARDS)
def test_a_guarded_file_is_read_once_and_whole(follow, guard):
    files = {"main.tex": r"\input{a}\input{a}", "a.tex": rf"{guard}\input{{b}}{VALID}", "b": VALID}
    status, items = follow(files)
    assert (status, sorted(items)) == (0, [f"a.tex:1: {ONE}", f"b:1: {ONE}"])


@pytest.mark.parametrize(
    ("main", "start"),
    [
        (r"\def\loaded{}", GUARDS[0]),
        ("", r"\ifdefined\short\endinput\fi"),
        ("", r"\ifx\loaded\undefined\def\loaded{}\endinput\fi"),
        ("", r"\@ifundefined{loaded}{}{}\endinput\def\loaded{}"),
    ],
)
def test_what_follows_any_other_endinput_is_listed(follow, main, start):
    files = {"main.tex": main + r"\input{a}", "a.tex": f"{start}\n{FAULTY}"}
    assert follow(files) == (1, [r"a.tex:1: not checked: what follows \endinput is not read"])


@pytest.mark.parametrize(
    ("rest", "status"),
    [(r"\def\tall#1#2{{#1\over#2}}", 0), (r"$\frac{12}3$", 1), (r"\def\bp#1#2{{#2\over#1}}", 1)],
)
def test_new_macros_alone_after_endinput_are_not_listed(follow, rest, status):
    stop = r"\@ifpackageloaded{amsmath}{\aftergroup\endinput}{}"
    files = {"main.tex": r"\def\bp#1#2{\frac{#1}{#2}}\input{a}" + VALID, "a.tex": stop + rest}
    assert follow(files)[0] == status


@pytest.mark.parametrize(
    ("text", "named"),
    [
        (r"\documentclass[../base]{subfiles}", "the main file ../base"),
        (r"\input{../base}", r"\input{../base}"),
        (r"\input{ch/two}", r"\input{ch/two}"),
    ],
)
def test_a_file_in_a_subfolder_is_told_only_what_is_known(follow, text, named):
    files = {"ch/one.tex": text, "ch/two.tex": "x", "base.tex": r"\documentclass{book}"}
    why = "from the folder of ch/one.tex, this path leads to no file inside that folder"
    item = f"ch/one.tex:1: not checked: {named} is not read: {why}"
    assert follow(files, "ch/one.tex") == (1, [item])


def test_a_file_of_macros_may_be_read_twice(follow):
    files = {"main.tex": r"\input{m}\input{m}$\C$", "m.tex": r"\def\C{\frac{1|2}{3|0}}"}
    assert follow(files) == (0, [f"main.tex:1: {ONE}"])


@pytest.mark.parametrize(
    ("inner", "read"),
    [
        (r"\input{m}", "a/m.tex"),
        (r"\input m ", "m.tex"),
        (r"\import{b/}{m}", "a/b/m.tex"),
        (r"\import{c/}{m}", "c/m.tex"),
        (r"\subimport{b}{m}", "a/b/m.tex"),
        (r"\subfile{b/m}", "a/b/m.tex"),
        (r"\includestandalone{m}", "a/m.tex"),
        (r"\input{bø}", "a/bø.tex"),
    ],
)
def test_the_file_is_the_one_that_tex_finds(follow, inner, read):
    files = dict.fromkeys(("m.tex", "a/m.tex", "b/m.tex", "a/b/m.tex", "c/m.tex", read), "x")
    files |= {"main.tex": r"\import{a/}{one}", "a/one.tex": inner, read: VALID}
    assert follow(files) == (0, [f"{read}:1: {ONE}"])


@pytest.mark.parametrize(
    ("preamble", "command", "label"),
    [("", r"\subfile", 1), ("", r"\input", 1), (r"\usepackage[v1]{subfiles}", r"\subfile", 2)],
)
def test_a_document_within_a_document_is_a_group_without_its_preamble(
    follow, preamble, command, label
):
    formula = r"$\frac{\x|0}{0|0}$"
    files = {
        "main.tex": rf"{preamble}\def\x{{1}}\begin{{document}}{command}{{a}}{formula}",
        "a.tex": rf"\documentclass{{x}}\def\x{{2}}\begin{{document}}{formula}\def\x{{3}}"
        r"\end{document}",
    }
    _, items = follow(files)
    assert sorted(item[0] + item[-7:] for item in items) == [f"a{label}|0/0|0", "m1|0/0|0"]


def test_a_subfile_by_itself_has_the_preamble_of_its_main_file(follow):
    files = {
        "main.tex": r"\documentclass{book}\def\bp#1#2{\frac{#1}{#2}}\begin{document}" + FAULTY,
        "a.tex": r"\documentclass[main]{subfiles}\begin{document}$\bp{1|2}{3|0}$\end{document}",
    }
    assert follow(files, "a.tex") == (0, [f"a.tex:1: {ONE}"])


def test_a_class_may_name_files_of_the_installation(follow):
    files = {
        "main.tex": r"\documentclass{thesis}" + VALID,
        "thesis.cls": r"\LoadClass{book}\input{size1\@ptsize.clo}\input{pdftexconfig}",
    }
    assert follow(files) == (0, [f"main.tex:1: {ONE}"])


@pytest.mark.parametrize(
    "package",
    [
        r"\catcode`\{=\active\def{{x}",
        r"\file_input_stop: \begin{document}\end{document}",
        r"\ifx\a\b\endinput\fi\input other.sty",
        r"\def\a{\@setfontsize\a}\a",
    ],
)
def test_a_package_that_is_misread_does_not_spoil_the_paper(follow, package):
    files = {"main.tex": r"\usepackage{p}\begin{document}" + VALID, "p.sty": package}
    assert follow(files) == (0, [f"main.tex:1: {ONE}"])


def test_a_package_that_expands_too_much_is_listed(follow):
    files = {"main.tex": r"\usepackage{p}" + VALID, "p.sty": r"\def\a#1;{}" + r"\a " * 2000}
    status, items = follow(files)
    assert (status, sorted(places(items))) == (1, ["main.tex:1", "p.sty:1"])


@pytest.mark.parametrize(
    ("main", "reason"),
    [
        (r"\input{\jobname-one}", "scan cannot work out its name"),
        (r"\def\input@path{{ch/}}\input{two}", "from the folder of main.tex, this path"),
        (r"\includeonly{other}\include{ch/two}", r"\includeonly leaves it out"),
        (r"\begin{document}\input{end}" + VALID, r"what follows \end{document} is not read"),
    ],
)
def test_the_reason_for_not_reading_is_true(follow, main, reason):
    status, items = follow({"main.tex": main, "ch/two.tex": "x", "end.tex": r"\end{document}"})
    assert (status, [reason in item for item in items]) == (1, [True]), items
