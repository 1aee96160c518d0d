"""The measurements as Markdown tables."""

import os
import platform
import sys
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from pathlib import Path

from . import cases
from .page import example_18_seconds
from .runner import Runner

_WEB_PAGE = "The web page for Example 18"


def tables(runner: Runner, peer: Path | None) -> str:
    """Return the tables of docs/performance.md. `peer` is a file with the program of Appendix A."""
    engines = list(cases.ENGINES)
    if peer:
        engines.append(engines[0]._replace(name="Appendix A", operation=str(peer)))
    example = [_time(runner.call(call, question="Example 18")) for call in engines]
    growth = [
        [family.name, f"{family.n:,}", *(_time(runner.call(call)) for call in family.calls())]
        for family in cases.FAMILIES
    ]
    others = [[name, _time(measure(sys.executable))] for name, measure in _others(runner).items()]
    return "\n\n".join(
        [
            f"Measured on {_hardware()}.",
            _table(["", *(call.name for call in engines)], [["Example 18", *example]]),
            _table(["Dimension of", "n", "At n", "At 10n"], growth),
            _table(["Other work", "Time"], others),
        ]
    )


def comparison(runner: Runner, baseline: str) -> str:
    """Return a table of every time under the Python `baseline` and under this one."""
    families = *cases.FAMILIES, *cases.FURTHER_FAMILIES
    calls = [*cases.ENGINES, *(call for f in families for call in f.calls()), *cases.FURTHER_CALLS]
    measures = {call.name: partial(runner.call, call) for call in calls} | _others(runner)
    rows = []
    for name, measure in measures.items():
        before, now = measure(baseline), measure(sys.executable)
        rows.append([name, _time(before), _time(now), f"{now / before:.2f}"])
    return _table(["Work", "Baseline", "This checkout", "Ratio"], rows)


def _others(runner: Runner) -> dict[str, Callable[[str], float]]:
    """Return the measurements that are not of a dimension, each as a function of the Python."""
    return {
        **{call.name: partial(runner.call, call) for call in cases.OTHER_OPERATIONS},
        **{f"`bipmat {command}`": partial(runner.command, command) for command in cases.COMMANDS},
        _WEB_PAGE: example_18_seconds,
    }


def _time(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 0.9995 else f"{seconds * 1000:.3g} ms"


def _table(head: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in [head, ["---"] * len(head), *rows])


def _hardware() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    names = [line.partition(":")[2].strip() for line in lines if line.startswith("model name")]
    processor = names[0] if names else platform.processor() or platform.machine()
    python = f"{platform.python_implementation()} {platform.python_version()}"
    return f"{processor} ({os.cpu_count()} cores), {platform.system()}, {python}"
