"""The commands that compute, as a user meets them."""

import io
import json
import re
import shlex

import pytest

from bipmat import Dimension, LimitError, Limits, dimension, engines, explain, to_smtlib
from bipmat.cli import _COMMANDS, main
from bipmat.engines.fast import FastEngine
from bipmat.examples import APPENDIX_B, EXAMPLE_3, EXAMPLE_10, EXAMPLE_15, EXAMPLE_17


@pytest.fixture
def bipmat(capsys, monkeypatch):
    def run(*argv, stdin=""):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        try:
            status = main(list(map(str, argv)))
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run


@pytest.mark.parametrize("engine", ["reference", "z3", "fast", "all"])
def test_example_17_gives_40_and_says_why_the_paper_prints_37(bipmat, engine):
    status, out, _ = bipmat("dimension", EXAMPLE_17, "--engine", engine)
    assert status == 0
    assert out.startswith("dimension 40 (row 4, column 13, entry 23)\n")
    assert re.search("^The paper prints 37 .*π step", out, re.MULTILINE)


def test_the_printed_convention_gives_37_and_mentions_40(bipmat):
    first, second = bipmat("dimension", EXAMPLE_17, "--convention", "printed")[1].splitlines()
    assert first.startswith("dimension 37 ")
    assert second.startswith("Definition 11 gives 40 ")


def test_the_paper_is_not_quoted_on_a_matrix_that_it_lacks(bipmat):
    out = bipmat("dimension", "0|0/0|1 0/2")[1]
    assert "gives 0 (" in out
    assert "prints" not in out


@pytest.mark.parametrize("c", [EXAMPLE_10, EXAMPLE_17], ids=["10", "17"])
@pytest.mark.parametrize(
    ("asked", "other", "lead"),
    [("definition", "printed", "Without"), ("printed", "definition", "With")],
)
def test_the_paper_is_not_credited_with_the_last_tie_break(bipmat, c, asked, other, lead):
    _, note = bipmat("dimension", c, "--tie-break", "last", "--convention", asked)[1].splitlines()
    value = dimension(c, convention=other, tie_break="last")
    assert note.startswith(f"{lead} the step π")
    assert note.endswith(f"is {value} (--convention {other}).")
    assert not re.search("paper|Definition", note)


def test_appendix_b_is_credited_with_its_total_only(bipmat):
    assert "The paper prints 8: " in bipmat("dimension", APPENDIX_B)[1]


def test_json_is_the_result_and_nothing_else(bipmat):
    out = bipmat("dimension", EXAMPLE_17, "--format", "json", "--engine", "all")[1]
    assert json.loads(out) == {"row": 4, "column": 13, "entry": 23, "total": 40}


@pytest.mark.parametrize(
    ("c", "option"), [(EXAMPLE_17, {"convention": "printed"}), (EXAMPLE_10, {"tie_break": "last"})]
)
def test_an_option_reaches_the_dimension_in_every_format(bipmat, c, option):
    expected = dimension(c, **option)
    assert expected != dimension(c)
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in option.items()]

    def output(command, form):
        return bipmat(command, f"${c.to_latex()}$", *flags, "--format", form)[1]

    assert output("dimension", "text").startswith(f"dimension {expected}\n")
    assert output("dimension", "latex") == expected.to_latex() + "\n"
    assert json.loads(output("dimension", "json")) == expected.to_dict()
    assert json.loads(output("scan", "json"))[0]["dimension"] == expected.to_dict()
    assert output("explain", "text") == explain(c, **option).to_text() + "\n"


@pytest.mark.parametrize(
    "command",
    [
        "dimension 2|1/0|0 --tie-break last",
        "dimension 2|1/0|0 --tie-break last --format json",
        "equalizer 2|1/0|0 --tie-break last",
        "equalizers 2|1/0|0 --tie-break last",
        "equalize 2|1/0|0 --tie-break last",
        "factor 2|1/0|0 --tie-break last",
        "multiply '0/0; 2/0' 1/0 --tie-break last",
        r"scan '$\frac{2|1}{0|0}$' --tie-break last",
        "rotate 2|1/0|0",
        "embed 12 1",
    ],
)
def test_the_library_gets_the_options_of_a_command(bipmat, monkeypatch, command):
    seen = set()
    monkeypatch.setattr(engines, "require_option", lambda name, value, _: seen.add((name, value)))
    start = engines._start
    monkeypatch.setattr(engines, "_start", lambda *a: seen.add(("limits", a[1])) or start(*a))
    assert bipmat(*shlex.split(command), "--engine", "z3", "--budget", 99)[0] == 0
    tie_break = "last" if "--tie-break" in command else "first"
    expected = {("engine", "z3"), ("tie_break", tie_break), ("limits", Limits(budget=99))}
    assert seen - {("convention", "definition"), ("convention", "printed")} == expected


