"""The z3 engine's own promises: confirmed optima, time-outs, threads and SMT-LIB."""

import re
from concurrent.futures import ThreadPoolExecutor
from unittest import mock

import pytest
import z3
from hypothesis import given, settings

import bipmat
from bipmat import Equalizer, parse
from bipmat.examples import APPENDIX_B, EXAMPLE_10, EXAMPLE_15, EXAMPLE_17
from bipmat.testing import matrices
from bipmat_reference import search as reference
from bipmat_solver import search, session
from bipmat_solver.encoding import Encoding

TIED = parse("0|0|1/1|0|0; 0|0|2|3|4/1|0|0|0|0")
ONE_OF_MANY = parse("0|0|0/0|0|0 0|0|0|0/0|0|0|0")
each_tie_break = pytest.mark.parametrize("tie_break", ["first", "last"])


@settings(max_examples=40)
@given(matrices(max_rows=2, max_columns=3))
def test_the_search_agrees_with_the_reference(c):
    for tie_break in ("first", "last"):
        expected = reference.maximal_equalizer(c, tie_break)
        assert search.maximal_equalizer(c, tie_break, 60) == expected


@pytest.mark.parametrize("c", [TIED, ONE_OF_MANY, APPENDIX_B, EXAMPLE_15, parse("1/2")], ids=str)
def test_every_equalizer_is_found_once(c):
    assert sorted(search.lister(60)(c)) == sorted(reference.equalizers(c))


@each_tie_break
@pytest.mark.parametrize("c", [TIED, ONE_OF_MANY], ids=str)
@pytest.mark.parametrize("fault", ["fewest dividers", "the other tie-break"])
def test_a_wrong_optimum_is_not_trusted(monkeypatch, c, tie_break, fault):
    other = list(Encoding(c).objectives("last" if tie_break == "first" else "first"))
    wrong = ["(minimize n)"] if fault == "fewest dividers" else other
    monkeypatch.setattr(Encoding, "objectives", lambda *_: wrong)
    assert search.maximal_equalizer(c, tie_break, 60) == reference.maximal_equalizer(c, tie_break)


@each_tie_break
def test_the_optimizer_finds_it_and_one_query_confirms_it(monkeypatch, tie_break):
    check, verdicts = z3.Solver.check, []
    monkeypatch.setattr(z3.Solver, "check", lambda s: verdicts.append(check(s)) or verdicts[-1])
    search.maximal_equalizer(TIED, tie_break, 60)
    assert verdicts == [z3.unsat]


@each_tie_break
def test_the_exported_script_has_the_maximal_equalizer_as_its_optimum(tie_break):
    context = z3.Context()
    output = z3.Z3_eval_smtlib2_string(context.ref(), search.to_smtlib(TIED, tie_break))
    values = {k: int(v) for k, v in re.findall(r"define-fun (\w+) \(\) Int\s+(\d+)", output)}
    found = [[[values[f"d_{i}_1_{t + 1}"] for t in range(values["n"])]] for i in (1, 2)]
    assert output.startswith("sat")
    assert "error" not in output
    assert Equalizer(found) == reference.maximal_equalizer(TIED, tie_break)


def test_a_script_with_nothing_to_choose_runs_too():
    context = z3.Context()
    output = z3.Z3_eval_smtlib2_string(context.ref(), search.to_smtlib(parse("1/2"), "first"))
    assert output.startswith("sat")


def cancel(*_):
    raise z3.Z3Exception("canceled")


@pytest.mark.parametrize("solver", [z3.Optimize, z3.Solver])
@pytest.mark.parametrize(("check", "cause"), [(cancel, "canceled"), (lambda _: z3.unknown, "why")])
@pytest.mark.parametrize("seconds", [59, 60])
def test_giving_up_is_an_error_however_it_comes(monkeypatch, solver, check, cause, seconds):
    now = [0]

    def slow_check(self):
        now[0] += seconds
        return check(self)

    monkeypatch.setattr(session.time, "monotonic", lambda: now[0])
    monkeypatch.setattr(solver, "check", slow_check)
    monkeypatch.setattr(solver, "reason_unknown", lambda _: "why")
    with pytest.raises(bipmat.LimitError) as refusal:
        search.maximal_equalizer(EXAMPLE_10, "first", 60)
    assert refusal.value.code == "timeout"
    assert str(refusal.value) == (
        f"z3 gave no answer within 60 s ({cause}); the fast engine can go on, or raise the timeout"
        if seconds == 60
        else f"z3 gave up ({cause}); the fast engine can go on, "
        "or lift any limit that was set in z3 itself, such as rlimit"
    )


