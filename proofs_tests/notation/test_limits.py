"""Size, depth and expansion are limited by counts, and the digits guard spans a command."""

import io
import sys

import pytest

import bipmat
from bipmat import parse, scan
from bipmat.cli import main
from bipmat.notation import source
from bipmat.notation.tex import expansion
from bipmat.parsing import parse_factors, parse_sets
from bipmat.scanning import document
from bipmat.scanning.report import FileScan
from bipmat_reference.values import deadline
from bipmat_reference.values.deadline import within

NESTS = {
    "text": ("[(", "0/0", ")]"),
    "json": ("[", "", "]"),
    "json with brackets in strings": ('["]",', "1", "]"),
    "python": ("[(", "1", ",)]"),
    "products": ('{"product":[', "1", "]}"),
    "groups": ("{", r"\frac{1|2}{3|0}", "}"),
    "brackets": (r"\left(", r"\frac{1|2}{3|0}", r"\right)"),
    "environments": (r"\begin{pmatrix}", r"\frac{1|2}{3|0}", r"\end{pmatrix}"),
    "plain arrays": (r"\pmatrix{", r"\frac{1|2}{3|0}", "}"),
    "arguments": (r"\mathrm", r"\frac{1|2}{3|0}", ""),
    "fractions": (r"\frac1{(", r"\frac{1|2}{3|0}", ")}"),
}


@pytest.mark.parametrize("name", NESTS)
def test_depth_is_counted_and_the_stack_never_runs_out(name):
    opener, core, closer = NESTS[name]
    for depth in (source.MAX_DEPTH // 2 - 2, source.MAX_DEPTH - 3, 1500):
        text = opener * depth + core + closer * depth
        try:
            outcome = parse(text)
        except bipmat.Error as error:
            outcome = error
        scan(text)
    assert isinstance(outcome, bipmat.Error)
    assert outcome.code == "too_deep" or "strings" in name


@pytest.mark.parametrize(
    ("text", "code"),
    [
        (r"\def\a{\a}\a", "too_deep"),
        (r"\def\a{\b}\def\b{1\a}\frac\a2", "too_deep"),
        (r"\def\a#1{\a{#1#1}}\a x", "too_large"),
        (r"\def\a#1{#1#1#1#1}\a{\a{\a{\a{\a{\a{\a{\a{\a{}}}}}}}}}", "too_large"),
        (r"\def\a#1;{}" + r"\a " * 900, "too_large"),
    ],
)
def test_expansion_is_limited(monkeypatch, text, code):
    monkeypatch.setattr(expansion, "MAX_EXPANSION", 5000)
    with pytest.raises(bipmat.LimitError, match="macros") as refusal:
        parse(text)
    assert (refusal.value.code, refusal.value.place.line) == (code, 1)


def test_many_calls_in_turn_are_not_deep():
    count = 2 * expansion.MAX_MACRO_DEPTH
    row = r"\def\z#1{\frac0#1}\def\y{\z0}" + r"\y\z0" * count
    assert parse(row).shape == (1, 2 * count)


def test_a_range_is_limited():
    with pytest.raises(bipmat.LimitError, match="ranges"):
        parse("[[[1 .. 99999999999999999999]], [[]]]")


@pytest.mark.parametrize("text", [r"\frac12", "C = 1/2", "1/2", "c = [[[2]], [[1]]]"])
def test_reading_meets_a_deadline(text):
    with within(1, spent=2), pytest.raises(bipmat.LimitError, match="deadline"):
        parse(text)


def test_a_scan_that_ends_after_its_deadline_is_not_returned(monkeypatch):
    times = [0]
    monkeypatch.setattr(deadline, "monotonic", lambda: times[-1])
    monkeypatch.setattr(document, "FileScan", lambda *parts: times.append(2) or FileScan(*parts))
    with pytest.raises(bipmat.LimitError, match="deadline"):
        scan("$1$", limits=bipmat.Limits(deadline=1))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
def test_the_size_is_in_characters(monkeypatch, tmp_path, capsys, encoding):
    monkeypatch.setattr(source, "MAX_CHARACTERS", 7)
    for text, status in ("∅|∅/∅|∅", 0), ("∅|∅/∅|∅ ", 2):
        (path := tmp_path / "matrix").write_bytes(text.encode(encoding))
        assert main(["dimension", str(path)]) == status
    assert "at most 7 characters" in capsys.readouterr().err
    assert parse("∅|∅/∅|∅".encode(encoding)).is_null


@pytest.mark.parametrize("command", ["dimension", "scan"])
def test_input_over_the_limit_is_not_read_to_its_end(monkeypatch, capsys, command):
    monkeypatch.setattr(source, "MAX_CHARACTERS", 100_000)
    stream = io.BytesIO(b"0/0 " * 500_000)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(stream))
    assert main([command, "-"]) == 2
    assert "at most 100000 characters" in capsys.readouterr().err
    assert stream.tell() < 200_000


@pytest.mark.parametrize(
    "argv",
    [
        ["embed", "{1,2,12}", "12"],
        ["embed", "12", "[12]"],
        ["multiply", "12/0", "0/{10}"],
        ["multiply", "[[[10]], [[]]]", r"\frac{12}{0}"],
        ["multiply", "0/{10}", "C = 12/0"],
    ],
)
def test_the_guard_on_digits_spans_arguments(argv, capsys):
    assert main(argv) == 2
    assert "12 is ambiguous" in capsys.readouterr().err


def test_arguments_without_a_run_of_digits_may_mix():
    assert parse_sets("1,2,12", "2") == [(1, 2, 12), (2,)]
    assert parse_factors("1/0", "0/{10}") == (parse("1/0"), parse("0/{10}"))
