"""The pytest plugin that collects how each claim came out, and ends the run with the summary."""

import json
from collections import defaultdict
from dataclasses import asdict
from pathlib import Path

import pytest
from hypothesis import is_hypothesis_test

from .. import all_claims
from . import hard_cases, sampling, summary, table
from .claim import PROOFS, VERIFY, WITNESS, RunOptions
from .result import result_of

CASES_PER_INVARIANT = 300
_SELECTING_OPTIONS = ("keyword", "markexpr", "deselect", "ignore", "ignore_glob", "lf", "stepwise")
_reports = defaultdict(list)


def pytest_addoption(parser):
    parser.addoption("--deep", action="store_true", help="raise the bounds of every claim")
    parser.addoption("--seed", type=int, default=0, help="the seed of the claims that sample")
    parser.addoption("--proofs", action="store_true", help="check the claims that need Coq instead")
    parser.addoption("--table", action="store_true", help="print every claim before the summary")
    parser.addoption("--results", default="build", help="the folder for claims.json")


def pytest_configure(config):
    config.addinivalue_line("markers", "proofs: needs Coq, and runs only under --proofs")
    config.addinivalue_line("markers", "claim(id): is reported as this claim")


def pytest_collection_modifyitems(config, items):
    """A run is either `make verify`'s or `make proofs`'s."""
    wanted = config.getoption("--proofs")
    others = [item for item in items if bool(item.get_closest_marker("proofs")) != wanted]
    config.hook.pytest_deselected(items=others)
    items[:] = [item for item in items if bool(item.get_closest_marker("proofs")) == wanted]


def pytest_pyfunc_call(pyfuncitem):
    """Run an invariant under the seed of this run, and count its cases."""
    mark, option = pyfuncitem.get_closest_marker("claim"), pyfuncitem.config.getoption
    if not (mark and is_hypothesis_test(pyfuncitem.obj)):
        return None
    run = RunOptions(option("--deep"), option("--seed"), claim=mark.args[0])
    text = mark.kwargs.get("cases", "matrices")
    kinds = hard_cases.HARD if text == "matrices" else hard_cases.DECOMPOSABLE
    evidence = sampling.run_until_enough(run, pyfuncitem.obj, CASES_PER_INVARIANT, text, kinds)
    pyfuncitem.user_properties.append(("evidence", asdict(evidence)))
    return True


@pytest.hookimpl(tryfirst=True)
def pytest_runtest_makereport(item, call):
    """User properties carry what the summary needs from a worker to the main process."""
    if call.when == "call" and (mark := item.get_closest_marker("claim")):
        item.user_properties.append(("claim", mark.args[0]))
        if call.excinfo:
            error = call.excinfo.value
            message = f"{type(error).__name__}: {error}".splitlines()[0]
            witness = [note for note in getattr(error, "__notes__", ()) if note.startswith(WITNESS)]
            item.user_properties.append(("failure", [*witness, message]))


def pytest_runtest_logreport(report):
    if report.when == "call" and (claim := dict(report.user_properties).get("claim")):
        _reports[claim].append(report)


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_sessionfinish(session):
    """Print after pytest's own last line, so that the verdict ends the output."""
    yield
    config, option = session.config, session.config.getoption
    is_whole = _selects_every_test(config)
    if hasattr(config, "workerinput") or option("collectonly") or not (_reports or is_whole):
        return
    terminal = config.pluginmanager.get_plugin("terminalreporter")
    try:
        results = [result_of(claim, _reports[claim.id]) for claim in all_claims()]
    except Exception as error:
        session.exitstatus = session.exitstatus or pytest.ExitCode.TESTS_FAILED
        terminal.write_line(f"NOT all is well: the claims could not be loaded ({error!r}).")
        return
    session_result = summary.SessionResult(
        command=PROOFS if option("--proofs") else VERIFY,
        results=results,
        passed=len(_other_tests(terminal, "passed")),
        skipped=len(_other_tests(terminal, "skipped")),
        failed=_other_tests(terminal, "failed", "error"),
        is_whole=is_whole,
        exit_status=session.exitstatus,
        options=" ".join([*filter(option, ["--proofs", "--deep"]), f"--seed {option('--seed')}"]),
        json_path=Path(option("--results"))
        / ("proofs.json" if option("--proofs") else "claims.json"),
    )
    _write_json(config, session_result)
    terminal.section("what is true")
    if option("--table"):
        terminal.write_line(table.render(results) + "\n")
    terminal.write_line(summary.render(session_result))


def _selects_every_test(config):
    has_paths = config.args_source == pytest.Config.ArgsSource.ARGS
    at_root = config.invocation_params.dir == config.rootpath
    selects = any(config.getoption(name, None) for name in _SELECTING_OPTIONS)
    return at_root and not has_paths and not selects


def _other_tests(terminal, *outcomes):
    """Return the names of the tests with these outcomes, without the claims."""
    reports = [report for outcome in outcomes for report in terminal.stats.get(outcome, ())]
    others = [r for r in reports if "claim" not in dict(getattr(r, "user_properties", ()))]
    return sorted({report.nodeid for report in others})


def _write_json(config, session_result):
    rows = [result.to_dict() for result in session_result.results]
    run = {"deep": config.getoption("--deep"), "seed": config.getoption("--seed"), "claims": rows}
    path = config.rootpath / session_result.json_path
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(run, indent=2, ensure_ascii=False) + "\n", encoding="utf-8")