@pytest.mark.parametrize("operation", [bipmat.maximal_equalizer, bipmat.equalizers])
def test_a_limit_that_the_caller_set_in_z3_is_not_called_the_time_limit(operation):
    before = z3.get_param("rlimit")
    z3.set_param("rlimit", 100)
    try:
        with pytest.raises(bipmat.LimitError, match=r"^z3 gave up .* rlimit$") as refusal:
            list(operation(EXAMPLE_17, engine="z3", limits=bipmat.Limits(timeout=3600)))
    finally:
        z3.set_param("rlimit", before)
    assert refusal.value.code == "timeout"
    assert "3600" not in str(refusal.value)


def test_z3_is_given_the_time_that_is_left(monkeypatch):
    now, options = [100.0], []
    monkeypatch.setattr(session.time, "monotonic", lambda: now[0])
    monkeypatch.setattr(z3.Solver, "set", lambda _, *pair: options.append(pair))
    clock = session.Session(2)
    now[0] += 1.5
    clock.model(z3.SimpleSolver(clock.context))
    assert options == [("timeout", 500), ("ctrl_c", False)]
    now[0] += 0.5
    with pytest.raises(bipmat.LimitError, match=r"within 2 s \(timeout\)"):
        clock.script(["(check-sat)"])


def test_a_timeout_beyond_what_z3_can_count():
    assert not search.maximal_equalizer(EXAMPLE_10, "first", 1e308).is_null


def test_time_between_equalizers_is_the_callers_own(monkeypatch):
    now = [0.0]
    monkeypatch.setattr(session.time, "monotonic", lambda: now[0])
    found = []
    for e in search.lister(60)(EXAMPLE_10):
        found.append(e)
        now[0] += 100
    assert len(found) == 3


def test_unsat_is_reported_as_the_fault_it_would_be(monkeypatch):
    monkeypatch.setattr(z3.Optimize, "check", lambda _: z3.unsat)
    with pytest.raises(bipmat.DisagreementError, match="null equalizer") as failure:
        search.maximal_equalizer(EXAMPLE_10, "first", 60)
    assert failure.value.code == "disagreement"


def test_threads_share_nothing(monkeypatch):
    shared = mock.Mock(side_effect=z3.Context)
    monkeypatch.setattr(z3.z3, "main_ctx", shared)
    cases = [EXAMPLE_10, EXAMPLE_17, TIED, APPENDIX_B] * 6
    with ThreadPoolExecutor(8) as pool:
        found = list(pool.map(lambda c: search.maximal_equalizer(c, "first", 60), cases))
    assert found == list(map(reference.maximal_equalizer, cases))
    assert list(search.lister(60)(EXAMPLE_10))
    shared.assert_not_called()


def test_the_script_names_its_definitions_and_declares_only_what_it_needs():
    script = search.to_smtlib(parse("1|2/3|0 1|2|0/4|0|0"), "first")
    assert re.findall(r"declare-const (\w+)", script) == ["n", "d_1_1_1", "d_1_2_1"]
    assert re.findall("^; (n dividers|Definition .)", script, re.MULTILINE) == [
        "n dividers",
        "Definition 7",
        "Definition 8",
    ]


def test_the_lines_of_a_matrix_share_one_context(monkeypatch):
    made = mock.Mock(side_effect=z3.Context)
    monkeypatch.setattr(
        session, "z3", mock.Mock(wraps=z3, Context=made, sat=z3.sat, unsat=z3.unsat)
    )
    assert len(list(bipmat.row_equalizers(parse("0|0/1|0; 0|0/1|0; 0|0/1|0"), engine="z3"))) == 8
    assert made.call_count == 1