def test_full_goes_on_to_factor_a_left_factor(bipmat):
    argv = "factor", "3|14|2/0|0|0 0|13|4|2/0|0|0|0", "--format", "json"
    assert [len(json.loads(bipmat(*argv, *flag)[1])) for flag in ([], ["--full"])] == [2, 3]


def test_the_query_for_z3_has_the_tie_break(bipmat):
    out = bipmat("equalizer", EXAMPLE_10, "--format", "smtlib", "--tie-break", "last")[1]
    assert out == to_smtlib(EXAMPLE_10, tie_break="last") + "\n" != to_smtlib(EXAMPLE_10) + "\n"


def test_inline_file_and_stdin_agree(bipmat, tmp_path):
    path = tmp_path / "my matrix.json"
    path.write_text(json.dumps(EXAMPLE_3.to_lists()), encoding="utf-16")
    expected = (0, "dimension 6 (row 0, column 1, entry 5)\n", "")
    assert bipmat("dimension", EXAMPLE_3) == expected
    assert bipmat("dimension", path) == expected
    assert bipmat("dimension", "-", stdin=EXAMPLE_3.to_latex()) == expected


@pytest.mark.parametrize("form", ["text", "json", "latex"])
@pytest.mark.parametrize("c", [EXAMPLE_3, EXAMPLE_15])
def test_multiply_reads_what_factor_writes(bipmat, c, form):
    factors = bipmat("factor", c, "--format", form)[1]
    assert bipmat("multiply", "-", stdin=factors) == (0, f"{c}\n", "")


@pytest.mark.parametrize(
    ("argv", "out"),
    [
        (["equalizer", "0|1/1|0; 0|2|3/1|0|0", "--tie-break", "last"], "{1}; {2}"),
        (["equalizer", EXAMPLE_3, "--format", "json"], "[[[],[]],[[],[]]]"),
        (["equalizers", "1|2/3|0 12/4"], "{} {}"),
        (["equalizers", "1|2/3|0 12/4", "--kind", "column"], "{1} {}\n{} {}"),
        (
            ["equalizers", "1|2/3|0; 34/3", "--kind", "row", "--format", "json"],
            "[[[1]],[[]]]\n[[[]],[[]]]",
        ),
        (["equalize", EXAMPLE_3], "12/3 12/4; 5678/3 5678/4"),
        (["equalize", EXAMPLE_3, "{1} {}; {1} {}"], "1|2/3|0 12/4; 5|678/3|0 5678/4"),
        (["equalize", "0|1|2/1|0|0", "[[[2]]]"], "1|2/1|0"),
        (["factor", "2|1/0|0"], "(0/0; 2/0)(1/0)"),
        (["multiply", "0/0; 2/0", "1/0"], "2|1/0|0"),
        (["rotate", r"\frac12"], "2/1"),
        (["rotate", "1|2/3|0 12/4"], "0|3/2|1; 4/12"),
        (["embed", "123456789", "3589"], "0|0|3|5|0|89"),
        (["dimension", "(0/12; 0|0/1|2)(1/0 1/0 1/0)"], "dimension 1 (row 1, column 0, entry 0)"),
    ],
)
def test_output(bipmat, argv, out):
    assert bipmat(*argv) == (0, out + "\n", "")


