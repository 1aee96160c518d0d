"""Collects how each claim came out, on whichever worker, and ends the run with the table."""

import json
from collections import defaultdict

from .model import PROOFS

_reports = defaultdict(list)


def pytest_addoption(parser):
    parser.addoption("--deep", action="store_true", help="raise the bounds of every claim")
    parser.addoption("--seed", type=int, default=0, help="the seed of the claims that sample")
    parser.addoption("--proofs", action="store_true", help="check the claims that need Coq instead")


def pytest_collection_modifyitems(config, items):
    """A run is either `make verify`'s or `make proofs`'s."""
    wanted = config.getoption("--proofs")
    others = [item for item in items if bool(item.get_closest_marker("proofs")) != wanted]
    config.hook.pytest_deselected(items=others)
    items[:] = [item for item in items if bool(item.get_closest_marker("proofs")) == wanted]


def pytest_configure(config):
    config.addinivalue_line("markers", "proofs: needs Coq, and runs only under --proofs")


def pytest_runtest_logreport(report):
    if report.when == "call" and (claim := dict(report.user_properties).get("claim")):
        _reports[claim].append(report)


def pytest_terminal_summary(terminalreporter, config):
    if not _reports:
        return
    from . import all_claims, table

    rows = [table.row(claim, _reports[claim.id]) for claim in all_claims()]
    terminalreporter.section("what is true")
    # `make verify` names each claim that it leaves to `make proofs`; the converse would be noise.
    listed = [] if config.getoption("--proofs") else [PROOFS]
    terminalreporter.write_line(table.render(rows, listed))
    path = (
        config.rootpath
        / "build"
        / ("proofs.json" if config.getoption("--proofs") else "claims.json")
    )
    path.parent.mkdir(exist_ok=True)
    run = {"deep": config.getoption("--deep"), "seed": config.getoption("--seed"), "claims": rows}
    path.write_text(json.dumps(run, indent=2, ensure_ascii=False) + "\n", encoding="utf-8")
    terminalreporter.write_line(f"Also written to {path.relative_to(config.rootpath)}.")