@pytest.mark.parametrize(
    ("argv", "cause"),
    [
        (["dimension", "1/2; 3/4"], "row 2, column 1.*condition 1"),
        (["dimension", "missing/matrix.txt"], "no file missing/matrix.txt"),
        (["dimension", "matrix (1).txt"], "no file matrix"),
        (["dimension", "."], "cannot read"),
        (["dimension", ""], "no matrix"),
        (["dimension", "1/2", "--engine", "quick"], "invalid choice"),
        (["dimension", "1/2", "--timeout", "nan"], "timeout must be a positive number"),
        (["dimension", EXAMPLE_17, "--engine", "reference", "--budget", "5"], "fast and z3"),
        (["factor", EXAMPLE_17, "--max-entries", "20"], "entries"),
        (["multiply", "2/0", "1/0"], "factors 1 and 2 do not fit: factor 1 must have 2 row"),
        (["equalize", EXAMPLE_3, "{1} {}; {} {}"], "neither.*row 1 differ.*column 1 differ"),
        (["equalize", EXAMPLE_3, "{1} {}"], "has 2 row"),
        (["equalize", EXAMPLE_3, "{1} {}; {1 2} {}"], "character 9.*write an equalizer as"),
        (["equalize", EXAMPLE_3, "[[[1],[]],[[1],[]]"], "character 19.*not JSON"),
        (["equalize", EXAMPLE_3, "[" * 5000], "nested more than"),
        (["equalize", EXAMPLE_3, f"[[[{'9' * 5000}]]]"], "too long"),
        (["dimension", "1/2", "--deadline", "0"], "deadline must be a positive number"),
        (["dimension", EXAMPLE_17, "--deadline", "1e-9"], "within the deadline of 1e-09 s"),
        (["embed", "12", "3"], "3 is in the subset but not in the set"),
    ],
)
def test_bad_input_and_limits_exit_2_with_the_cause(bipmat, argv, cause):
    status, out, err = bipmat(*argv)
    assert (status, out) == (2, "")
    assert re.search(cause, err, re.DOTALL)


@pytest.mark.parametrize("form", ["text", "json", "latex"])
@pytest.mark.parametrize("c", [EXAMPLE_17, "1|2/0|0 " * 11])
def test_equalize_reads_what_equalizer_writes(bipmat, c, form):
    written = bipmat("equalizer", c, "--format", form)[1]
    status, out, _ = bipmat("equalize", c, "-", stdin=written)
    assert (status, out) == (0, bipmat("equalize", c)[1])
    assert "|" in out


def test_both_conventions_are_measured_in_one_pass(bipmat, monkeypatch):
    asked, dimensions = [], FastEngine.dimensions
    monkeypatch.setattr(FastEngine, "dimensions", lambda *a: asked.append(a[2]) or dimensions(*a))
    assert bipmat("dimension", EXAMPLE_17)[0] == 0
    assert asked == [("definition", "printed")]


def test_a_limit_on_the_other_convention_does_not_cost_the_answer(bipmat, monkeypatch):
    def only_the_definition(self, c, conventions, tie_break):
        if "printed" in conventions:
            raise LimitError("timeout", "too slow")
        return (Dimension(1, 0, 0),)

    monkeypatch.setattr(FastEngine, "dimensions", only_the_definition)
    status, out, _ = bipmat("dimension", "0/12")
    assert (status, out.splitlines()[0]) == (0, "dimension 1 (row 1, column 0, entry 0)")
    assert "printed may differ, but was not computed: too slow" in out
    status, out, _ = bipmat("scan", r"$\frac{1|2}{3|0}$")
    assert (status, out.startswith("line 1: dimension 1 (row 1, ")) == (0, True)
    assert "printed: not computed, since a limit was reached" in out


@pytest.mark.parametrize(("stream", "status"), [("stdout", 2), ("stderr", 0), ("stdin", 0)])
def test_a_closed_stream_gives_no_traceback(monkeypatch, stream, status):
    monkeypatch.setattr(f"sys.{stream}", None)
    assert main(["dimension", "1/2"]) == status


def test_a_disagreement_exits_1(bipmat, monkeypatch):
    monkeypatch.setattr(FastEngine, "dimensions", lambda *_: (Dimension(9, 9, 9),) * 2)
    status, out, err = bipmat("dimension", "1/2", "--engine", "all")
    assert (status, out) == (1, "")
    assert "disagree" in err


@pytest.mark.parametrize("command", _COMMANDS)
def test_help_shows_an_example_that_runs(bipmat, command):
    status, out, _ = bipmat(command, "--help")
    assert status == 0
    example = re.search(rf"examples?:\n.*?bipmat ({command}\b[^\n]*)", out, re.DOTALL)[1]
    if command not in ("batch", "check", "serve", "vectors"):
        assert bipmat(*shlex.split(example))[0] == 0
